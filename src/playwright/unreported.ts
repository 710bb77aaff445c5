// A call that is marked as internal gets no step. Without the method, collecting evidence shows up as steps.
import type { Page } from '@playwright/test';

/** Runs Playwright calls without steps in the reports and the trace. */
export function unreported<T>(page: Page, calls: () => Promise<T>): Promise<T> {
  const internals = page as { _wrapApiCall?: (calls: () => Promise<T>, options: { internal: true }) => Promise<T> };
  return internals._wrapApiCall ? internals._wrapApiCall(calls, { internal: true }) : calls();
}
