// `--reporter` replaces the configured reporters, but not the one that PW_TEST_REPORTER names. That one runs last.
import type { TestResult } from '@playwright/test/reporter';

export function keepReporterLoaded(file: string): void {
  process.env.PW_TEST_REPORTER ||= file;
}

export function isKeptLoaded(file: string): boolean {
  return process.env.PW_TEST_REPORTER === file;
}

/** What the run is for, from the options that Playwright passes to a reporter. */
export function reporterMode(options: object): 'list' | 'test' | 'merge' {
  return (options as { _mode?: 'list' | 'test' | 'merge' })._mode ?? 'test';
}

/**
 * Calls back when the attempt has ended but before any reporter hears of it, for a reporter that runs last. The others
 * then see its decisions: `line` prints a vetoed failure, and `blob` stores the reason. Playwright assigns `status`
 * when it ends an attempt, and reads `errors` to add code frames just before it calls the reporters.
 */
export function beforeReporters(result: TestResult, callback: () => void): void {
  let { status, errors } = result;
  let ended = false;
  const accessor = { configurable: true, enumerable: true };
  Object.defineProperties(result, {
    status: {
      ...accessor,
      get: () => status,
      set(value: TestResult['status']) {
        status = value;
        ended = true;
      },
    },
    errors: {
      ...accessor,
      get() {
        if (ended) {
          ended = false;
          callback();
        }
        return errors;
      },
      set: (value: TestResult['errors']) => void (errors = value),
    },
  });
}
