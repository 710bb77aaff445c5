import type { TestResult as PlaywrightResult } from '@playwright/test/reporter';
import { isUnretriable, retryLimit } from '../../playwright/retries';
import { neverReachedWorker } from '../../playwright/verdict';
import type { EndedAttempt, Failure } from '../decide/verdict';
import type { PlannedTest } from '../planned-test';
import type { Outcome } from './outcome';

/** All that the decisions need to know from Playwright's objects. `failed` is for an attempt that failed. */
export function endedAttempt(
  test: PlannedTest,
  attempt: PlaywrightResult,
  outcome: Outcome,
  failed?: Pick<Failure, 'result' | 'coverage'>,
): EndedAttempt {
  const { status, didNotRun = false, failureKind } = outcome;
  const reachedWorker = !neverReachedWorker(attempt);
  const failure = failed && {
    ...failed,
    retryLimit: retryLimit(test.testCase, attempt.errors),
    isOutsideBody:
      !reachedWorker ||
      failureKind === 'setup' ||
      attempt.steps.some(({ category, error }) => category === 'hook' && !!error),
    isUnretriable: isUnretriable(failed.result.errors),
  };
  return { test, status, retry: attempt.retry, didNotRun, reachedWorker, workerIndex: attempt.workerIndex, failure };
}
