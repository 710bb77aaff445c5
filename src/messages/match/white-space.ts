import { escapeRegExp } from './constraint';
import { ANY_MARKS, isJoiner, isMeaningfulJoiner, MARKS } from './invisible-marks';

// Playwright tests a RegExp on the text as it stands in `getByText`, and on the collapsed text in `getByRole`.
// These sources accept both.
const BLANK = `[\\s${MARKS}]`;

export const PADDING = `${BLANK}*(?!${BLANK})`;
export const SPACE = `\\s${PADDING}`;
/** A space next to an argument, which may be empty, may be its neighbour's too, or be trimmed away. */
const SHARED_SPACE = `${PADDING}(?:(?<=(?:^|\\s)${ANY_MARKS})|$)`;

/** The source for a collapsed text, which matches it with any white space and invisible marks that give the same. */
export function looseSource(text: string): string {
  const sources = [...text].map((char, at, chars) => {
    if (char === ' ') return at === 0 || at === chars.length - 1 ? SHARED_SPACE : SPACE;
    const next = chars[at + 1] ?? '';
    // Here a joiner that the text does not have would make another word or emoji.
    const refusesJoiner = next && !isJoiner(next) && isMeaningfulJoiner(char, '\u200d', next);
    return escapeRegExp(char) + (refusesJoiner ? `(?![\u200c\u200d]${escapeRegExp(next)})` : '') + ANY_MARKS;
  });
  return sources.join('');
}
