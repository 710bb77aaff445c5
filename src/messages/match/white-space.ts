import { escapeRegExp } from './constraint';

// Playwright tests a RegExp on the text as it stands in `getByText`, and on the collapsed text in `getByRole`.
// These sources accept both. The zero-width space and the soft hyphen are not escaped, since they follow each letter.
const INVISIBLE = '[\u200b\u00ad]*';
const BLANK = '[\\s\u200b\u00ad]';

export const PADDING = `${BLANK}*(?!${BLANK})`;
export const SPACE = `\\s${PADDING}`;
/** A space next to an argument, which may be empty, may be its neighbour's too, or be trimmed away. */
const SHARED_SPACE = `${PADDING}(?:(?<=(?:^|\\s)${INVISIBLE})|$)`;

/** The source for a collapsed text, which matches it with any white space that collapses to the same. */
export function looseSource(text: string): string {
  const sources = [...text].map((char, at, { length }) => {
    if (char !== ' ') return escapeRegExp(char) + INVISIBLE;
    return at === 0 || at === length - 1 ? SHARED_SPACE : SPACE;
  });
  return sources.join('');
}
