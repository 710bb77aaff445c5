import type { RetryAnalyzerSource } from '../model/analyzer';
import { processWide } from '../model/process-wide';

/** The part of a test's options that cannot travel as JSON. Known only in a process that has loaded the spec. */
export interface LiveOptions {
  row: unknown;
  retryAnalyzer?: RetryAnalyzerSource;
}

/** By the function that Playwright was given as the test's body, which is a new one for each test. */
export const liveOptions = processWide('live-options', () => new WeakMap<object, LiveOptions>());
