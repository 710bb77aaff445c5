/** A part of the RegExp that replaces a query. */
export interface Pattern {
  source: string;
  /** Each text that it can match, with single spaces. None if it has a wildcard. */
  texts(): string[];
}

/** A longer RegExp would slow down each look at the page, and browsers refuse one that is much longer. */
const MAX_LENGTH = 400_000;

export class PatternTooLong extends Error {}

export function fixed(source: string, text: string): Pattern {
  return { source, texts: () => [text] };
}

/** A look at the neighbouring text, which takes none of it. */
export function lookAround(source: string): Pattern {
  return fixed(source, '');
}

export function wildcard(source: string): Pattern {
  return { source, texts: () => [] };
}

export function sequence(patterns: Pattern[]): Pattern {
  assertShort(patterns);
  return {
    source: patterns.map(({ source }) => source).join(''),
    texts: () =>
      patterns.reduce((starts, one) => one.texts().flatMap((end) => starts.map((start) => start + end)), ['']),
  };
}

/** Of no patterns, it matches nothing. */
export function anyOf(patterns: Pattern[]): Pattern {
  const distinct = [...new Map(patterns.map((one) => [one.source, one])).values()];
  if (distinct.length === 1) return distinct[0]!;
  assertShort(distinct);
  return {
    source: distinct.length ? `(?:${distinct.map(({ source }) => source).join('|')})` : '(?!)',
    texts: () => [...new Set(distinct.flatMap((one) => one.texts()))],
  };
}

function assertShort(patterns: Pattern[]): void {
  if (patterns.reduce((sum, { source }) => sum + source.length, 0) > MAX_LENGTH) throw new PatternTooLong();
}
