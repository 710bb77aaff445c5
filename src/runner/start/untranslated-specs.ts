import { commandLine } from '../../config/command-line';
import type { PlannedTest } from '../planned-test';

/**
 * An error for each spec file that `writtenIn` cannot reach. Its locators would look for the original texts, so an
 * assertion such as `toBeHidden()` would pass whatever the page shows.
 */
export function untranslatedSpecs(tests: PlannedTest[], writtenIn?: string): string[] {
  // UI mode and editors load the specs in another process, so there no test is known to be ours.
  if (writtenIn === undefined || commandLine().isInteractive) return [];
  const { readsAs } =
    require('../../localization/recognize/languages') as typeof import('../../localization/recognize/languages');
  const messages = tests
    .filter(({ live, isSkipped }) => !live && !isSkipped)
    .flatMap(({ testCase }) => {
      const { name, use } = testCase.parent.project()!;
      const locale = (use as { messageLocale?: string }).messageLocale ?? use.locale ?? 'en-US';
      if (readsAs(locale, writtenIn)) return [];
      return (
        `localization.writtenIn cannot translate ${testCase.titlePath()[2]}, which runs in ${locale} (project ` +
        `"${name}"), because its "test" comes from @playwright/test. Import test from playwright-testng.`
      );
    });
  return [...new Set(messages)];
}
