// Searching a text with a pattern that has the `g` or the `y` flag.

/** Unlike `matchAll`, it copies no pattern, and the caller can skip ahead by setting `lastIndex`. */
export function* matches(text: string, pattern: RegExp): Generator<RegExpExecArray> {
  for (let match = matchAt(text, pattern, 0); match; match = pattern.exec(text)) yield match;
}

export function matchAt(text: string, pattern: RegExp, from: number): RegExpExecArray | null {
  pattern.lastIndex = from;
  return pattern.exec(text);
}

/** Where the pattern next matches, or the end of the text. */
export function nextOf(text: string, pattern: RegExp, from: number): number {
  return matchAt(text, pattern, from)?.index ?? text.length;
}

export function endOf(match: RegExpExecArray): number {
  return match.index + match[0].length;
}

/** Up to `length` characters that end at an offset. */
export function textBefore(text: string, offset: number, length: number): string {
  return text.slice(Math.max(0, offset - length), offset);
}
