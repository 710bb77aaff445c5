// How node:assert words a failed comparison. Its messages are cut short and vary, so its values are better where a
// worker has handed them over.
import type { Range } from '../../model/range';
import { type AssertionLayout, diffLines, emptyLayout } from '../../playwright/assertion-text';

const diffHeader = /^\+ actual - expected.*\n/m;
const heading = /^(?:Expected .*|The .*):\n\n/;
const comparison = /^(.+?) (?:!==|==|!=) .+\n*$/dy;
const search = /^The input (was expected to|did) not match the regular expression (.*)\. Input:\n\n/d;

/** Any other message, which may be the user's or Chai's, counts as lines of prose. */
export function nodeAssertLayout(message: string): AssertionLayout {
  const layout = { ...emptyLayout([0, message.length]), matcher: 'assert' };
  const header = diffHeader.exec(message);
  if (header) {
    const names: Range[] = heading.test(`${message.slice(0, header.index)}\n`) ? [] : [[0, header.index]];
    return { ...layout, names, diff: diffLines(message, header.index + header[0].length) };
  }
  const searched = search.exec(message);
  if (searched) {
    const isNot = searched[1] !== 'did';
    return { ...layout, isNot, expected: [searched.indices![2]![0]], received: [searched[0].length] };
  }
  const start = heading.exec(message)?.[0].length ?? 0;
  comparison.lastIndex = 0;
  const left = comparison.exec(message.slice(start))?.[1];
  const lines = [...message.slice(start).matchAll(/.*\S.*/g)];
  const prose = lines.map(({ index, 0: line }): Range => [start + index, start + index + (left ?? line).length]);
  return { ...layout, prose };
}
