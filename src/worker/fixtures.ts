import { test as playwrightTest, type TestInfo } from '@playwright/test';
import { active, missingReporter, missingWithTestNG } from '../config/settings';
import type { Messages } from '../messages';
import type { TestContext, TestParameters, TestResult } from '../model/result';
import { Store } from '../model/store';
import { autoForAllHooks, isInSuiteHook } from '../playwright/stages';
import { Attempt, type AttemptSetup } from './attempt';
import { latest } from './current';
import { messagesOf } from './current-messages';

export interface TestNGFixtures {
  /** The message bundles, in the test's `locale`. */
  messages: Messages;
  /** This attempt's result. */
  testResult: TestResult;
  /** The project's name, parameters and shared attributes. */
  testContext: TestContext;
  /** The project's `use.parameters`, over those of the config. */
  parameters: TestParameters;
}

function attemptFor(testInfo: TestInfo, given: Omit<AttemptSetup, 'testInfo' | 'settings' | 'store'>): Attempt {
  if (latest.attempt?.result.testInfo === testInfo) return latest.attempt;
  const { settings } = active;
  if (!settings) throw missingWithTestNG();
  const store = Store.inherited();
  if (!store) throw missingReporter();
  return (latest.attempt = new Attempt({ testInfo, settings, store, ...given }));
}

/** Playwright's `test` with our fixtures, before it is wrapped. None of them needs a browser. */
export const fixtureTest = playwrightTest.extend<TestNGFixtures & { _testng: Attempt }>({
  parameters: [{}, { option: true, box: 'self' }],

  _testng: [
    async ({ playwright, locale, screenshot }, use, testInfo) => {
      const attempt = attemptFor(testInfo, { playwright, locale: locale ?? 'en-US', screenshot });
      const forSuiteHook = isInSuiteHook(testInfo);
      await attempt.enter(forSuiteHook);
      await use(attempt);
      await attempt.leave(forSuiteHook);
    },
    // A clock of its own keeps a retry delay out of the test's timeout and duration.
    { auto: autoForAllHooks, box: 'self', timeout: 0, title: 'playwright-testng' },
  ],

  page: [
    async ({ page, _testng }, use) => {
      _testng.evidence.usePage(page);
      await use(page);
    },
    { scope: 'test', box: 'self' },
  ],

  messages: [({ _testng }, use) => use(messagesOf(_testng)), { box: 'self' }],
  testResult: [({ _testng }, use) => use(_testng.result), { box: 'self' }],
  testContext: [({ _testng }, use) => use(_testng.result.context), { box: 'self' }],
});
