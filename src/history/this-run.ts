// What history keeps of a test's final result.
import type { TestResult } from '../model/result';
import { isFailure } from '../model/status';
import { continues, type Origin } from './origin';
import type { NewRun } from './timeline';

/** A failure counts as one even if it is tolerated or a known issue: the test has not passed. */
function hasFailed({ status, knownIssue }: TestResult): boolean {
  return isFailure(status) || knownIssue !== undefined;
}

/** An attempt that was skipped or interrupted says nothing about the test. */
function hasPassedOrFailed(attempt: TestResult): boolean {
  const { status, testResult } = attempt;
  if (!isFailure(status)) return status === 'passed' || hasFailed(attempt);
  // A failure whose retry neither passed nor failed stands as the final result, and is among the earlier attempts too.
  return testResult?.status !== 'skipped' && testResult?.status !== 'interrupted';
}

/** The attempts that passed or failed. */
export function countedAttemptsOf(result: TestResult): TestResult[] {
  return [...result.previousAttempts, result].filter(hasPassedOrFailed);
}

/** A result is one run, unless a merge has joined to it a rerun that the history does not take for the same code. */
export function attemptsByRun(result: TestResult, originOf: (attempt: TestResult) => Origin): TestResult[][] {
  const runs: TestResult[][] = [];
  for (const attempt of countedAttemptsOf(result)) {
    const before = runs.at(-1)?.at(-1);
    const goesOn =
      before && (before.testCase === attempt.testCase || continues(originOf(attempt), originOf(before).commit));
    if (goesOn) runs.at(-1)!.push(attempt);
    else runs.push([attempt]);
  }
  return runs;
}

/** For one or more attempts that passed or failed. */
export function runOf(attempts: TestResult[]): NewRun {
  const failures = attempts.filter(hasFailed);
  const last = attempts.at(-1)!;
  return {
    startTime: attempts[0]!.startTime,
    repetition: last.testCase?.repeatEachIndex ?? 0,
    outcome: hasFailed(last) ? 'failed' : failures.length ? 'flaky' : 'passed',
    attempts: attempts.length,
    timeLost: Math.round(attempts.slice(0, -1).reduce((sum, { duration }) => sum + duration, 0)),
    causes: failures.map(({ cause }) => cause).filter((cause) => cause !== undefined),
    knownIssue: last.knownIssue?.issue,
  };
}

/** A failed run, with the attempts of its rerun. */
export function joined(failed: NewRun, rerun: NewRun): NewRun {
  return {
    ...failed,
    outcome: rerun.outcome === 'failed' ? 'failed' : 'flaky',
    attempts: failed.attempts + rerun.attempts,
    timeLost: failed.timeLost + rerun.timeLost,
    causes: [...failed.causes, ...rerun.causes],
    knownIssue: rerun.knownIssue,
  };
}

/** A repetition that failed is flaky if another passed, since they ran the same code. */
export function amongRepetitions(run: NewRun, all: NewRun[]): NewRun {
  const isFlaky = run.outcome === 'failed' && !run.knownIssue && all.some(({ outcome }) => outcome !== 'failed');
  return isFlaky ? { ...run, outcome: 'flaky' } : run;
}
