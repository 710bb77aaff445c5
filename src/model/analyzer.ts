import { type Rule, rule } from '../input/rules';
import type { TestResult } from './result';

export interface RetryDecision {
  retry: boolean;
  /** Milliseconds to wait before the next attempt. The wait is not part of that attempt's timeout or duration. */
  delay?: number;
  /** Shown in the reports. */
  reason?: string;
}

export interface RetryLimits {
  /** How many more retries the ceiling and the budget allow this test. At 0, a `true` is overruled. */
  remaining: number;
}

/**
 * Decides whether a failed attempt is repeated. Each test and data row has its own instance, in the runner, so a
 * field keeps its value from one attempt to the next.
 *
 * @example
 * class RetryTwice implements RetryAnalyzer {
 *   private count = 0;
 *   retry(): boolean {
 *     return ++this.count <= 2;
 *   }
 * }
 */
export interface RetryAnalyzer {
  retry(result: TestResult, limits?: RetryLimits): boolean | RetryDecision;
}

/** A class or a factory function, since each test needs an analyzer of its own. */
export type RetryAnalyzerSource = (new () => RetryAnalyzer) | (() => RetryAnalyzer);

export const analyzerRule: Rule = rule(
  'a class or a factory function, such as MyAnalyzer or smartRetry(), so that each test gets its own instance',
  (value) => typeof value === 'function',
);
