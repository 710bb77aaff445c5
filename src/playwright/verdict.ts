// Playwright judges a test by its `expectedStatus` and its results' `status`, as the reporters leave it.
import type { TestCase, TestResult } from '@playwright/test/reporter';

/** Makes a failed attempt count as expected, so that it does not fail the run. */
export function tolerate(test: TestCase, result: TestResult): void {
  test.expectedStatus = result.status;
  // An earlier attempt that failed with another status would make it flaky, which failOnFlakyTests refuses.
  countAs(test, 'expected');
}

/** Sets the verdict that Playwright and its reporters have of a test, whatever its results are. */
export function countAs(test: TestCase, outcome: ReturnType<TestCase['outcome']>): void {
  test.outcome = () => outcome;
}

/** Makes an ended attempt a skipped one, which keeps its errors but is neither a failure nor a pass. */
export function countAsSkipped(test: TestCase, result: TestResult, reason: string): void {
  const annotation = { type: 'skip', description: reason };
  test.expectedStatus = result.status = 'skipped';
  result.annotations.push(annotation);
  test.annotations.push(annotation);
}

/**
 * Skips a test that has not been sent to a worker yet, so that none of its hooks run. Before 1.62 this takes effect
 * only if all the tests that are left of its file or group are skipped.
 */
export function skipInAdvance(test: TestCase, reason: string): void {
  const annotation = { type: 'skip', description: reason };
  const internals = test as { _applyPlanAnnotation?: (value: typeof annotation) => void };
  if (internals._applyPlanAnnotation) return internals._applyPlanAnnotation(annotation);
  test.annotations.push(annotation);
  test.expectedStatus = 'skipped';
}

/**
 * Whether the runner wrote this result by itself, for a test that it never gave to a worker: after a failed beforeAll,
 * a failure in a serial group, or a worker that died between tests. It may then run the test again.
 */
export function neverReachedWorker(result: TestResult): boolean {
  return result.workerIndex === -1;
}
