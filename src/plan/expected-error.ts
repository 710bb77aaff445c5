import { stripVTControlCharacters, types } from 'node:util';
import { isFromTestTools } from '../playwright/error-origin';
import { withWordingBroken } from '../playwright/error-text';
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
 * Whether `thrown` reports that the test itself went wrong, and `expected` does not ask for that very fault. A net such
 * as `{ type: Error }`, or a pattern that a selector or a diff happens to hold, would leave the test unable to fail.
 */
export function isTestFault(thrown: unknown, text: string, { type, message, key }: ExpectedError): boolean {
  if (!(thrown instanceof Error)) return false;
  if (thrown.constructor.name === 'TestAbortError') return true;
  const misses = (other: string): boolean =>
    typeof message === 'string' || (message !== undefined && !matchesWhole(message, other));

  // Selenium's errors, and the diffs of node:assert and Chai, quote the test's data as Playwright's do.
  const { remoteStacktrace, generatedMessage, showDiff } = thrown as unknown as Record<string, unknown>;
  const fromDriver = remoteStacktrace !== undefined && thrown.name !== 'JavascriptError';
  if (isFromTestTools(thrown) || fromDriver || generatedMessage || showDiff) {
    const isBuiltIn = !type || Reflect.get(globalThis, type.name) === type;
    return isBuiltIn && !misses(withWordingBroken(stripVTControlCharacters(text)));
  }
  // The application may raise these too, so anything but a catch-all asks for them.
  if (thrown.name !== 'TimeoutError' && thrown.name !== 'AssertionError') return false;
  return key === undefined && (!type || type === Error) && !misses('anything at all');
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
