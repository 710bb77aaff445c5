import type { TestResult as PlaywrightResult } from '@playwright/test/reporter';
import type { JsonValue } from '../../model/json';
import { readPlan } from '../../plan/test-plan';
import type { PlannedTest } from '../planned-test';

/**
 * The attempt's row, if that is not the one that the runner has. Each worker calls the data provider anew, and its
 * plan of the test comes back among the result's annotations.
 */
export function rowThatRan({ plan }: PlannedTest, attempt?: PlaywrightResult): { row: JsonValue } | undefined {
  if (plan.row === undefined || !attempt) return undefined;
  const { row = plan.row } = readPlan(attempt);
  return JSON.stringify(row) === JSON.stringify(plan.row) ? undefined : { row };
}

export function changingRowsWarning({ title, testCase }: PlannedTest): string {
  return (
    `The data provider of "${title}" in ${testCase.titlePath()[2]} gives other rows in each process, so a retry gets ` +
    `another row. Reports show the row that ran. Make random values in the test's body, or give them a fixed seed.`
  );
}
