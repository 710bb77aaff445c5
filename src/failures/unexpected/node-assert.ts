// How node:assert words a failed comparison. Its messages are cut short, so its values are better where a worker has
// handed them over.
import type { Range } from '../../model/range';
import { type AssertionLayout, diffLines, emptyLayout } from '../../playwright/assertion-text';

const diffHeader = /^\+ actual - expected.*\n/m;
const generatedHeading = /^(?:Expected|The) .*:\n+/;

/** The forms without a diff. `lines` are as the code under test worded them, without escapes. */
const forms = [
  /^The input (?:(?<not>was expected to)|did) not match the regular expression (?<expected>.*)\. Input:\n\n(?<received>[^]*)/d,
  /^Expected .*:\n\n(?<received>[^]*)\n\nshould loosely deep-equal\n\n(?<expected>[^]*)/d,
  /^(?:Expected .*:\n\n)?(?=.*\n*$)(?<received>.+?) (?:!==|==|!=) ./d,
  /^Expected "actual" .*?:\s+(?<received>[^]*)/d,
  /^Got unwanted \w+(?:\.|: (?<name>.*))\nActual message: "(?<lines>[^]*)"$/d,
  // Also the user's own message, and Chai's.
  /^(?:The .*:\n\n|(?<name>.*:)\n(?!\n))?(?<lines>[^]*)/d,
];

export function nodeAssertLayout(message: string): AssertionLayout {
  // Node prints an error in a value with its stack and without quotes, so its end is not certain.
  const isOpaque = /^[-+ ] {4,}at /m.test(message);
  const layout = { ...emptyLayout([0, message.length]), matcher: 'assert', isOpaque };
  const header = diffHeader.exec(message);
  if (header) {
    const names: Range[] = generatedHeading.test(message) ? [] : [[0, header.index]];
    return { ...layout, names, diff: diffLines(message, header.index + header[0].length) };
  }
  const { not, name, expected, received, lines } = forms.map((form) => form.exec(message)).find(Boolean)!.indices!
    .groups!;
  const [start, end] = lines ?? [0, 0];
  const prose = [...message.slice(start, end).matchAll(/.*\S.*/g)].map(({ index, 0: line }): Range => [
    start + index,
    start + index + line.length,
  ]);
  return {
    ...layout,
    isNot: !!not,
    names: name ? [name] : [],
    expected: expected ? [expected] : [],
    received: received ? [received] : [],
    prose,
  };
}
