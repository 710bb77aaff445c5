// What history keeps of a test's final result.
import type { TestResult } from '../model/result';
import { isFailure } from '../model/status';
import type { StoredRun } from './timeline';

/** A failure counts as one even if it is tolerated or a known issue: the test has not passed. */
function hasFailed({ status, knownIssue }: TestResult): boolean {
  return isFailure(status) || knownIssue !== undefined;
}

/** The attempts that passed or failed. One that was skipped or interrupted says nothing about the test. */
export function verdictsOf(result: TestResult): TestResult[] {
  // A failure whose retry never reached a verdict stands as the final result, and is among the earlier attempts too.
  const isRepeated = (attempt: TestResult): boolean =>
    isFailure(attempt.status) && ['skipped', 'interrupted'].includes(attempt.testResult?.status ?? '');
  return [...result.previousAttempts, result].filter(
    (attempt) => attempt.status === 'passed' || (hasFailed(attempt) && !isRepeated(attempt)),
  );
}

/** For a result that has a verdict. */
export function runOf(result: TestResult): Omit<StoredRun, 'order'> {
  const attempts = verdictsOf(result);
  const failures = attempts.filter(hasFailed);
  const last = attempts.at(-1)!;
  return {
    startTime: attempts[0]!.startTime,
    repetition: result.testCase?.repeatEachIndex ?? 0,
    outcome: hasFailed(last) ? 'failed' : failures.length ? 'flaky' : 'passed',
    attempts: attempts.length,
    timeLost: Math.round(attempts.slice(0, -1).reduce((sum, { duration }) => sum + duration, 0)),
    causes: failures.flatMap(({ cause }) => cause ?? []),
    knownIssue: last.knownIssue?.issue,
  };
}
