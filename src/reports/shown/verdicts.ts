import type { TestStatus } from '../../model/result';
import type { ShownResult, ShownSuite } from './types';

/** What the reports count and filter by, worst first. Each test has exactly one. */
const verdicts = ['failed', 'flaky', 'known', 'tolerated', 'skipped', 'passed'] as const;
export type Verdict = (typeof verdicts)[number];

interface Look {
  verdict: Verdict;
  label: string;
}

const looks: Record<TestStatus, Look> = {
  failed: { verdict: 'failed', label: 'Failed' },
  timedOut: { verdict: 'failed', label: 'Timed out' },
  withinPercentage: { verdict: 'tolerated', label: 'Tolerated' },
  skipped: { verdict: 'skipped', label: 'Skipped' },
  interrupted: { verdict: 'skipped', label: 'Interrupted' },
  started: { verdict: 'skipped', label: 'Started' },
  passed: { verdict: 'passed', label: 'Passed' },
};

export function lookOfAttempt({ status, knownIssue, marking }: ShownResult): Look {
  if (knownIssue) return { verdict: 'known', label: 'Known issue' };
  if (status === 'passed' && marking === 'fail') return { verdict: 'passed', label: 'Expected failure' };
  return status === 'skipped' && marking === 'fixme' ? { verdict: 'skipped', label: 'Fixme' } : looks[status];
}

/** A test that has ended on a known issue counts as that in every report, whatever its earlier attempts did. */
export function lookOfTest(result: ShownResult): Look {
  return result.isFlaky && !result.knownIssue ? { verdict: 'flaky', label: 'Flaky' } : lookOfAttempt(result);
}

export function rankOf(result: ShownResult): number {
  return verdicts.indexOf(lookOfTest(result).verdict);
}

/** The tests that have one of these verdicts. */
export function withVerdict({ results }: ShownSuite, ...wanted: Verdict[]): ShownResult[] {
  return results.filter((result) => wanted.includes(lookOfTest(result).verdict));
}

/** As `withVerdict`, by the last attempt alone: a flaky test has passed. */
export function endedAs({ results }: ShownSuite, ...wanted: Verdict[]): ShownResult[] {
  return results.filter((result) => wanted.includes(lookOfAttempt(result).verdict));
}

export interface Total {
  verdict: Verdict;
  count: number;
  /** To follow the count. */
  noun: string;
}

/** The number of failed tests, even if that is 0, and of the tests of each other verdict that occurs. */
export function totalsOf(suite: ShownSuite): Total[] {
  return verdicts.flatMap((verdict) => {
    const count = withVerdict(suite, verdict).length;
    const noun = verdict === 'known' ? `known issue${count === 1 ? '' : 's'}` : verdict;
    return count || verdict === 'failed' ? { verdict, count, noun } : [];
  });
}

const runLabels: Record<ShownSuite['status'], string> = {
  started: 'Run unfinished',
  passed: 'Run passed',
  failed: 'Run failed',
  timedOut: 'Run timed out',
  interrupted: 'Run interrupted',
};

export function runLabel({ status }: ShownSuite): string {
  return runLabels[status];
}
