// How Playwright lays out a failed assertion: the user's message, a line that names the matcher, and then lines with
// labels, such as "Received: 3", or a diff.
import type { Range } from '../model/range';
import { withoutAppendix } from './error-text';

export interface DiffLine {
  /** `-` for what was expected and `+` for what was received. Any other line is the same in both. */
  sign?: '-' | '+';
  /** What follows the sign. */
  text: string;
  /** Where `text` starts. */
  start: number;
}

export interface Diff {
  start: number;
  /** Whether it is a snapshot's. Its lines are then indented by two. */
  isOfSnapshot: boolean;
  /** All lines to the end of the text, so also those of a code frame. */
  lines: DiffLine[];
}

export function diffIn(text: string): Diff | undefined {
  const header = /^- Expected .*\n.*\n?|^(?= {2}@@ -\d)/m.exec(text);
  if (!header) return undefined;
  const isOfSnapshot = !header[0];
  const lines = diffLines(text, header.index + header[0].length, isOfSnapshot ? 2 : 0);
  return { start: header.index, isOfSnapshot, lines };
}

export function diffLines(text: string, from: number, indent = 0): DiffLine[] {
  let next = from;
  return text
    .slice(from)
    .split('\n')
    .map((line) => {
      const [first, start] = [line[indent], next + indent + 1];
      next += line.length + 1;
      return { sign: first === '-' || first === '+' ? first : undefined, text: line.slice(indent + 1), start };
    });
}

/** The label and the value of a line such as `Expected pattern: /sent/`. */
export function fieldOf(line: string): { label: string; value: string } | undefined {
  const [, label, value = ''] = /^(Locator|Key|Locale|Source|(?:Expected|Received)[\w ]*): +(.*)/.exec(line) ?? [];
  return label ? { label, value } : undefined;
}

export function hasValues(text: string): boolean {
  return /^(?:Expected|Received)\b[\w ]*:|^- Expected /m.test(text);
}

/** The line that names the matcher, if that goes on to sum up what failed. */
export function summaryIn(message: string): string | undefined {
  return /^expect\(\w+\)\.\w+\(\) failed: .*/m.exec(message)?.[0];
}

/** Where each part of a failed assertion stands in its message. A value's range ends only where it must have ended. */
export interface AssertionLayout {
  /** Such as `toEqual`. */
  matcher: string;
  isNot: boolean;
  /** What tells it from the test's other assertions: its message, locator, key, path or snapshot. */
  names: Range[];
  /** What follows the matcher's line, up to the call log. */
  body: Range;
  expected: Range[];
  received: Range[];
  /** Facts about the received value, such as its length. */
  facts: Range[];
  /** The lines without a label. */
  prose: Range[];
  diff?: DiffLine[];
  /** It holds several failures, and does not show them one by one. */
  isOpaque?: boolean;
}

const matcherLine = /(?<=^|: )expect(?:\.\w+)?\(.*?\)((?:\.\w+)+)\(.*/gm;
const label = String.raw`Locator|Key|Locale|Source|Timeout| {2}Snapshot|(?:Expected|Received)[\w ]*|Error (?:name|message)|(?:Thrown|Re\w+ to) value`;
/** A value in quotes can run over several lines. */
const lineOrField = new RegExp(String.raw`^(?:(${label}): +(?:not )?("[^"\\]*(?:\\[^][^"\\]*)*"|.*)|.+)`, 'dgm');
const nameLabel = /^(?:Locator| {2}Snapshot|Expected path)$/;
const factLabel = / (?:length|name|path|constructor|difference|precision|type)$/;

/** Undefined if the message names no matcher. */
export function layoutOf(message: string): AssertionLayout | undefined {
  const words = withoutAppendix(message);
  const [line, another] = words.matchAll(matcherLine);
  if (!line) return undefined;
  const chain = line[1]!.split('.');
  const layout = layoutFrom(words, line.index + line[0].length, [0, line.index]);
  const isOpaque = !!another || /^ *\d+ pixels \(ratio|^ *Expected an image /m.test(words);
  // The items of a list that is too short are not what is wrong with it.
  const [, wanted, length] = /^Expected length: (\d+)\nReceived length: (\d+)$/m.exec(words) ?? [];
  if (Number(length) < Number(wanted)) layout.received = [];
  return { ...layout, matcher: chain.at(-1)!, isNot: chain.includes('not'), isOpaque };
}

/** For a custom matcher that does not name itself. The `title` of its step is the user's message, if there is one. */
export function customLayoutOf(message: string, title: string): AssertionLayout {
  const start = message.startsWith(`${title}\n\n`) ? title.length : 0;
  return layoutFrom(withoutAppendix(message), start, [0, start]);
}

function layoutFrom(words: string, start: number, name: Range): AssertionLayout {
  const diff = diffIn(words);
  const layout: AssertionLayout = {
    ...emptyLayout([start, words.length]),
    names: [name],
    diff: diff?.lines,
  };
  const keys: Range[] = [];
  lineOrField.lastIndex = start;
  for (const { 1: found, indices } of words.matchAll(lineOrField)) {
    const [whole, , value] = indices as [Range, Range, Range];
    if (diff && whole[0] >= diff.start) {
      if (diff.isOfSnapshot && found === '  Snapshot') layout.names.push(value);
    } else if (!found) layout.prose.push(whole);
    else if (found === 'Key') keys.push(value);
    else if (nameLabel.test(found)) {
      // After a value, such a line may be a part of that.
      if (!layout.received.length && !layout.expected.length) layout.names.push(value);
    } else if (found.startsWith('Expected')) {
      if (!factLabel.test(found)) layout.expected.push([value[0], words.length]);
    } else if (factLabel.test(found)) layout.facts.push(value);
    else if (!/^(?:Locale|Source|Timeout)$/.test(found)) layout.received.push([value[0], words.length]);
  }
  // In a list of messages, a key names only one of them.
  if (layout.expected.length < 2 && layout.received.length < 2) layout.names.push(...keys);
  return layout;
}

export function emptyLayout(body: Range): AssertionLayout {
  return { matcher: '', isNot: false, names: [], body, expected: [], received: [], facts: [], prose: [] };
}

/** Whether a call to the browser or a request stands behind the error. The log of `expect.poll` does not count. */
export function hasCallLog(message: string): boolean {
  return /^Call log:/m.test(message);
}
