import {
  type Expect,
  mergeTests as mergePlaywrightTests,
  type PlaywrightTestArgs,
  type PlaywrightTestOptions,
  type PlaywrightWorkerArgs,
  type PlaywrightWorkerOptions,
} from '@playwright/test';
import { currentMessages } from './current-messages';
import type { RawTest } from './declare/raw-test';
import { wrapTest } from './declare/wrap';
import { fixtureTest, type TestNGFixtures } from './fixtures';
import { createExpect } from './matchers';
import type { AnyTest, TestFixturesOf, TestNGType, WorkerFixturesOf } from './types';

type OwnTestFixtures = PlaywrightTestArgs & PlaywrightTestOptions & TestNGFixtures;
type OwnWorkerFixtures = PlaywrightWorkerArgs & PlaywrightWorkerOptions;

/**
 * Playwright's `expect`, with `toHaveMessage`, `toMatchMessage` and `toThrowMessage`.
 *
 * @example
 * await expect(page.getByRole('alert')).toHaveMessage('cart.tooFew', [1]);
 */
export const expect: Expect = createExpect(currentMessages);

function wrap<T extends object, W extends object>(raw: AnyTest): TestNGType<T, W> {
  return wrapTest(raw as unknown as RawTest, expect) as unknown as TestNGType<T, W>;
}

/**
 * Playwright's `test`, with worker listeners, failure evidence, test options and the `messages` fixture.
 *
 * @example
 * test('pays', { description: 'Pays by card' }, async ({ page, messages }) => {
 *   await page.getByRole('button', { name: messages.format('cart.pay') }).click();
 * });
 */
export const test: TestNGType<OwnTestFixtures, OwnWorkerFixtures> = wrap(fixtureTest);

/**
 * Playwright's `mergeTests`, whose result keeps all that our `test` adds.
 *
 * @example
 * export const test = mergeTests(databaseTest, accessibilityTest);
 */
export function mergeTests<List extends AnyTest[]>(
  ...tests: List
): TestNGType<OwnTestFixtures & TestFixturesOf<List>, OwnWorkerFixtures & WorkerFixturesOf<List>> {
  return wrap(mergePlaywrightTests(fixtureTest, ...tests));
}
