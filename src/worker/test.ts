import {
  type Expect,
  expect as playwrightExpect,
  mergeTests as mergePlaywrightTests,
  type PlaywrightTestArgs,
  type PlaywrightTestOptions,
  type PlaywrightWorkerArgs,
  type PlaywrightWorkerOptions,
} from '@playwright/test';
import type { RawTest } from './declare/raw-test';
import { unwrapTest, wrapTest } from './declare/wrap';
import { fixtureTest, type TestNGFixtures } from './fixtures';
import { matchers } from './matchers';
import type { AnyTest, MergedFixtures, TestNGType, WorkerFixturesOf } from './types';

type OwnTestFixtures = PlaywrightTestArgs & Omit<PlaywrightTestOptions, 'parameters'> & TestNGFixtures;
type OwnWorkerFixtures = PlaywrightWorkerArgs & PlaywrightWorkerOptions;

// extend() also adds to the `expect` that it is called on. So ours can be Playwright's very own, which has whatever a
// suite adds to it later. A matcher that the suite has added already keeps its name.
playwrightExpect.extend(
  Object.fromEntries(Object.entries(matchers).filter(([name]) => !Reflect.get(playwrightExpect, name))),
);

/**
 * Playwright's `expect`, with the message matchers.
 *
 * @example
 * await expect(page.getByRole('alert')).toHaveMessage('cart.tooFew', [1]);
 */
export const expect: Expect = playwrightExpect;

function wrap<T extends object, W extends object>(raw: AnyTest): TestNGType<T, W> {
  return wrapTest(raw as unknown as RawTest) as unknown as TestNGType<T, W>;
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
): TestNGType<MergedFixtures<OwnTestFixtures, List>, OwnWorkerFixtures & WorkerFixturesOf<List>> {
  return wrap(mergePlaywrightTests(fixtureTest, ...tests.map(unwrapTest)));
}
