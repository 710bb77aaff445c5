import { asciiDigits } from '../../match/numerals';
import { PatternError } from '../../base/errors';
import { parseChoice, type Choice } from './choice';
import { parseDatePattern, type DateToken } from './date-pattern';
import { parseDecimalPattern, type DecimalPattern } from './decimal-pattern';

export type NumberStyle = 'default' | 'integer' | 'percent' | 'currency';
type DateStyle = 'short' | 'medium' | 'long' | 'full';

export type Format =
  | { type: 'plain' }
  | { type: 'number'; style: NumberStyle | DecimalPattern }
  | { type: 'date' | 'time'; style: DateStyle | DateToken[] }
  | { type: 'choice'; choices: Choice[] };

export interface Placeholder {
  index: number;
  format: Format;
  /** As written, without the braces. */
  source: string;
}

interface JavaPattern {
  parts: (string | Placeholder)[];
  /** The text that apostrophes turned into plain text. */
  quoted: string[];
  /** An end that Java drops without a word, because two or more of its braces are never closed. */
  dropped?: string;
}

/** Parses a pattern of `java.text.MessageFormat`. */
export function parseJavaPattern(pattern: string): JavaPattern {
  const parsed: JavaPattern = { parts: [], quoted: [] };
  const token = /''|'((?:[^']+|'')*)'?|\{|[^'{]+/y;
  let literal = '';
  for (let match; (match = token.exec(pattern));) {
    const [text, quoted] = match;
    if (text !== '{') {
      if (quoted) parsed.quoted.push(quoted);
      literal += text === "''" ? "'" : (quoted?.replaceAll("''", "'") ?? text);
      continue;
    }
    const end = findClosingBrace(pattern, match.index);
    if (end === undefined) {
      parsed.dropped = pattern.slice(match.index);
      break;
    }
    if (literal) parsed.parts.push(literal);
    parsed.parts.push(parsePlaceholder(pattern.slice(match.index + 1, end)));
    literal = '';
    token.lastIndex = end + 1;
  }
  if (literal) parsed.parts.push(literal);
  return parsed;
}

function findClosingBrace(pattern: string, start: number): number | undefined {
  let depth = 0;
  let quoted = false;
  for (let at = start; at < pattern.length; at++) {
    if (pattern[at] === "'") quoted = !quoted;
    else if (!quoted && pattern[at] === '{') depth++;
    else if (!quoted && pattern[at] === '}' && --depth === 0) return at;
  }
  if (depth > 1) return undefined;
  const opening = pattern.slice(start, start + 20);
  throw new PatternError(`The brace of "${opening}" is never closed. Close it, or write '{' for a brace as text.`);
}

function parsePlaceholder(source: string): Placeholder {
  const [index = '', type = '', ...style] = source.split(',');
  return { index: parseIndex(index), format: parseFormat(keyword(type), style.join(',')), source };
}

function parseIndex(text: string): number {
  // Java takes a sign, and the digits of any script within the BMP.
  const index = /^[+-]?\p{Nd}+$/u.test(text) && !/[\ud800-\udfff]/.test(text) ? Number(asciiDigits(text)) : NaN;
  if (index >= 0 && index < 10_000) return Math.abs(index);
  throw new PatternError(
    `"{${text.slice(0, 30)}}" is not an argument number. Write {0}, {1} and so on, or '{' for a brace as text.`,
  );
}

/** Java ignores case, spaces and control characters around a keyword, but not a no-break space. */
function keyword(text: string): string {
  return text.replace(/^[\0- ]+|(?<![\0- ])[\0- ]+$/g, '').toLowerCase();
}

function parseFormat(type: string, style: string): Format {
  const name = keyword(style);
  switch (type) {
    case '':
      return { type: 'plain' };
    case 'number':
      if (name === 'integer' || name === 'percent' || name === 'currency') return { type, style: name };
      return { type, style: name ? parseDecimalPattern(style) : 'default' };
    case 'date':
    case 'time':
      if (name === 'short' || name === 'medium' || name === 'long' || name === 'full') return { type, style: name };
      return { type, style: name ? parseDatePattern(style) : 'medium' };
    case 'choice':
      return { type, choices: parseChoice(style) };
    default:
      throw new PatternError(
        `Unknown format type "${type}". Java has number, date, time and choice; for plural and select set syntax: 'icu'.`,
      );
  }
}
