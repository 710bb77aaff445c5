/** A part of a text: where it starts, and where the rest starts. */
export type Range = [start: number, end: number];

/** The parts of the text, a line for each. */
export function textAt(text: string, ranges: Range[]): string {
  return ranges.map((range) => text.slice(...range)).join('\n');
}

/** The text with a mark in place of each part, so that what stood around it does not join. */
export function textWithout(text: string, ranges: Range[]): string {
  let [rest, at] = ['', 0];
  for (const [start, end] of ranges.toSorted(([a], [b]) => a - b)) {
    if (start >= at) rest += `${text.slice(at, start)}\0`;
    at = Math.max(at, end);
  }
  return rest + text.slice(at);
}
