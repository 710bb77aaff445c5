import type { Suite, TestCase, TestResult as PlaywrightResult } from '@playwright/test/reporter';
import type { TestResult } from '../model/result';
import { readPlan } from '../plan/test-plan';
import { serialGroupOf } from '../playwright/suite-tree';
import { neverReachedWorker, tolerate } from '../playwright/verdict';
import { annotate, annotationTypes } from './carried';

/** Applies `successPercentage` to tests that have finally failed. */
export class Tolerance {
  private readonly used = new Map<Suite, number>();

  consider(test: TestCase, attempt: PlaywrightResult, { failureKind }: TestResult): void {
    const { invocations } = readPlan(test);
    if (!invocations) return;
    const failedInHook =
      failureKind === 'setup' || attempt.steps.some(({ category, error }) => category === 'hook' && error);
    // After most of these Playwright skips other tests, and a tolerated failure would let the run pass without them.
    if (failedInHook || neverReachedWorker(attempt) || serialGroupOf(test.parent)) return;

    // An invocation that a filter left out may have failed, so it uses up the allowance too.
    const used = this.used.get(test.parent) ?? invocations.count - test.parent.tests.length;
    if (used >= invocations.allowance) return;
    this.used.set(test.parent, used + 1);
    tolerate(test, attempt);
    const { allowance, count } = invocations;
    annotate(
      attempt,
      annotationTypes.tolerated,
      `Failure ${used + 1} of the ${allowance} that successPercentage allows in ${count} invocations`,
    );
  }
}
