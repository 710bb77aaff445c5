// Playwright records each error with testInfo.errors.push(), right after it sets the status. For a soft assertion that
// is the only sign of the failure until the test ends.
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
