import { type Page, test, type TestInfo } from '@playwright/test';
import type { TestResult } from '../model/result';
import type { Attempt } from './attempt';

/** A worker runs one attempt at a time. */
export const latest: { attempt?: Attempt } = {};

export function runningTestInfo(): TestInfo | undefined {
  try {
    return test.info();
  } catch {
    return undefined;
  }
}

export function runningAttempt(): Attempt | undefined {
  return latest.attempt?.result.testInfo === runningTestInfo() ? latest.attempt : undefined;
}

export function currentAttempt(caller: string): Attempt {
  const attempt = runningAttempt();
  if (attempt) return attempt;
  throw new Error(
    `${caller} works only while a test is running whose "test" comes from playwright-testng. Move the call into a ` +
      `test, hook or fixture, and check the spec's import.`,
  );
}

/**
 * The running test's result, for page objects and helpers that have no fixtures.
 *
 * @example
 * currentResult().attributes.set('orderId', orderId);
 */
export function currentResult(): TestResult {
  return currentAttempt('currentResult()').result;
}

/**
 * The running test's driver: that of `driverFixture`, else its page.
 *
 * @example
 * await currentDriver<WebDriver>().get(url);
 */
export function currentDriver<Driver = Page>(): Driver {
  const { driver, name } = currentAttempt('currentDriver()').result;
  if (driver !== undefined) return driver as Driver;
  throw new Error(
    `"${name}" has no driver here. Ask for one in the fixtures of the test or hook, as in async ({ page }) => { … } ` +
      `or ({ driver }). An automatic driver serves beforeAll and afterAll hooks only with scope: 'worker'.`,
  );
}
