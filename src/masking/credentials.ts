// Finds credentials by their form. No rule reads a stretch of text again and again, and no group repeats without a
// bound, since each repetition takes stack.
import type { Found } from './readings';

type Rule = (text: string, found: Found) => void;

/** The first group of each is the credential, and ends where the match does. */
const forms = [
  /:\/\/([^\s/?#"'<>]+)(?=@)/g,
  /\bBearer(?: +|\+)(?!authenticat|authoriz|credentials)([\w.~+/=-]{8}[\w.~+/=-]*)/gi,
  // A JSON Web Token.
  /(?<![\w-])(eyJ[\w-]{8}[\w-]*\.[\w-]{8}[\w-]*\.[\w-]*)/g,
];

const findForms: Rule = (text, found) => {
  for (const form of forms) {
    for (const match of matches(text, form)) found(endOf(match) - match[1]!.length, endOf(match));
  }
};

const basic = /\bBasic ([a-z\d+/]{4,2000}={0,2})/gi;

/** "Basic" is also a word, so what follows must decode to a user and a password. */
const findBasic: Rule = (text, found) => {
  for (const match of matches(text, basic)) {
    const encoded = match[1]!;
    const isLogin = encoded.length % 4 === 0 && /^[\w.@+\\-]+:[ -~]*$/.test(Buffer.from(encoded, 'base64').toString());
    if (isLogin) found(endOf(match) - encoded.length, endOf(match));
  }
};

const parameterName = /[\w.%[\]-]{1,100}/.source;
/** It starts at the `=`, which is quicker to find than each word that might be a name. */
const parameter = new RegExp(`=(?<=(?:([?&#;])|^|[\\s"'])(${parameterName})=)`, 'g');
/** No separator comes before the first field of a form's body, so it is known by the one that follows. */
const untilNextField = new RegExp(`[^\\s"'&]{0,2000}&(?:amp;)?${parameterName}=`, 'y');
const secretName =
  /token|secret|passw|pwd|pass$|auth(?!or(?!iz))|session|sid$|sig(?:nature)?$|credential|jwt|key$|otp/i;
const tokenRun = /[\w.~+=%-]*/y;
// eslint-disable-next-line no-control-regex -- an ANSI code ends a value
const parameterEnd = /[\s&#"<>\x1b]|'(?!\w)|\\{1,7}["']/g;

const findParameters: Rule = (text, found) => {
  // The search goes on inside a harmless value, which can be a URL with a query of its own.
  for (const match of matches(text, parameter)) {
    const start = endOf(match);
    const [, separator, name] = match;
    if (!separator && !matchAt(text, untilNextField, start)) continue;
    if (secretName.test(name!) || isToken(name!, matchAt(text, tokenRun, start)![0])) {
      found(start, (parameter.lastIndex = nextOf(text, parameterEnd, start)));
    }
  }
};

function isToken(name: string, value: string): boolean {
  // A short `code` is a status or a product's, and a long one is OAuth's.
  if (name === 'code') return value.length >= 12;
  return value.length >= 32 && /\d/.test(value) && /[a-z]/i.test(value);
}

const headerName = /authorization|cookie|api-?key|x-[a-z-]{0,30}(?:token|secret)/.source;
/** `name: `, `"name": `, `'name' => `, `'name', `, and `name: 'name', value: ` as in a HAR file. */
const headerSeparator = /["']?[ \t]{0,9}(?::|=>)|["'],(?:\s{0,99}["']?value["']?:|(?=\s?["']))/.source;
const header = new RegExp(
  `\\b(${headerName})(?:${headerSeparator})(?:\\s{0,9}\\[\\s{0,99}(?=["'])|[ \\t]{0,99})`,
  'gi',
);
const scheme = /(?:Bearer|Basic|Digest|Negotiate|NTLM|Token) +/iy;
/** A name and a value, or a bare id. A banner's text is neither. */
const cookie = /[^\s=;,"'<>(){}]{1,200}=|(?=[\w-]{0,200}\d)[\w-]{6}/y;
/** Tells a value from the name of a variable in a minified script. */
const unspacedValue = /[\w.~+/=-]{8}|[\w-]{1,30}[ =]/y;
/** As in the title "Authorization: guests see no orders". */
const prose = /[A-Za-z][a-z]{0,14}(?: [a-z]{1,15}){2}\b/y;
const nextInList = /["'],\s{0,99}(?=["'])/y;
const valueEnds: Record<string, RegExp> = {
  '"': /(?<!\\)"|[\r\n]/g,
  "'": /(?<!\\)'|[\r\n]/g,
  // eslint-disable-next-line no-control-regex -- an ANSI code ends a value
  '': /[\r\n<\x1b]|\\[rn]/g,
};

const findHeaders: Rule = (text, found) => {
  const quoteAt = (at: number): string => (/["']/.test(text.charAt(at)) ? text.charAt(at) : '');
  for (const match of matches(text, header)) {
    const isCookie = match[1]!.toLowerCase() === 'cookie';
    for (let at: number | undefined = endOf(match); at !== undefined;) {
      const quote = quoteAt(at);
      const start: number = at + quote.length;
      if (isCookie && !matchAt(text, cookie, start)) break;
      if (!isCookie && !quote && match[0].endsWith(':') && !matchAt(text, unspacedValue, start)) break;
      if (!quote && !matchAt(text, scheme, start) && matchAt(text, prose, start)) break;
      // The whole header may be quoted, as in a curl command.
      const closer = quote || (/["']/.test(match[0]) ? '' : quoteAt(match.index - 1));
      const end = (header.lastIndex = nextOf(text, valueEnds[closer]!, start));
      found(start + (matchAt(text, scheme, start)?.[0].length ?? 0), end);
      const more: RegExpExecArray | null = match[0].includes('[') ? matchAt(text, nextInList, end) : null;
      at = more ? endOf(more) : undefined;
    }
  }
};

const tag = /<[a-z][\w.:-]*(?:\s+[^\s"'<>=]+(?:=(?:"[^"]*"|'[^']*'|[^\s"'<>]*))?){1,200}/gi;
/** HTML, and the page sources of Android and iOS. */
const passwordField = /\s(?:type=["']?password|password="true")|^<XCUIElementTypeSecureTextField/i;
const fieldValue = /\s(?:value|text)=(?:"([^"]+)"|'([^']+)'|([^\s"'>]+))/gi;

const findPasswordFields: Rule = (text, found) => {
  if (!/password|SecureTextField/i.test(text)) return;
  for (const field of matches(text, tag)) {
    if (!passwordField.test(field[0])) continue;
    for (const match of matches(field[0], fieldValue)) {
      const quoted = match[1] ?? match[2];
      const end = field.index + endOf(match) - (quoted ? 1 : 0);
      found(end - (quoted ?? match[3]!).length, end);
    }
  }
};

export function findCredentials(text: string, found: Found): void {
  for (const rule of [findForms, findBasic, findParameters, findHeaders, findPasswordFields]) rule(text, found);
}

/** Unlike `matchAll`, it copies no pattern, and the caller can skip ahead by setting `lastIndex`. */
function* matches(text: string, pattern: RegExp): Generator<RegExpExecArray> {
  for (let match = matchAt(text, pattern, 0); match; match = pattern.exec(text)) yield match;
}

function matchAt(text: string, pattern: RegExp, from: number): RegExpExecArray | null {
  pattern.lastIndex = from;
  return pattern.exec(text);
}

function nextOf(text: string, pattern: RegExp, from: number): number {
  return matchAt(text, pattern, from)?.index ?? text.length;
}

function endOf(match: RegExpExecArray): number {
  return match.index + match[0].length;
}
