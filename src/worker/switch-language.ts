import { check } from '../input/rules';
import { aLocale } from '../messages';
import { isInSuiteHook } from '../playwright/stages';
import { currentAttempt } from './current';
import { followLanguage } from './translation';

/**
 * Sets the test's language for the rest of the attempt: for the matchers, the `messages` fixture, the audit and
 * `writtenIn`. Call it next to the action with which the user picks the language. It does not change the browser.
 *
 * @example
 * await page.getByRole('link', { name: 'Deutsch' }).click();
 * switchLanguage('de');
 */
export function switchLanguage(locale: string): void {
  check(locale, aLocale, 'The argument of switchLanguage()');
  const attempt = currentAttempt('switchLanguage()');
  if (isInSuiteHook(attempt.testInfo)) {
    throw new Error(
      'switchLanguage() holds for one test, so it cannot be called in beforeAll or afterAll. ' +
        `For a group of tests, write test.use({ messageLocale: '${locale}' }).`,
    );
  }
  attempt.switchLanguage(locale);
  followLanguage();
}
