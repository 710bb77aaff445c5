// Playwright reads a test's `retries` after the reporters' onTestEnd, so a reporter can grant or veto the next attempt.
import type { TestCase, TestError } from '@playwright/test/reporter';

/**
 * The `retries` that withTestNG sets where the user has set none. Playwright runs it as 0, and every explicit setting
 * replaces it (config, project, describe, command line, UI mode), so it tells "not set" from an explicit 0.
 */
export const retriesNotSet = -0;

interface Limit {
  count: number;
  condition?: RegExp;
}

const pins = new WeakMap<TestCase, { original: number; pinned: number }>();

/** Newer versions keep `retries` as a list of conditions, of which `test.retries` is only the maximum. */
function limitsOf(test: TestCase): Limit[] {
  const { _retries: limits } = test as { _retries?: unknown };
  return Array.isArray(limits) ? (limits as Limit[]) : [{ count: pins.get(test)?.original ?? test.retries }];
}

/** The user's explicit limit for a failure with these errors, or without them for any failure. */
export function retryLimit(test: TestCase, errors?: TestError[]): number | undefined {
  const limits = limitsOf(test);
  if (Object.is(limits[0]?.count, retriesNotSet)) return undefined;
  const applies = ({ condition }: Limit): boolean =>
    !condition || !errors || errors.some(({ message = '' }) => message.search(condition) !== -1);
  return Math.max(0, ...limits.filter(applies).map(({ count }) => count));
}

/** Decides whether attempt number `retry` is followed by another. Playwright's own later assignments are ignored. */
export function setRerun(test: TestCase, retry: number, rerun: boolean): void {
  const pin = { original: pins.get(test)?.original ?? test.retries, pinned: rerun ? retry + 1 : retry };
  pins.set(test, pin);
  Object.defineProperty(test, 'retries', {
    get: () => pin.pinned,
    set: () => {},
    configurable: true,
    enumerable: true,
  });
}

/** Whether Playwright has lost its say in this test's retries. */
export function isPinned(test: TestCase): boolean {
  return pins.has(test);
}

/** Playwright does not retry an attempt that has written a missing snapshot, since the retry would pass against it. */
export function isUnretriable(errors: { message: string }[]): boolean {
  return errors.some(({ message }) =>
    /^A snapshot (doesn't exist at .*, writing actual|is not provided, gen)/.test(message),
  );
}
