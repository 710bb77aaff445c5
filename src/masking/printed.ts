// Finds values that have no secret's name, in what Playwright prints about a password field or a cookie.
import type { Found } from './decodings';
import { endOf, matches } from './search';
import { isPasswordLocator } from './typed';

/** A failed `toHaveValue`: its locator, its values and the indented lines of its call log. */
const valueAssertion =
  /toHaveValue\(expected\) failed\n\nLocator: +(.+)(?:\n.+){1,9}(?:\n\nCall log:(?:\n .+){1,50})?/g;
const assertedValue = /(?:^(?:Expected|Received):(?: not)?|unexpected value) +"(.+)(?="$)/gm;
const resolvedToPassword = /resolved to <input [^\n]{0,500}\btype="password"/;

/** The object of a cookie that the page's own scripts may not read. The first group is what precedes the match. */
const hiddenCookie = /httpOnly(?<=([^{}]{0,5000})httpOnly)["']?: ?true[^{}]{0,5000}/g;
const cookieValue = /\bvalue["']?: ?(?:"((?:\\.|[^"\\\n]){1,5000})|'([^'\n]+))/g;

export function findPrinted(text: string, found: Found): void {
  const findValues = (start: number, end: number, value: RegExp): void => {
    for (const match of matches(text.slice(start, end), value)) {
      found(start + endOf(match) - (match[1] ?? match[2]!).length, start + endOf(match));
    }
  };
  for (const match of matches(text, valueAssertion)) {
    const isPassword = isPasswordLocator(match[1]!) || resolvedToPassword.test(match[0]);
    if (isPassword) findValues(match.index, endOf(match), assertedValue);
  }
  for (const match of matches(text, hiddenCookie))
    findValues(match.index - match[1]!.length, endOf(match), cookieValue);
}
