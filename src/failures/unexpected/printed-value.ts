// Parses a value as `expect` and Node's `inspect` print it, on one line or on several.
import type { Range } from '../../model/range';

export interface PrintedValue {
  /** With its label. */
  range: Range;
  /** Equal for values that are printed alike. */
  identity: string;
  /** A property's name or a map's key. */
  label?: string;
  /** A text's parts are its lines. */
  kind?: 'list' | 'record' | 'text';
  parts: PrintedValue[];
  /** What stands before and after the parts, such as `"errors": Array [` and `]`. */
  frame: Range[];
}

/** Stands for a character that is no part of the value, such as one of the other side of a diff. */
export const skipped = '\0';

const lineBreak = /\n/g;
/** Node prints a line break in a string as an escape. */
const escapedLineBreak = /(?<=(?<!\\)(?:\\\\)*)\\n/g;
const space = /[\s\0]*/y;
const string = /"[^"\\]*(?:\\[^][^"\\]*)*"|(?<!\w)(['`])(?:(?!\1)[^\\\n]|\\.)*\1/y;
/** `[Error: …]` and `[Function pay]`, whose quotes and brackets need not be balanced. */
const described = /\[[A-Z]\w*(?:\]|(?::| \w)(?:(?:[^[\]]|\[[^[\]]*\](?!,\s))*|[^]*?)\](?=,\s|[\]}\n]|$))/y;
const regExp = /(?<![\w/:<.])\/(?:\\.|[^/\\\n])+\/[a-z]*(?=[,\]}\n]|$)/y;
const endOfLabel = /: | => /y;
const deepest = 100;

class Unreadable extends Error {}

/**
 * The value that starts at `start`, and ends with its line unless a bracket or quote is open. Undefined if one stays open.
 * `separator` splits a text into other parts than lines.
 */
export function parseValue(text: string, start: number, separator?: RegExp): PrintedValue | undefined {
  let at = start;
  const take = (token: RegExp): boolean => {
    token.lastIndex = at;
    const isThere = token.test(text);
    if (isThere) at = token.lastIndex;
    return isThere;
  };

  function readValue(depth: number): PrintedValue {
    take(space);
    const from = at;
    let [label, end, inside, content]: [string?, number?, Range?, Range?] = [];
    const parts: PrintedValue[] = [];
    for (; at < text.length && !(depth ? ',]}' : '\n').includes(text[at]!);) {
      const before = at;
      if (take(string) || take(described) || take(regExp)) content = [before + 1, at - 1];
      else if (text[at] === '"') throw new Unreadable();
      else if (text[at] === '[' || text[at] === '{') {
        readParts(depth + 1, parts);
        inside = [inside?.[0] ?? before + 1, at - 1];
      } else if (depth && label === undefined && !inside && take(endOfLabel)) {
        [label, content] = [text.slice(from, before), undefined];
      } else if (/[\s\0]/.test(text[at++]!)) continue;
      end = at;
    }
    const range: Range = [from, end ?? from];
    if (inside) return container(text, range, inside, parts, label);
    const value = { ...scalar(text, range), label };
    // Only a text that is all of the value has lines. Otherwise those of other texts beside it would be lost.
    const lead = content && text.slice(from + (label?.length ?? 0), content[0] - 1);
    if (!content || content[1] + 1 !== end || !/^(?:: | => )?$/.test(lead!)) return value;
    const between = separator ?? (/["[]/.test(text[content[0] - 1]!) ? lineBreak : escapedLineBreak);
    return { ...value, kind: 'text', parts: splitText(text, content, between), frame: [[from, content[0]]] };
  }

  function readParts(depth: number, parts: PrintedValue[]): void {
    const closing = text[at++] === '[' ? ']' : '}';
    while (take(space) && text[at] !== closing) {
      if (depth > deepest || at >= text.length || /[\]}]/.test(text[at]!)) throw new Unreadable();
      parts.push(readValue(depth));
      if (text[at] === ',') at++;
    }
    at++;
  }

  try {
    return readValue(0);
  } catch (error) {
    if (error instanceof Unreadable) return undefined;
    throw error;
  }
}

export function scalar(text: string, range: Range): PrintedValue {
  return { range, identity: text.slice(...range).replaceAll(skipped, ''), parts: [], frame: [] };
}

function container(text: string, range: Range, inside: Range, parts: PrintedValue[], label?: string): PrintedValue {
  const frame: Range[] = [
    [range[0], inside[0]],
    [inside[1], range[1]],
  ];
  const [opening, closing] = frame.map((each) => scalar(text, each).identity);
  const isRecord = opening!.endsWith('{') && parts.every((part) => part.label !== undefined);
  const identity = `${opening}${parts.map((part) => part.identity).join()}${closing}`;
  return { range, identity, label, kind: isRecord ? 'record' : 'list', parts, frame };
}

function splitText(text: string, [start, end]: Range, separator: RegExp): PrintedValue[] {
  const breaks = [...text.slice(start, end).matchAll(separator)];
  const starts = [start, ...breaks.map(({ index, 0: found }) => start + index + found.length)];
  return starts
    .map((from, at): Range => [from, breaks[at] ? start + breaks[at].index : end])
    .map(([from, to]) => scalar(text, [from + text.slice(from, to).search(/[^\0]|$/), to]))
    .filter(({ identity }) => identity.trim());
}
