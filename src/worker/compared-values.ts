import type { TestInfo } from '@playwright/test';
import type { Settings } from '../config/settings';
import type { JournalEntry } from '../model/handover';
import { readPlan } from '../plan/test-plan';
import { onErrorThrown } from '../playwright/recorded-errors';

/** Gives the runner the values of each comparison that fails. Only a known issue needs them. */
export function handOverValues(
  testInfo: TestInfo,
  settings: Settings,
  tellRunner: (entry: JournalEntry) => void,
): void {
  onErrorThrown(testInfo, (thrown) => {
    if (!settings.knownIssues?.length && !readPlan(testInfo).knownIssues) return;
    const { valuesIn } = require('../failures/print-values') as typeof import('../failures/print-values');
    for (const errorData of valuesIn(thrown)) tellRunner({ errorData });
  });
}
