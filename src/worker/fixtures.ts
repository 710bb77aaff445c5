import { test as playwrightTest, type TestInfo } from '@playwright/test';
import { active, missingReporter, missingWithTestNG } from '../config/settings';
import type { Messages } from '../messages';
import type { TestContext, TestParameters, TestResult } from '../model/result';
import { Store } from '../model/store';
import { openIsolatedWorld } from '../playwright/isolated-world';
import { autoForAllHooks, isInSuiteHook } from '../playwright/stages';
import { checkFilesFinished } from '../playwright/suite-tree';
import { Attempt, type AttemptSetup } from './attempt';
import { latest } from './current';
import { currentMessages, followMessages, messageLocaleOf } from './current-messages';
import { followLanguage, followProjectLanguage } from './translation';

export interface TestNGFixtures {
  /** The message bundles, in the test's `messageLocale`. */
  messages: Messages;
  /** This attempt's result. */
  testResult: TestResult;
  /** The project's name, parameters and shared attributes. */
  testContext: TestContext;
  /** The project's `use.parameters`, over those of the config. */
  parameters: TestParameters;
}

let store: Store | undefined;

function attemptFor(testInfo: TestInfo, given: Omit<AttemptSetup, 'testInfo' | 'settings' | 'store'>): Attempt {
  if (latest.attempt?.result.testInfo === testInfo) return latest.attempt;
  const { settings } = active;
  if (!settings) throw missingWithTestNG();
  store ??= Store.inherited();
  if (!store) throw missingReporter();
  checkFilesFinished();
  return (latest.attempt = new Attempt({ testInfo, settings, store, ...given }));
}

/** Playwright's `test` with the fixtures that every feature needs. None of them starts a browser. */
export const fixtureTest = playwrightTest.extend<{ _testng: Attempt }>({
  messageLocale: [undefined, { option: true, box: 'self' }] as never,

  _testng: [
    async ({ playwright, locale, messageLocale, timezoneId, screenshot }, use, testInfo) => {
      const attempt = attemptFor(testInfo, {
        playwright,
        locale: messageLocaleOf({ messageLocale, locale }),
        timeZone: timezoneId,
        screenshot,
        messages: currentMessages,
      });
      const forSuiteHook = isInSuiteHook(testInfo);
      await openIsolatedWorld(playwright.selectors);
      await attempt.enter(forSuiteHook);
      followMessages(Reflect.get(testInfo.project.use, 'messages'));
      followLanguage();
      await use(attempt);
      await attempt.leave(forSuiteHook);
    },
    // A timeout of the fixture's own keeps a retry delay out of the test's timeout and duration.
    { auto: autoForAllHooks, box: 'self', timeout: 0, title: 'playwright-testng' },
  ],

  page: [
    async ({ page, _testng }, use) => {
      _testng.evidence.usePage(page);
      await use(page);
    },
    { scope: 'test', box: 'self' },
  ],
});

/**
 * What only a suite with worker fixtures of its own needs. Playwright gives tests with different worker fixtures
 * different workers, and orders and shards them by that. So these must not set our `test` apart from Playwright's.
 */
export const workerFixtureTest = fixtureTest.extend<
  object,
  { _testngWorker: void; _testngCleanups: (() => unknown)[] }
>({
  _testngWorker: [
    async ({ playwright }, use, workerInfo) => {
      followProjectLanguage(playwright, workerInfo);
      await use();
    },
    { scope: 'worker', auto: true, box: true },
  ],

  // What `Attempt.cleanups` is to a test's fixtures, for a driver with the worker's scope.
  _testngCleanups: [
    async ({}, use) => {
      const cleanups: (() => unknown)[] = [];
      await use(cleanups);
      await Promise.all(cleanups.map((cleanup) => cleanup()));
    },
    { scope: 'worker', box: 'self', timeout: 0 },
  ],
});
