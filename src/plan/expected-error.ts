import { types } from 'node:util';
import type { ExpectedError } from './options';

/** As in TestNG, the pattern must match all of the message, and `.` matches a line break. */
function matchesWhole(pattern: RegExp, text: string): boolean {
  const flags = new Set(`${pattern.flags.replace('g', '')}sy`);
  return new RegExp(`(?:${pattern.source})(?![\\s\\S])`, [...flags].join('')).test(text);
}

export function describeExpectedError({ type, message, key }: ExpectedError): string {
  const text = types.isRegExp(message) ? `matching ${String(message)}` : JSON.stringify(message);
  return [
    type?.name ?? 'an error',
    message !== undefined && `with a message ${text}`,
    key && `with the message "${key}"`,
  ]
    .filter(Boolean)
    .join(' ');
}

/**
 * Whether `thrown` reports that the test itself went wrong: a failed `expect` or a Playwright timeout. A wide net such
 * as `{ type: Error }` must not catch those, or the test could not fail.
 */
export function isTestFault(thrown: unknown, { type, message, key }: ExpectedError): boolean {
  if (!(thrown instanceof Error)) return false;
  if (thrown.constructor.name === 'TestAbortError') return true;
  const isFault = 'matcherResult' in thrown || thrown.name === 'TimeoutError' || thrown.name === 'AssertionError';
  const isSpecific =
    typeof message === 'string' || (message !== undefined && !matchesWhole(message, 'anything at all'));
  const askedFor = key !== undefined || isSpecific || (type !== undefined && type !== Error);
  return isFault && !askedFor;
}

/** Says how the type or the message differs from what is expected. `text` is the thrown message. */
export function findMismatch(thrown: unknown, text: string, expected: ExpectedError): string | undefined {
  const { type, message } = expected;
  const typeHolds = !type || thrown instanceof type;
  const messageHolds =
    message === undefined || (typeof message === 'string' ? text === message : matchesWhole(message, text));
  if (typeHolds && messageHolds) return undefined;

  const className = thrown instanceof Error ? thrown.constructor.name : typeof thrown;
  const hint = typeHolds && types.isRegExp(message) ? '\nThe pattern must match the whole message.' : '';
  return `Expected the test to throw ${describeExpectedError(expected)}, but it threw ${className}: ${JSON.stringify(text)}${hint}`;
}
