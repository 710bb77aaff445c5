// Playwright records each error with testInfo.errors.push(), right after it sets the status. For a soft assertion that
// is the only sign of the failure until the test ends. The error as it was thrown goes to testInfo._failWithError().
import type { TestInfo, TestInfoError } from '@playwright/test';

export function onErrorRecorded({ errors }: TestInfo, callback: () => void): void {
  Object.defineProperty(errors, 'push', {
    configurable: true,
    value(...added: TestInfoError[]): number {
      const length = Array.prototype.push.apply(errors, added);
      callback();
      return length;
    },
  });
}

/** If that method is gone, the callback is never called. */
export function onErrorThrown(testInfo: TestInfo, callback: (thrown: unknown) => void): void {
  const internals = testInfo as { _failWithError?: (thrown: unknown) => void };
  const original = internals._failWithError?.bind(testInfo);
  if (!original) return;
  internals._failWithError = (thrown) => {
    callback(thrown);
    original(thrown);
  };
}

/** The values that a matcher of equality found to differ. Playwright keeps those of no other matcher of values. */
export function comparedValues(error: Error): [expected: unknown, received: unknown] | undefined {
  const { name = '', pass, ...values } = (error as { matcherResult?: MatcherResult }).matcherResult ?? {};
  // `expect.poll` has a result of its own, without values.
  const hasValues = /^(?:toBe|toEqual|toStrictEqual)$/.test(name) && !pass && 'actual' in values;
  return hasValues ? [values.expected, values.actual] : undefined;
}

interface MatcherResult {
  name?: string;
  pass?: boolean;
  expected?: unknown;
  actual?: unknown;
}
