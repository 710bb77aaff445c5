// Takes out of a text what a test has generated or measured. Where in doubt it leaves a word in: two problems with one
// cause cost a test its retries, whereas the history can still match a changing message by its statement.
import path from 'node:path';

const blank = '¤';

/** What is data as a whole, though parts of it look like words. */
const composite = [
  /\b[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}\b/gi,
  /(?<![\w.+-])[\w.+-]+@[\w-]+(?:\.[\w-]+)+/g,
  /(?<=\b(?:id|ID|[a-z]+(?:Id|_id))["']?(?:=|: ?["']))[\w-]+/g,
  /\bGMT[+-]\d{4} \([\w ]+\)/g,
];

const months =
  'jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?|sep(?:t|tember)?|oct(?:ober)?|(?:nov|dec)(?:ember)?';
const days = '(?:mon|tues?|wed(?:nes)?|thu(?:rs)?|fri|sat(?:ur)?|sun)(?:day)?';
const units = '[ap]m|utc|gmt|m?s|(?:millisecond|sec(?:ond)?|min(?:ute)?|hour|day|byte)s?|[kmg]b';
const part = String.raw`(?:${blank}|\b(?:\d|${months}|${days}|${units})\b)`;
/** Such as a date, an amount or a duration. */
const phrase = new RegExp(String.raw`(?:(?<!\w)-)?${part}(?:[\s.,:/+_-]{0,2}${part})*`, 'gi');

/** In a locator, `keepsDigits` tells `step-1` from `step-2`. */
export function withoutData(text: string, keepsDigits = false): string {
  return composite
    .reduce((rest, pattern) => rest.replace(pattern, blank), text.replace(/\s+/g, ' '))
    .replace(/[a-z\d]+/gi, (word) => (/\d/.test(word) ? withoutNumber(word, keepsDigits) : word))
    .replace(phrase, (found) => (found.includes(blank) ? blank : found))
    .replace(/(?<=¤ [a-z]+)s\b/g, '')
    .trim();
}

/** `h1` and `v2` are names, `user17` and `row17Edit` are names with a number in them, and `k3x9qa` is an id. */
function withoutNumber(word: string, keepsDigits: boolean): string {
  if (/^[a-z]{1,3}\d$/i.test(word) || (keepsDigits && word.length === 1)) return word;
  const [, name = '', number = '', rest = ''] =
    /^((?:[A-Z]?[a-z]{2,})?(?:[A-Z][a-z]+)*)(\d+)((?:[A-Z][a-z]{2,})*)$/.exec(word.slice(0, 60)) ?? [];
  const isName = /[aeiouy]/i.test(name) && /[g-z]/i.test(name) && name.length > 2 && !/[^aeiouyA-Z]{4}/.test(name);
  if (!isName) return blank;
  return keepsDigits && number.length === 1 ? word : name + blank + rest;
}

/** Blanks each of the values where it stands as a whole. */
export function withoutValues(text: string, values: readonly string[]): string {
  const isLetter = (character = ''): boolean => /[\p{L}\d]/u.test(character);
  return values.reduce(
    (rest, value) =>
      rest.replaceAll(value, (found, at: number) =>
        isLetter(rest[at - 1]) || isLetter(rest[at + found.length]) ? found : blank,
      ),
    text,
  );
}

/** Blanks the words of an answer that only repeat what was expected, such as the name in a wrong greeting. */
export function withoutEcho(received: string, expected: string): string {
  const word = /[\p{L}\d]+/gu;
  const known = new Set(expected.match(word));
  return received.replace(word, (found) => (known.has(found) ? blank : found));
}

/** Leaves of a file's path what is the same on every machine and in every attempt. */
export function withoutFolders(text: string, rootDir: string): string {
  let rest = text;
  // The folders above the tests can hold spaces, which would end a path below.
  for (let dir = rootDir; dir.split(path.sep).length > 2 && dir !== path.dirname(dir); dir = path.dirname(dir)) {
    rest = rest.replaceAll(dir, '.');
  }
  return rest
    .replace(
      /(?<![^\s'"(]|\b(?:GET|POST|PUT|PATCH|DELETE) )(?:file:|[a-z]:|[\w.-]*)[\\/][^\s'"():]*?(?=[^\s'"():\\/]{1,255}\.[a-z]\w*(?![\w\\/.-]))/gi,
      '',
    )
    .replace(/-retry\d+\b/g, '');
}
