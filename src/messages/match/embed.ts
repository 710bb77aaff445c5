import { SPACE } from './white-space';

const TOKEN =
  /\\[pPu]\{[^}]*\}|\\k<[^>]*>|\\u\w{4}|\\x\w\w|\\c\w|\\[^]|\(\?<(?![=!])[^>]*>|\[(?:\\[^]|[^\]\\])*\]|[^]/gu;

/** The source of a user's RegExp, rewritten to mean the same inside a larger one that lacks its flags. */
export function embed({ source, ignoreCase, dotAll }: RegExp, looseSpaces: boolean): string {
  const rewritten = source.replace(TOKEN, (token) => {
    if (/^\\[1-9k]/.test(token))
      throw new Error(`pattern() cannot hold the back-reference in /${source}/. Use a matcher.`);
    if (token.startsWith('(?<')) return '(?:';
    // The argument's ends are not those of the text.
    if (token === '^' || token === '$') return '';
    if (token === ' ' && looseSpaces) return `(?:${SPACE})`;
    if (token === '.' && dotAll) return '[^]';
    return ignoreCase ? inEitherCase(token) : token;
  });
  return `(?:${rewritten})`;
}

function inEitherCase(token: string): string {
  if (token.startsWith('\\')) return token;
  if (!token.startsWith('[')) return swapCase(token) === token ? token : `[${token}${swapCase(token)}]`;
  const negated = token.startsWith('[^');
  const members = token.slice(negated ? 2 : 1, -1);
  const swapped = members.replace(/\\[pPu]\{[^}]*\}|\\[^]|(\p{L})/gu, (all, letter?: string) =>
    letter ? swapCase(letter) : all,
  );
  return negated ? `(?:(?![${swapped}])${token})` : `(?:${token}|[${swapped}])`;
}

function swapCase(letter: string): string {
  const other = letter === letter.toLowerCase() ? letter.toUpperCase() : letter.toLowerCase();
  return other.length === letter.length ? other : letter;
}
