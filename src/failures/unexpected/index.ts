// An error can stand for several failures, and can quote much that did not fail. This finds each thing that was received
// and not expected, since a known issue must match every one.
import type { ErrorData } from '../../model/error';
import { type Range, textAt, textWithout } from '../../model/range';
import { type AssertionLayout, diffLines, hasCallLog } from '../../playwright/assertion-text';
import { boilerplate, strictModeViolationIn, withoutEarlierTries } from '../../playwright/error-text';
import { lineDifferences, valueDifferences } from './diff';
import { compare, type Difference, split } from './differences';
import { nameIn } from './name';
import { parseValue, type PrintedValue } from './printed-value';

/** Some parts of a text. The rest of the text is their context. */
export interface Excerpt {
  text: string;
  ranges: Range[];
}

export interface Unexpected {
  /** Empty if the error holds several things and cannot be split. */
  items: Excerpt[];
  /** For an assertion: what tells it from the others, such as its message and its locator. */
  name?: Excerpt;
}

/** `layout` is given for an assertion. Any other error is one failure. */
export function unexpectedIn(message: string, layout: AssertionLayout | undefined, data: ErrorData[]): Unexpected {
  const items = ambiguousElements(message) ?? (layout ? itemsIn(message, layout, data) : [restOf(message, 0)]);
  if (!layout) return { items };
  const ranges = hasUsersMessage(layout, data) ? [layout.body] : layout.names;
  return { items, name: nameIn(message.slice(0, layout.body[1]), ranges, items.length > 1 ? items.map(textOf) : []) };
}

/** A locator that finds several elements lists them, and each may be another fault. */
function ambiguousElements(message: string): Excerpt[] | undefined {
  const violation = strictModeViolationIn(message);
  return violation?.elements.map((element) => ({ text: message, ranges: [violation.heading, element] }));
}

/** Whether node:assert's own message has been replaced by the user's. */
function hasUsersMessage({ diff }: AssertionLayout, data: ErrorData[]): boolean {
  return !diff && data.some(({ isUsersMessage }) => isUsersMessage);
}

function itemsIn(message: string, layout: AssertionLayout, data: ErrorData[]): Excerpt[] {
  const lines = data.flatMap(({ items = [] }) => items.map(({ line }) => line));
  if (lines.length) return lines.map((line) => ({ text: line, ranges: [[0, line.length]] }));

  const comparesTypes = /^(?:toStrictEqual|assert)$/.test(layout.matcher);
  const fromValues = data.flatMap(({ diff = '' }) => {
    const differences = diff ? valueDifferences(diff, diffLines(diff, 0), comparesTypes) : [];
    return excerpts(diff, differences ?? [[]]);
  });
  const { items, isExact } = printed(message, layout, comparesTypes);
  // Patterns are copied from the message, so its items are taken where it shows as many as the values have.
  const showsAll = isExact && items.length >= fromValues.length && !hasUsersMessage(layout, data);
  const found = showsAll || !fromValues.length ? items : fromValues;
  return found.every(({ ranges }) => ranges.length) ? found : [];
}

/** What the message shows. It is not exact where each line had to be taken for a difference. */
function printed(
  message: string,
  layout: AssertionLayout,
  comparesTypes: boolean,
): { items: Excerpt[]; isExact?: true } {
  const { body, diff, expected, received, facts, prose } = layout;
  const text = message.slice(0, body[1]);
  if (layout.isOpaque || expected.length > 1 || received.length + Number(!!diff) > 1) return { items: [] };

  if (diff) {
    const differences = valueDifferences(text, diff, comparesTypes);
    if (differences?.length) return { items: excerpts(text, differences), isExact: true };
    // Node cuts a long diff short.
    return { items: layout.matcher === 'assert' ? [] : excerpts(text, lineDifferences(text, diff)) };
  }
  const separator = layout.matcher.endsWith('Class') ? / /g : undefined;
  const valueAt = ([start, end]: Range): PrintedValue | undefined => {
    const value = parseValue(text.slice(0, end), start, separator);
    // A stray bracket in an error's message can end a value early, and the rest of it must not be lost.
    return value && /^(?:\s*$|\n\n|\n[A-Z][\w ]*: )/.test(text.slice(value.range[1], end)) ? value : undefined;
  };
  const [[wanted], [came]] = [expected.map(valueAt), received.map(valueAt)];
  if (received.length) {
    const differences = came ? fieldDifferences(text, layout, came, wanted) : [];
    return { items: excerpts(text, differences, facts), isExact: true };
  }
  if (facts.length) return { items: excerpts(text, [facts]), isExact: true };
  // Nothing came, as for an element that is not there.
  if (hasCallLog(message) || (expected.length && !layout.isNot)) return { items: [restOf(message, body[0])] };
  // What should not have come is printed only once.
  if (expected.length) return { items: excerpts(text, wanted ? split(wanted) : []), isExact: true };

  const values = prose.map(valueAt);
  const differences = values.every(Boolean) ? values.flatMap((value) => split(value!)) : [];
  return { items: excerpts(text, differences), isExact: (differences.length && prose.length === 1) || undefined };
}

/** For a message with a line for the received value, and perhaps one for the expected. */
function fieldDifferences(
  text: string,
  { matcher, isNot }: AssertionLayout,
  received: PrintedValue,
  expected?: PrintedValue,
): Difference[] {
  if (!expected) return split(received);
  const searchesList = /^toContain(?:Equal)?$/.test(matcher) && received.kind === 'list';
  if (!isNot) {
    // The item that a list lacks is what is wrong with each of those that it has.
    if (searchesList) return split(received).map((item) => [expected.range, ...item]);
    const differences = compare(received, expected, false);
    return differences.length ? differences : split(received);
  }
  const unwanted = searchesList
    ? received.parts.flatMap(({ identity, range }) => (identity === expected.identity ? [[expected.range, range]] : []))
    : occurrences(text, received, expected);
  return unwanted.length ? unwanted : split(received);
}

/** Where a text holds the text or the RegExp that it should not. */
function occurrences(text: string, received: PrintedValue, expected: PrintedValue): Difference[] {
  if (received.kind !== 'text' || expected.kind !== 'text' || received.identity === expected.identity) return [];
  const [start, end] = [received.range[0] + 1, received.range[1] - 1];
  const [, source, flags = ''] = /^\/(.*)\/(\w*)$/.exec(expected.identity) ?? [];
  const literal = expected.identity.slice(1, -1).replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
  const pattern = new RegExp(source ?? literal, [...new Set(`${flags}gi`)].join(''));
  return [...text.slice(start, end).matchAll(pattern)].map(({ index, 0: found }) => [
    [start + index, start + index + found.length],
  ]);
}

function excerpts(text: string, differences: Difference[], facts: Range[] = []): Excerpt[] {
  return differences.map((ranges) => ({ text, ranges: [...facts, ...ranges] }));
}

/** All that the message says from `start` on about the state that it ended in. */
function restOf(message: string, start: number): Excerpt {
  const text = withoutEarlierTries(message);
  const ranges: Range[] = [[start, text.length]];
  for (const { index, 0: found } of text.slice(start).matchAll(boilerplate)) {
    ranges.at(-1)![1] = start + index;
    ranges.push([start + index + found.length, text.length]);
  }
  return { text, ranges };
}

/** The excerpt without its context. */
export function textOf({ text, ranges }: Excerpt): string {
  return textAt(
    text,
    ranges.toSorted(([a], [b]) => a - b),
  ).replace(boilerplate, '');
}

/** All but `textOf` the excerpt. */
export function contextOf({ text, ranges }: Excerpt): string {
  return [textWithout(text, ranges), ...(textAt(text, ranges).match(boilerplate) ?? [])].join('\n');
}

/** The thing itself, on one line. */
export function summaryOf({ text, ranges }: Excerpt): string {
  return text
    .slice(...ranges.at(-1)!)
    .replace(/(?:^[-+]|\s)+/gm, ' ')
    .trim()
    .replace(/,$/, '');
}
