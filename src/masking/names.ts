// The one list of names that tell a secret: in queries, forms, objects, headers, markup and the environment.
import { mayNameSecret } from './name-parts';
import { isConstant, type IsMessage, isMixed, looksRandom } from './values';

/** Words that clearly name a secret, also at the end of a longer word such as `PGPASSWORD`. */
const secretWord =
  /(?:token|secrets?|pass(?:words?|wd|wort|phrase|code)|pwd|credentials?|jwt|authori[sz]ation|(?:api|access|private)key)$/;
/** These words have other meanings too, and count only at the end of a name: `user[pass]`, but not `pass_rate`. */
const secretEnd = new RegExp(
  ` (?:${[
    'pass|pw|auth|authentication|cookie|t?otp|[cx]srf|sid|\\w*sess(?:ion)? ?id',
    '(?:api|app|application|access|auth|client|consumer|encryption|functions|licen[cs]e|master|private|service|session|signing|subscription) key',
    '(?:access|auth|otp|mfa|recovery|reset|security|verification) code',
  ].join('|')})$`,
);
/** A `sortKey` is no secret and a `STRIPE_KEY` is one. A `session` can be a conference's, and `tokens` a parser's. */
const doubtfulWord = /^(?:\w*keys?|tokens|o?auth|sess(?:ion)?|pass|sig|signature)$/;
/** A name that ends with one of these words only describes a thing, as `token_type` and `orderId` do. */
const describingWord = new RegExp(
  `^(?:${[
    'ids?|uuid|name|symbol|user|username|email|type|kind|mode|method|algorithm|provider|scopes?|status|state|version|sha|commit',
    'ur[il]|endpoint|host|domain|address|path|file|dir|stdin|header|prefix|issuer|audience',
    'at|in|date|time|timeout|ttl|lifetime|expires|expiry|expiration|count|length|size|limit|policy|strength',
    'errors?|message|label|title|hint|placeholder|question|field|input|button|link|form|page|required|enabled',
  ].join('|')})$`,
);

/** `secret` if the name is clearly a secret's, and `doubtful` if it only may be one. */
export function kindOfName(name: string): 'secret' | 'doubtful' | undefined {
  if (!mayNameSecret(name)) return undefined;
  const words = wordsOf(name);
  if (secretEnd.test(` ${words.join(' ')}`)) return 'secret';
  if (isDescribing(name)) return undefined;
  if (words.some((word) => secretWord.test(word))) return 'secret';
  // OAuth sends a `code`, but a `productCode` is none of its.
  return name === 'code' || words.some((word) => doubtfulWord.test(word)) ? 'doubtful' : undefined;
}

/** A secret's name hides all that is not known to be no secret. A doubtful name hides only what looks random. */
export function isSecretUnder(name: string, value: string, isMessage?: IsMessage): boolean {
  const kind = kindOfName(name);
  if (!kind) return false;
  return looksRandom(value) || (kind === 'secret' && !isConstant(value) && !isMessage?.(value));
}

/** For a property of an object with a secret's name, as in `password: { current: … }`. Many are no secret. */
export function isSecretInside(outer: string, name: string, value: string): boolean {
  const holdsSecrets = secretWord.test(wordsOf(outer).join('').replace(/s$/, ''));
  return !isDescribing(name) && (looksRandom(value) || (holdsSecrets && isMixed(value)));
}

export function isDescribing(name: string): boolean {
  return describingWord.test(wordsOf(name).at(-1) ?? '');
}

/** Whether a selector or a locator is that of a password field, by its words alone. */
export function namesPasswordField(locator: string): boolean {
  return /passw|passcode|passphrase|pwd|(?<![a-z])pass(?![a-z])/i.test(locator);
}

function wordsOf(name: string): string[] {
  const spaced = name.replace(/%[\dA-Fa-f]{2}|(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z]{2})/g, ' ');
  return spaced.toLowerCase().match(/[a-z]+/g) ?? [];
}
