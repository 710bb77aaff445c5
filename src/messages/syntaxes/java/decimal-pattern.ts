import { PatternError } from '../../base/errors';

/** Text, or a symbol that the locale spells. */
export type Affix = (string | { symbol: '-' | '%' | '‰' | '¤' | '¤¤' })[];

export interface Affixes {
  prefix: Affix;
  suffix: Affix;
}

interface DigitCounts {
  minInteger: number;
  /** Matters only in scientific notation. */
  maxInteger: number;
  minFraction: number;
  maxFraction: number;
  /** 0 for no grouping. */
  groupSize: number;
  alwaysShowPoint: boolean;
  /** 0 for no scientific notation. */
  minExponent: number;
}

export interface DecimalPattern extends DigitCounts {
  positive: Affixes;
  negative: Affixes;
  multiplier: number;
  monetary: boolean;
}

interface Subpattern extends Affixes {
  digits: string;
  exponents: string[];
  /** The text after its semicolon. */
  rest?: string;
}

/** Parses a pattern of `java.text.DecimalFormat`, such as `#,##0.00;(#)`. */
export function parseDecimalPattern(pattern: string): DecimalPattern {
  const refuse = (reason: string): never => {
    throw new PatternError(`The number pattern "${pattern}" ${reason}. A valid one is #,##0.00.`);
  };
  const first = readSubpattern(pattern, false, refuse);
  const second = first.rest ? readSubpattern(first.rest, true, refuse) : undefined;
  const positive = { prefix: first.prefix, suffix: first.suffix };
  const stated = second && { prefix: second.prefix, suffix: second.suffix };
  const distinct = stated && JSON.stringify(stated) !== JSON.stringify(positive);
  const symbols = symbolsIn(first);
  return {
    ...countDigits(first, refuse),
    positive,
    negative: distinct ? stated : { ...positive, prefix: [{ symbol: '-' }, ...positive.prefix] },
    multiplier: symbols.includes('%') ? 100 : symbols.includes('‰') ? 1000 : 1,
    monetary: [...symbols, ...(second ? symbolsIn(second) : [])].some((symbol) => symbol.startsWith('¤')),
  };
}

function symbolsIn({ prefix, suffix }: Affixes): string[] {
  return [...prefix, ...suffix].flatMap((part) => (typeof part === 'string' ? [] : [part.symbol]));
}

function readSubpattern(text: string, negative: boolean, refuse: (reason: string) => never): Subpattern {
  const read: Subpattern = { prefix: [], suffix: [], digits: '', exponents: [] };
  // Only the affixes of the negative half count, so Java skips its digits without checking them.
  const number = negative ? '([#0,.][#0,.E]*)()' : '([#0,.]+)(E0*)?';
  const tokens = new RegExp(`${number}|''|'((?:[^']|'')*)('?)|¤¤|[^]`, 'g');
  for (const { 0: token, 1: digits, 2: exponent, 3: quoted, 4: closed, index } of text.matchAll(tokens)) {
    const affix = read.digits ? read.suffix : read.prefix;
    if (digits) {
      read.digits += digits;
      if (exponent) read.exponents.push(exponent);
      if (exponent && !/[#0]/.test(read.digits)) refuse('has no digit before its exponent');
    } else if (token === ';') {
      if (negative || !read.digits) refuse('has a misplaced ";"');
      read.rest = text.slice(index + 1);
      break;
    } else if (quoted !== undefined) {
      if (!closed) refuse('has a quote that is never closed');
      affix.push(...quoted.replaceAll("''", "'").split(''));
    } else if (token === '-' || token === '%' || token === '‰' || token === '¤' || token === '¤¤') {
      affix.push({ symbol: token });
    } else {
      affix.push(token.charAt(0));
    }
  }
  if (symbolsIn(read).filter((symbol) => '%‰'.includes(symbol)).length > 1) refuse('has more than one % or ‰');
  return read;
}

function countDigits({ digits, exponents }: Subpattern, refuse: (reason: string) => never): DigitCounts {
  if (exponents.length > 1 || exponents[0] === 'E') refuse('needs one exponent with zeros, as in 0.0E0');
  const plain = digits.replaceAll(',', '');
  // Without any 0, Java takes the digit next to the point for one.
  const implied = plain.includes('0') ? plain : plain.replace(/#\.|^\.#/, (pair) => pair.replace('#', '0'));
  const shape = /^(#*)(0*)(?:(\.)(0*)(#*))?$/.exec(implied) ?? refuse('has its #, 0 and "." in a wrong order');
  const [, optional = '', integer = '', point, fraction = '', optionalFraction = ''] = shape;
  const lastComma = digits.lastIndexOf(',');
  const groupSize = lastComma === -1 ? 0 : Math.max(0, (digits + '.').indexOf('.') - lastComma - 1);
  if (lastComma !== -1 && groupSize === 0) refuse('has a "," with no whole digit after it');
  const maxInteger = optional.length + integer.length;
  const maxFraction = fraction.length + optionalFraction.length;
  return {
    minInteger: integer.length,
    maxInteger,
    minFraction: fraction.length,
    maxFraction,
    groupSize,
    alwaysShowPoint: point !== undefined && (maxInteger === 0 || maxFraction === 0),
    minExponent: (exponents[0]?.length ?? 1) - 1,
  };
}
