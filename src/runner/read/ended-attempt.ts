import type { TestResult as PlaywrightResult, TestStep } from '@playwright/test/reporter';
import { fromPlaywrightError, type TestError } from '../../model/error';
import type { TestResult } from '../../model/result';
import { isUnretriable, retryLimit } from '../../playwright/retries';
import { neverReachedWorker } from '../../playwright/verdict';
import type { EndedAttempt } from '../decide/verdict';
import type { PlannedTest } from '../planned-test';
import type { Outcome } from './outcome';

/** All that the decisions need to know from Playwright's objects. `failed` is the result of an attempt that failed. */
export function endedAttempt(
  test: PlannedTest,
  attempt: PlaywrightResult,
  outcome: Outcome,
  failed?: TestResult,
): EndedAttempt {
  const { status, didNotRun = false, failureKind } = outcome;
  const reachedWorker = !neverReachedWorker(attempt);
  const failure = failed && {
    result: failed,
    retryLimit: retryLimit(test.testCase, attempt.errors),
    isOutsideBody:
      !reachedWorker ||
      failureKind === 'setup' ||
      attempt.steps.some(({ category, error }) => category === 'hook' && !!error),
    isUnretriable: isUnretriable(failed.errors),
    lostErrors: failureKind === 'workerCrash' ? errorsOf(attempt.steps) : undefined,
  };
  return { test, status, retry: attempt.retry, didNotRun, reachedWorker, failure };
}

/** A step that has ended carries the soft failures inside it. A call that failed may have been caught. */
function errorsOf(steps: TestStep[]): TestError[] {
  return steps.flatMap(({ duration, category, error, steps: inner }) => {
    if (duration < 0) return errorsOf(inner);
    return error && category !== 'pw:api' ? fromPlaywrightError(error) : [];
  });
}
