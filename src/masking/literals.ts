// Finds secrets whose text is known.
import type { Found } from './decodings';
import { textBefore } from './search';

/** A shorter password, or a shorter piece of a secret, would match all over the page. */
const shortest = 4;
const ellipsis = '…';

/** The texts to look for. `listed` ones count whatever their length. */
export function literalsOf(listed: readonly string[], passwords: readonly string[]): string[] {
  const secrets = [...listed.filter(Boolean), ...passwords.filter(isLongEnough)];
  return [...new Set(secrets.flatMap((secret) => [secret, ...respaced(secret), ...requoted(secret)]))];
}

function isLongEnough({ length }: string): boolean {
  return length >= shortest;
}

/** A form sends a space as `+`, a page collapses white space, and a diff puts its signs between the lines. */
function respaced(secret: string): string[] {
  if (!/\s/.test(secret)) return [];
  const lines = secret.split(/\r?\n/).map((line) => line.trim());
  return [secret.replaceAll(' ', '+'), secret.trim().replace(/\s+/g, ' '), ...lines].filter(isLongEnough);
}

/** YAML, as in Playwright's page snapshots, and CSV escape a quote by doubling it. */
function requoted(secret: string): string[] {
  return ["'", '"'].map((quote) => secret.replaceAll(quote, quote + quote));
}

export function findLiterals(text: string, literals: readonly string[], found: Found): void {
  for (const literal of literals) {
    for (const at of occurrences(text, literal)) found(at, at + literal.length);
  }
  for (const cut of occurrences(text, ellipsis)) {
    for (const literal of literals) if (literal.length > shortest) findAroundCut(text, cut, literal, found);
  }
}

/** What is before and after a value: quotes, tags, a name and the end of its field, or the ends of a line. */
const surroundings: [before: RegExp, after: RegExp][] = [
  [/(?<!\b(?:type|name|id|for|class)=\\?)["'`…]$/, /^(?:["'`](?!:)|…)/],
  [/>\s*$/, /^\s*</],
  [/(?<!\b(?:type|name|id|for|class))=$/, /^(?![\p{L}\d_./-])/u],
  [/(?:^|\n|: )$/, /^(?:[\r\n]|$)/],
  [/(?:passw\w*|pwd)(?: is| was|:)? $/i, /^(?![\p{L}\d_-]|\.\w)/u],
];

/**
 * Finds passwords such as `test` or `admin` only where they stand as a value. In a sentence, a name or a path such a
 * word is there by chance, and masking it would give the password away.
 */
export function findWords(text: string, words: readonly string[], found: Found): void {
  for (const word of words.filter(isLongEnough)) {
    for (const start of occurrences(text, word)) {
      const end = start + word.length;
      const [head, tail] = [textBefore(text, start, 30), text.slice(end, end + 30)];
      if (surroundings.some(([before, after]) => after.test(tail) && before.test(head))) found(start, end);
    }
  }
}

/** Browsers and Playwright shorten a long string in a preview, which leaves a secret's start or end beside the cut. */
function findAroundCut(text: string, cut: number, literal: string, found: Found): void {
  const before = textBefore(text, cut, literal.length);
  const start = occurrences(before, literal.slice(0, shortest)).find((at) => literal.startsWith(before.slice(at)));
  if (start !== undefined) found(cut - before.length + start, cut);

  const after = text.slice(cut + 1, cut + 1 + literal.length);
  const ends = occurrences(after, literal.slice(-shortest)).map((at) => at + shortest);
  const end = ends.findLast((at) => literal.endsWith(after.slice(0, at)));
  if (end !== undefined) found(cut + 1, cut + 1 + end);
}

/** With those that overlap. */
function occurrences(text: string, part: string): number[] {
  const offsets = [];
  for (let at = text.indexOf(part); at !== -1; at = text.indexOf(part, at + 1)) offsets.push(at);
  return offsets;
}
