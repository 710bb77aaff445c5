// A worker fixture cannot be set up a second time. But when `_isFailure()` is true at the end of a test, the worker runs
// its afterAll hooks, tears its fixtures down and leaves the remaining tests to a new one. The test's result does not
// come from that method.
import type { TestInfo } from '@playwright/test';

/** Ends the worker after this test, as a failure would. */
export function restartWorkerAfter(testInfo: TestInfo): void {
  Object.assign(testInfo, { _isFailure: () => true });
}
