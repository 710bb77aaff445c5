// Prints the values of a failed comparison in full, in the form that its message has, which leaves out parts of long ones.
import type { AssertionError } from 'node:assert';
import { inspect, types } from 'node:util';
import { type ErrorData, fromThrown } from '../model/error';
import { comparedValues } from '../playwright/recorded-errors';

const mostValues = 100_000;

/** For the thrown error and its causes. */
export function valuesIn(thrown: unknown, depth = 0): ErrorData[] {
  if (!(thrown instanceof Error) || depth > 10) return [];
  const { message } = fromThrown(thrown);
  const { code, operator = '', generatedMessage } = thrown as Partial<AssertionError>;
  const isOfAssert = code === 'ERR_ASSERTION';
  const sides = printSides(thrown, isOfAssert);
  const diff = sides?.map((text, side) => text.replace(/(?<=^|\n)/g, side ? '+ ' : '- ')).join('\n');
  // These three never say that they have worded the message.
  const isUsersMessage = isOfAssert && !generatedMessage && !/^(?:ifError|doesNot(?:Throw|Reject))$/.test(operator);
  return [...(diff || isUsersMessage ? [{ message, diff, isUsersMessage }] : []), ...valuesIn(thrown.cause, depth + 1)];
}

/** What was expected and what was received. Undefined where the message has to do. */
function printSides(error: Error, isOfAssert: boolean): string[] | undefined {
  try {
    if (!isOfAssert) return comparedValues(error)?.map((value) => printLikeExpect(value, '', { left: mostValues }));
    const { operator = '', expected, actual } = error as Partial<AssertionError>;
    // `assert.ok` also has the operator `==`.
    const isComparison = /^(?:(?:deep|partial|strict)\w*Equal|==)$/.test(operator) && expected !== true;
    return isComparison ? [expected, actual].map(printLikeAssert) : undefined;
  } catch {
    // A getter has thrown, or the value is too large or refers to itself.
    return undefined;
  }
}

function printLikeAssert(value: unknown): string {
  const all = { depth: null, maxArrayLength: null, maxStringLength: null, breakLength: Infinity };
  return inspect(value, { ...all, compact: false, sorted: true, getters: true });
}

function printLikeExpect(value: unknown, indent: string, budget: { left: number }): string {
  if (budget.left-- < 0) throw new RangeError('The value is too large.');
  if (typeof value === 'string') return `"${value.replace(/["\\]/g, '\\$&')}"`;
  if (typeof value === 'function') return `[Function ${value.name || 'anonymous'}]`;
  if (value instanceof Error) return `[${value.name}: ${value.message}]`;
  if (typeof value !== 'object' || !value || types.isDate(value) || types.isRegExp(value)) return inspect(value);
  if ('asymmetricMatch' in value) throw new TypeError('Only the matcher knows what an asymmetric matcher accepts.');
  // A URL or a decimal number is one value, whatever its fields.
  const json: unknown = (value as { toJSON?: () => unknown }).toJSON?.();
  if (json !== undefined && typeof json !== 'object') return printLikeExpect(json, indent, budget);

  const print = (part: unknown): string => printLikeExpect(part, `${indent}  `, budget);
  const isList = Array.isArray(value) || types.isTypedArray(value);
  let parts: string[];
  if (types.isMap(value)) parts = [...value].map(([key, part]) => `${print(key)} => ${print(part)}`);
  else if (isList || types.isSet(value)) parts = Array.from(value as Iterable<unknown>, print);
  else {
    const keys = Object.keys(value).sort();
    parts = keys.map((key) => `${print(key)}: ${print(Reflect.get(value, key))}`);
  }
  const inside = parts.map((part) => `\n${indent}  ${part},`).join('') + (parts.length ? `\n${indent}` : '');
  return `${value.constructor?.name ?? 'Object'} ${isList ? `[${inside}]` : `{${inside}}`}`;
}
