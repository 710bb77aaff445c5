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
  const { operator = '', expected, actual } = error as Partial<AssertionError>;
  // `assert.ok` also has the operator `==`.
  const isComparison = /^(?:(?:deep|partial|strict)\w*Equal|==)$/.test(operator) && expected !== true;
  const values = isOfAssert && isComparison ? [expected, actual] : comparedValues(error);
  try {
    return values?.map((value) => printValue(value, isOfAssert));
  } catch {
    // A getter has thrown, or the value is too large or refers to itself.
    return undefined;
  }
}

/** As `expect` prints it in a diff, or else as node:assert does. But an error's message is quoted, so that its end is certain. */
function printValue(whole: unknown, likeAssert: boolean): string {
  let count = 0;
  const quote = (text: string): string =>
    likeAssert
      ? inspect(text, { breakLength: Infinity, maxStringLength: null })
      : `"${text.replace(/["\\]/g, '\\$&')}"`;

  function print(value: unknown, indent: string): string {
    if (++count > mostValues) throw new RangeError('The value is too large.');
    if (typeof value === 'string') return quote(value);
    if (typeof value === 'function') return `[Function ${value.name || 'anonymous'}]`;
    if (value instanceof Error) return `${value.name} ${quote(value.message)}`;
    if (typeof value !== 'object' || !value || types.isDate(value) || types.isRegExp(value)) return inspect(value);
    if ('asymmetricMatch' in value) throw new TypeError('Only the matcher knows what an asymmetric matcher accepts.');
    // A URL or a decimal number is one value, whatever its fields.
    const json: unknown = (value as { toJSON?: () => unknown }).toJSON?.();
    if (json !== undefined && typeof json !== 'object') return print(json, indent);

    const isList = Array.isArray(value) || types.isTypedArray(value);
    const parts = partsOf(value, isList, (part) => print(part, `${indent}  `));
    const inside = parts.map((part) => `\n${indent}  ${part},`).join('') + (parts.length ? `\n${indent}` : '');
    return `${value.constructor?.name ?? 'Object'} ${isList ? `[${inside}]` : `{${inside}}`}`;
  }

  function partsOf(value: object, isList: boolean, inner: (part: unknown) => string): string[] {
    if (types.isMap(value)) return [...value].map(([key, part]) => `${inner(key)} => ${inner(part)}`);
    if (isList || types.isSet(value)) return Array.from(value as Iterable<unknown>, (part) => inner(part));
    const keys = Object.keys(value).sort();
    return keys.map(
      (key) => `${likeAssert && /^\w+$/.test(key) ? key : quote(key)}: ${inner(Reflect.get(value, key))}`,
    );
  }

  return print(whole, '');
}
