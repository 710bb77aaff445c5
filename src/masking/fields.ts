// Finds the value that follows a secret's name: in a query or a form, in an object, in a header, and in other syntaxes.
import { isDescribing, isSecretInside, isSecretUnder, kindOfName } from './names';
import type { Found } from './decodings';
import { endOf, matchAt, matches, nextOf, textBefore } from './search';
import { type IsMessage, looksRandom, withoutUuids } from './values';

const name = /[\w.%[\]-]{1,100}/.source;

/** A `name=`. The match starts at the `=`, which is quicker to find than each word that might be a name. */
const parameter = new RegExp(`=(?<=(?:([?&#;])|^|[\\s"'])(${name})=)`, 'g');
/** No separator comes before the first field of a form's body, so it is known by the one that follows. */
const untilNextField = new RegExp(`[^\\s"'&]{0,2000}&(?:amp;)?${name}=`, 'y');
const parameterStart = /[^\s?&#"'<>\\]{0,200}/y;
// eslint-disable-next-line no-control-regex -- an ANSI code ends a value
const parameterEnd = /[\s&#"<>\x1b]|'(?!\w)|\\{1,7}["']|\\[rn]/g;

export function findParameters(text: string, found: Found): void {
  // The search goes on inside a harmless value, which can be a URL with a query of its own.
  for (const match of matches(text, parameter)) {
    const start = endOf(match);
    const [, separator, key = ''] = match;
    const value = matchAt(text, parameterStart, start)![0];
    const isInQuery = separator !== undefined || matchAt(text, untilNextField, start) !== null;
    const isSecret = isInQuery
      ? isSecretUnder(key, value) || isTokenOfLink(key, value)
      : isSecretUnder(key, value) && !/^(?:=|Bearer\+)/.test(value);
    if (isSecret) found(start, (parameter.lastIndex = nextOf(text, parameterEnd, start)));
  }
}

/** A link can carry its token under any name. A UUID is more often the id of what the link shows. */
function isTokenOfLink(key: string, value: string): boolean {
  return value.length >= 32 && looksRandom(withoutUuids(value)) && !isDescribing(key);
}

/** `name: `, `"name": `, `'name' => `, `name="` and, as the arguments of a call, `'name', `. */
const field = new RegExp(
  `(?::|=>|=(?=["'])|,(?<=["'],)(?=[-+\\s]{0,99}["']))(?<=(?<![\\w.%[\\]-])(${name})(["']?)[ \\t]{0,9}(?::|=>?|,))[ \\t]{0,99}`,
  'g',
);
/** What a `value` belongs to: a header or a cookie in a list of them, or the path of `toHaveProperty`. */
const owner = /^.*(?:\bname["']?|Expected path): ?["']([^"'\n]{1,100})["'][^{}]*$/s;
/** The name of the object that a `value` is in, as in `token: { value: … }`. */
const parent = new RegExp(`(?<=(${name})["']?: ?(?:Object )?\\{[^{}]{0,300})`, 'y');
const listStart = /(?:Array )?\[[-+\s]{0,99}(?=["'])/y;
const nextInList = /["'],[-+\s]{0,99}(?=["'])/y;
const pairStart = /[-+\s]{0,99}/y;
/** Where a pair's value has changed, a diff prints both. */
const nextInPair = /["'](?<=\n- [^\n]{1,5000}),\n\+ +(?=["'])/y;
const scheme = /(?:Bearer|Basic|Digest|Negotiate|NTLM|Token) +/iy;
/** A cookie's name, with the sign before its value. */
const cookie = /^[^\s=;,"'<>(){}]+=/;
/** An object, a call, a matcher such as `Any<String>`, or a constant. */
const noText = /^(?:\w* ?[{[(]|Any(?:thing)?\b|String[A-Z]\w+ |(?:true|false|null|undefined|\d{1,3})\s?[,}\]])/;
const valueEnds: Record<string, RegExp> = {
  // A diff prints a string's line breaks as they are, with its own signs after them.
  '"': /(?<!\\)"|\r|\n(?![-+ ] )/g,
  "'": /(?<!\\)'|[\r\n]/g,
  '`': /[`\r\n]/g,
  // A value without quotes can be the end of a string, whose own quote is no part of it.
  // eslint-disable-next-line no-control-regex -- an ANSI code ends a value
  '': /[\r\n<\x1b]|\\[rn]|(?<!\\)"(?=[,)}\]\r\n\x1b]|$)(?<=(?:^|: )[^"]{0,300}[^"={[]")/g,
};
/** How much of a value is read to judge it, and of the text before it. */
const reach = 300;

export function findFields(text: string, found: Found, isMessage: IsMessage): void {
  for (const match of matches(text, field)) {
    const key = match[1] === 'value' ? ownerOf(text, match.index) : match[1];
    if (!key || !kindOfName(key)) continue;
    findInObject(text, key, endOf(match), found);
    const [first, next] = match[0].startsWith(',') ? [pairStart, nextInPair] : [listStart, nextInList];
    const list = matchAt(text, first, endOf(match));
    for (let at: number | undefined = endOf(list ?? match); at !== undefined;) {
      const end: number | undefined = findValue(text, key, match, at, isMessage, found);
      if (end !== undefined) field.lastIndex = end;
      const more: RegExpExecArray | null =
        list && matchAt(text, next, end ?? nextOf(text, valueEnds[quoteOf(text.charAt(at))]!, at + 1));
      at = more ? endOf(more) : undefined;
    }
  }
}

/** An object, as far as it has no other inside it. */
const objectStart = /(?:Object )?\{[^{}]{0,2000}/y;
const property = /(?<![\w.-])([\w.-]{1,100})["']?: ?(["'])([^\s"']{8,200})(?=\2)/g;

function findInObject(text: string, key: string, at: number, found: Found): void {
  for (const match of matches(matchAt(text, objectStart, at)?.[0] ?? '', property)) {
    const [, inner = '', , value = ''] = match;
    if (isSecretInside(key, inner, value)) found(at + endOf(match) - value.length, at + endOf(match));
  }
}

function ownerOf(text: string, at: number): string | undefined {
  return (owner.exec(textBefore(text, at, reach)) ?? matchAt(text, parent, at))?.[1];
}

/** Returns where the value ends, if it is a secret. */
function findValue(
  text: string,
  key: string,
  match: RegExpExecArray,
  at: number,
  isMessage: IsMessage,
  found: Found,
): number | undefined {
  const [separator, written = '', keyQuote] = match;
  const before = textBefore(text, match.index, reach)
    .trimEnd()
    .slice(0, -(written + keyQuote).length);
  const quote = quoteOf(text.charAt(at));
  const start = at + quote.length;
  // The whole header may be quoted, as in a curl command.
  const ending = valueEnds[quote || (keyQuote ? '' : quoteOf(before.slice(-1)))]!;
  const near = text.slice(start, start + reach);
  const value = near.slice(0, nextOf(near, ending, 0));
  const digits = !quote && keyQuote && /^\d+(?![\w.-])/.exec(value)?.[0];
  if (digits) return isSecretUnder(key, digits) ? report(start, start + digits.length, found) : undefined;
  const isValue = quote ? isString(value, match, before) : isHeader(key, value, separator, before);
  if (!isValue || !isSecretUnder(key, value, isMessage)) return;
  return report(start + (matchAt(text, scheme, start)?.[0].length ?? 0), nextOf(text, ending, start), found);
}

function report(start: number, end: number, found: Found): number {
  found(start, end);
  return end;
}

function quoteOf(character: string): string {
  return character in valueEnds ? character : '';
}

/** Whether the quote after a name opens that name's value. */
function isString(value: string, [separator, , keyQuote]: RegExpExecArray, before: string): boolean {
  // A call's arguments or a pair can be a name and a value, but a list of names has none.
  if (separator.startsWith(',')) {
    const isValue = /[\d=]/.test(value) || matchAt(value, scheme, 0) !== null;
    return /\(["']$/.test(before) || (isValue && /\[[-+\s]*["']$/.test(before));
  }
  // It closes a string in `getByLabel('Password:')`.
  return !!keyQuote || !/^(?:[,;)\]}]+(?:$|[\s.])|\s)/.test(value);
}

/** Tells a header or a line of YAML from a title such as "Authorization: RBAC", and from code. */
function isHeader(key: string, value: string, separator: string, before: string): boolean {
  if (noText.test(value)) return false;
  if (matchAt(value, scheme, 0) || (/cookie$/i.test(key) && cookie.test(value))) return true;
  if (separator.endsWith(' ') && (key.includes('-') || /(?:^|\n) +(?:- )?$/.test(before))) return true;
  const [word] = /^[^\s,;)}]*/.exec(value)!;
  const isWhole = word === value.trimEnd();
  // A title begins with a capital, and a line of YAML does not.
  if (isWhole && /^[a-z]/.test(key) && /(?:^|\n)$/.test(before)) return true;
  return /\d/.test(word) && !/[({]/.test(word) && word.length >= (isWhole ? 6 : 8);
}

/** The first group of each is a name. The second is its value, and ends where the match does. */
const syntaxes = [
  // A part of a multipart form. A diff puts its signs before the lines, and prints both values of one that has changed.
  // In a received string, `expect` shows carriage returns and blank lines as dots.
  /form-data; name="([^"\n]{1,100})"(?:[\r·]?\n[-+ ]{0,2}Content-[^\r\n·]{1,100}){0,3}(?:\r?\n[-+ ]{0,2}\r?\n|·{1,3}\n)(?:[-+ ] )?(?!(?:[-+ ] )?--)(.+(?:\r?\n\+ (?!--).+)?)/gi,
  // An XML element.
  /<(?:[\w.-]{1,30}:)?([\w.-]{1,100})(?:\s[^<>]{0,300})?>(?:<!\[CDATA\[)?([^<]{1,5000}?)(?=(?:\]\]>)?<\/(?:[\w.-]{1,30}:)?\1>)/g,
  // A command's option, unless a sentence or a usage line speaks of it.
  /--(?<![\w-]--)(?!no-)(\w[\w-]{0,99}) ["']?(?!(?:is|was|must|and|or|to|option|flag|argument|requires)\b)((?<=")[^"\n]+(?=")|(?<=')[^'\n]+(?=')|(?<= )[^\s"'<[\\-][^\s"']*(?<!\\))/g,
];

export function findInSyntaxes(text: string, found: Found, isMessage: IsMessage): void {
  for (const syntax of syntaxes) {
    for (const match of matches(text, syntax)) {
      const [, key = '', value = ''] = match;
      if (isSecretUnder(key, value.trim(), isMessage)) found(endOf(match) - value.length, endOf(match));
    }
  }
}
