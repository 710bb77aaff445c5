import { PatternError } from '../../base/errors';

const LETTERS = 'GyYMLwWDdFEuaHkKhmsSzZX';

export interface DateField {
  letter: string;
  width: number;
}

export type DateToken = string | DateField;

/** Parses a pattern of `java.text.SimpleDateFormat`, such as `yyyy-MM-dd'T'HH:mm`. */
export function parseDatePattern(pattern: string): DateToken[] {
  const refuse = (reason: string): never => {
    throw new PatternError(`The date pattern "${pattern}" ${reason}.`);
  };
  const tokens = pattern.matchAll(/''|'((?:[^']|'')*)('?)|([a-zA-Z])\3*|[^'a-zA-Z]+/g);
  return [...tokens].map(([token, quoted, closed, letter]) => {
    if (quoted !== undefined) return closed ? quoted.replaceAll("''", "'") : refuse('has a quote that is never closed');
    if (!letter) return token === "''" ? "'" : token;
    if (!LETTERS.includes(letter)) refuse(`has the unknown letter ${letter}. As text, write '${letter}'`);
    if (letter === 'X' && token.length > 3) refuse('has more than three X');
    return { letter, width: token.length };
  });
}
