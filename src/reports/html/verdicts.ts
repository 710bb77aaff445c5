import type { TestResult, TestStatus } from '../../model/result';
import { isFlaky } from '../../model/status';

/** What the page counts and filters by, worst first. Each test has exactly one. */
export const verdicts = ['failed', 'flaky', 'tolerated', 'skipped', 'passed'] as const;
export type Verdict = (typeof verdicts)[number];

const looks: Record<TestStatus, { verdict: Verdict; label: string }> = {
  failed: { verdict: 'failed', label: 'Failed' },
  timedOut: { verdict: 'failed', label: 'Timed out' },
  withinPercentage: { verdict: 'tolerated', label: 'Tolerated' },
  skipped: { verdict: 'skipped', label: 'Skipped' },
  interrupted: { verdict: 'skipped', label: 'Interrupted' },
  started: { verdict: 'skipped', label: 'Started' },
  passed: { verdict: 'passed', label: 'Passed' },
};

export function lookOfAttempt({ status }: TestResult): { verdict: Verdict; label: string } {
  return looks[status];
}

export function lookOfTest(result: TestResult): { verdict: Verdict; label: string } {
  return isFlaky(result) ? { verdict: 'flaky', label: 'Flaky' } : lookOfAttempt(result);
}

export function rankOf(result: TestResult): number {
  return verdicts.indexOf(lookOfTest(result).verdict);
}

/** The verdicts that occur, each with its number of tests. */
export function countVerdicts(results: TestResult[]): [Verdict, number][] {
  return verdicts
    .map((verdict, rank): [Verdict, number] => [verdict, results.filter((result) => rankOf(result) === rank).length])
    .filter(([, count]) => count > 0);
}
