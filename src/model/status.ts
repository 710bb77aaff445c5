// Questions about a result that the runner, the workers and the reports must answer in the same way.
import type { TestResult as PlaywrightResult } from '@playwright/test/reporter';
import type { TestError } from './error';
import type { Tally, TestResult, TestStatus } from './result';

/** Whether the attempt failed, even if `successPercentage` tolerates that. */
export function isFailure(status: TestStatus): boolean {
  return status === 'failed' || status === 'timedOut' || status === 'withinPercentage';
}

/** Our status for Playwright's pair of actual and expected status. */
export function statusOf(actual: PlaywrightResult['status'], expected: PlaywrightResult['status']): TestStatus {
  if (actual === 'skipped' || actual === 'interrupted') return actual;
  if (actual === expected) return 'passed';
  return actual === 'timedOut' ? 'timedOut' : 'failed';
}

/** The errors of a failed attempt. Playwright records none for a `test.fail` test that passes. */
export function failureErrors(errors: TestError[]): TestError[] {
  return errors.length ? errors : [{ name: 'Error', message: 'Expected to fail, but passed.' }];
}

/** The description of the last `skip` or `fixme` annotation. */
export function skipReasonOf(annotations: readonly { type: string; description?: string }[]): string | undefined {
  return annotations.findLast(({ type }) => type === 'skip' || type === 'fixme')?.description;
}

/** Whether the test failed at first, and then ended with this attempt, which passed or met a known issue. */
export function isFlaky({ status, knownIssue, wasRetried, previousAttempts }: TestResult): boolean {
  const isGreen = status === 'passed' || knownIssue !== undefined;
  return isGreen && !wasRetried && previousAttempts.some((attempt) => isFailure(attempt.status));
}

/** Whether a skipped test is still to be run. */
export function isUnfinished({ didNotRun, status }: TestResult): boolean {
  return didNotRun || status === 'interrupted';
}

/** The text of the last `description` annotation. */
export function descriptionOf(annotations: readonly { type: string; description?: string }[]): string | undefined {
  return annotations.findLast(({ type }) => type === 'description')?.description;
}

export function emptyTally(): Tally {
  return { passed: [], failed: [], skipped: [], withinPercentage: [], flaky: [], knownIssues: [], retried: [] };
}

/** Each test's last attempt. */
export function finalsOf({ passed, failed, withinPercentage, skipped }: Tally): TestResult[] {
  return passed.concat(failed, withinPercentage, skipped);
}
