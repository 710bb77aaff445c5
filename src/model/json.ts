import { inspect } from 'node:util';
import { preview } from '../input/rules';

export type JsonValue = null | boolean | number | string | JsonValue[] | { [key: string]: JsonValue };

/** Describes the first part of `value` that JSON would drop or change, or returns undefined if there is none. */
export function findNonJson(value: unknown, path = 'the value', parents: unknown[] = []): string | undefined {
  if (value === null || typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value)) return;
  if (parents.includes(value)) return `${path} is circular`;
  if (!Array.isArray(value) && !isPlainObject(value)) return `${path} is ${preview(value)}`;

  const entries = Array.isArray(value) ? value.entries() : Object.entries(value);
  for (const [key, child] of entries) {
    const problem = findNonJson(child, `${path}[${JSON.stringify(key)}]`, [...parents, value]);
    if (problem) return problem;
  }
  return undefined;
}

function isPlainObject(value: unknown): value is object {
  return (
    typeof value === 'object' &&
    value !== null &&
    [Object.prototype, null].includes(Object.getPrototypeOf(value) as null)
  );
}

const longestText = 2000;

/** A bounded JSON stand-in for any value: the value itself where possible, else with text for the rest. */
export function toJson(value: unknown, depth = 0): JsonValue {
  if (!findNonJson(value) && JSON.stringify(value).length <= longestText) return value as JsonValue;
  if (depth === 0 && Array.isArray(value)) return value.slice(0, 100).map((item) => toJson(item, 1));
  if (depth === 0 && isPlainObject(value)) {
    const entries = Object.entries(value).slice(0, 100);
    return Object.fromEntries(entries.map(([key, item]) => [key, toJson(item, 1)]));
  }
  const text = toText(value);
  return text.length > longestText ? `${text.slice(0, longestText)}…` : text;
}

/** A value as a person would write it in a title or a report: a string as it is, anything else on one line. */
export function toText(value: unknown): string {
  if (typeof value === 'string') return value;
  // inspect() prints an error's stack, which differs between the runner and a worker.
  if (value instanceof Error) return String(value);
  return inspect(value, { breakLength: Infinity, compact: true });
}
