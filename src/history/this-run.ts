// What history keeps of a test's final result.
import type { TestResult } from '../model/result';
import { isFailure } from '../model/status';
import type { NewRun } from './timeline';

/** A failure counts as one even if it is tolerated or a known issue: the test has not passed. */
function hasFailed({ status, knownIssue }: TestResult): boolean {
  return isFailure(status) || knownIssue !== undefined;
}

/** An attempt that was skipped or interrupted says nothing about the test. */
function hasVerdict(attempt: TestResult): boolean {
  const { status, testResult } = attempt;
  if (!isFailure(status)) return status === 'passed' || hasFailed(attempt);
  // A failure whose retry never reached a verdict stands as the final result, and is among the earlier attempts too.
  return testResult?.status !== 'skipped' && testResult?.status !== 'interrupted';
}

/** The attempts that passed or failed. */
export function verdictsOf(result: TestResult): TestResult[] {
  return [...result.previousAttempts, result].filter(hasVerdict);
}

/** For a result that has a verdict. */
export function runOf(result: TestResult): NewRun {
  const attempts = verdictsOf(result);
  const failures = attempts.filter(hasFailed);
  const last = attempts.at(-1)!;
  return {
    startTime: attempts[0]!.startTime,
    repetition: result.testCase?.repeatEachIndex ?? 0,
    outcome: hasFailed(last) ? 'failed' : failures.length ? 'flaky' : 'passed',
    attempts: attempts.length,
    timeLost: Math.round(attempts.slice(0, -1).reduce((sum, { duration }) => sum + duration, 0)),
    causes: failures.map(({ cause }) => cause).filter((cause) => cause !== undefined),
    knownIssue: last.knownIssue?.issue,
  };
}
