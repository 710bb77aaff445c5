import { escapeRegExp } from '../../messages/match/constraint';
import { ANY_MARKS } from '../../messages/match/invisible-marks';
import { DROPPED } from '../../playwright/text-query';

/** Keeps the place after a letter until the length of the whole pattern is known. It is a noncharacter. */
const AFTER_LETTER = '\ufdd8';
const MOST_LETTERS = 300;

/** The most of an argument that the test leaves open. The limit keeps a search of a whole page quick. */
export const ANY_ARGUMENT = '[^]{0,500}?';

/** The source for a message's fixed text, with any white space for each space. */
export function textSource(text: string, hasMarks = false): string {
  const marks = hasMarks ? ANY_MARKS : '';
  const after = marks || AFTER_LETTER;
  return escapeRegExp(text).replace(/\\?[^]/gu, (char) => (char === ' ' ? `\\s+${marks}` : char + after));
}

/** Allows for soft hyphens however long the whole pattern becomes. */
export function withSoftHyphens(source: string): string {
  return source.replaceAll(AFTER_LETTER, `${DROPPED}*`);
}

/** As `textSource`, with the first letter as it is stored or as a capital. */
export function capitalizableSource(text: string, hasMarks = false): string {
  const [first, capital] = [text.charAt(0), text.charAt(0).toUpperCase()];
  const source = textSource(text, hasMarks);
  return capital === first || capital.length > 1 ? source : `[${first}${capital}]${source.slice(1)}`;
}

/**
 * Makes a source ready for a selector. A page may add soft hyphens to a translation, which Playwright drops from a
 * string but not for a RegExp. To allow for them makes a pattern six times as long, so a long one does that
 * only in the messages that the query spells out.
 */
export function finish(source: string): string {
  const pieces = source.split(AFTER_LETTER);
  const hex = (char: string): string => `\\x${char.charCodeAt(0).toString(16)}`;
  // Playwright splits a selector at `>>` outside quotes, and takes a quote inside a RegExp for the start of one.
  return pieces
    .join(pieces.length > MOST_LETTERS ? '' : `${DROPPED}*`)
    .replace(/\\?(["'`>])|\\[^]/g, (all, char?: string) => (char ? hex(char) : all));
}
