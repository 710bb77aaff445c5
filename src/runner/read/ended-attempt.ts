import type { TestResult as PlaywrightResult } from '@playwright/test/reporter';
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
  };
  return { test, status, retry: attempt.retry, didNotRun, reachedWorker, failure };
}
