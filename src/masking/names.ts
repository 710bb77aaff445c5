// The one list of names that tell a secret: in queries, forms, objects, headers, markup and the environment.
import { isCode, isDateOrUrl, isMixed, isPlainWord, looksGenerated } from './values';

/** Such a word can have others run into it, as in `PGPASSWORD` and `csrfmiddlewaretoken`. */
const secretWord =
  /(?:token|secret|pass(?:word|wd|wort|phrase|code)|pwd|credentials?|jwt|authori[sz]ation|(?:api|access|private)key)$/;
/** These have other meanings too, and count only at the end of a name: `user[pass]`, but not `pass_rate`. */
const secretEnd = new RegExp(
  ` (?:${[
    'pass|pw|auth|authentication|cookie|t?otp|[cx]srf|sid|sig|signature|session|\\w*sess(?:ion)? ?id',
    '(?:api|app|application|access|auth|client|consumer|encryption|functions|licen[cs]e|master|private|service|session|signing|subscription) key',
    '(?:access|auth|otp|mfa|recovery|reset|security|verification) code',
  ].join('|')})$`,
);
/** A `sortKey` is no secret and a `STRIPE_KEY` is one, so the value decides. */
const doubtfulWord = /^(?:\w*keys?|tokens|secrets|passwords|o?auth|sess(?:ion)?|pass)$/;
/** Shops and banks have these too: an `authorization` is declined, a `token` is traded, a `pass` is for boarding. */
const everydayWord = /^(?:token|authori[sz]ation|session|pass|signature)$/;
/** A name that ends so tells something about a thing, as `token_type` and `orderId` do. */
const describingWord = new RegExp(
  `^(?:${[
    'ids?|uuid|name|symbol|user|username|email|type|kind|mode|method|algorithm|provider|scopes?|status|state|version|sha|commit',
    'ur[il]|endpoint|host|domain|address|path|file|dir|stdin|header|prefix|issuer|audience',
    'at|in|date|time|timeout|ttl|lifetime|expires|expiry|expiration|count|length|size|limit|policy|strength',
    'errors?|message|label|title|hint|placeholder|question|field|input|button|link|form|page|required|enabled',
  ].join('|')})$`,
);
/** Every name that counts has one of these, and most texts have many names without. */
const clue = /token|secret|pass|pw|cred|jwt|auth|key|cookie|otp|srf|si[dg]|sess|code/i;

/** `secret` whatever the value, `doubtful` if the value looks generated. */
export function kindOfName(name: string): 'secret' | 'doubtful' | undefined {
  if (!clue.test(name)) return undefined;
  const words = wordsOf(name);
  if (secretEnd.test(` ${words.join(' ')}`)) return 'secret';
  if (isDescribing(name)) return undefined;
  if (words.some((word) => secretWord.test(word))) return 'secret';
  return words.some((word) => doubtfulWord.test(word)) ? 'doubtful' : undefined;
}

export function isSecretUnder(name: string, value: string): boolean {
  const kind = kindOfName(name);
  if (kind !== 'doubtful') return kind === 'secret';
  // `tokens` can also be a count or a parser's words, but those do not mix letters and digits.
  return (/(?:token|secret|password)s$/i.test(name) && isMixed(value)) || looksGenerated(value);
}

/** For a property of an object with a secret's name, as in `password: { current: … }`. Many are no secret. */
export function isSecretInside(outer: string, name: string, value: string): boolean {
  const holdsSecrets = secretWord.test(wordsOf(outer).join('').replace(/s$/, ''));
  return !isDescribing(name) && (looksGenerated(value) || (holdsSecrets && isMixed(value) && !isDateOrUrl(value)));
}

/** Whether a secret's name has its everyday meaning here. `dbPass` has not, even if its value is a plain word. */
export function isOrdinaryUnder(name: string, value: string): boolean {
  const words = wordsOf(name);
  return everydayWord.test(words.at(-1) ?? '') && (isCode(value) || (words.length === 1 && isPlainWord(value)));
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
