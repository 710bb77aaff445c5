import type { Suite, TestCase, TestResult as PlaywrightResult } from '@playwright/test/reporter';
import type { RetryOptions } from '../config/options';
import type { RetryAnalyzerSource } from '../model/analyzer';
import { obtain } from '../model/collections';
import type { TestResult } from '../model/result';
import { type LiveOptions, liveOptions } from '../plan/live-options';
import { readPlan } from '../plan/test-plan';
import { isPinned, retryLimit, setRerun } from '../playwright/retries';
import { bodyOf, serialGroupOf } from '../playwright/suite-tree';
import { unsupported } from '../playwright/unsupported';
import { neverReachedWorker } from '../playwright/verdict';
import { budgetSize } from '../retry/budget';
import { RetryPolicy } from '../retry/policy';
import { annotate, annotationTypes } from './carried';
import { fileKeyOf } from './prerequisites';

/**
 * Makes Playwright follow the retry policy, and tells for each ended attempt whether another may follow. The unit of
 * a retry is the test, or its whole serial group. Tests with no analyzer and no budget are left to Playwright.
 */
export class Retries {
  private readonly policy: RetryPolicy;
  /** Failed tests whose retry has not started yet. */
  private readonly waiting = new Set<TestCase>();
  private readonly exhaustedGroups = new Set<Suite>();
  private readonly delayEnds = new Map<Suite | TestCase, number>();
  private readonly groupTests = new Map<Suite, TestCase[]>();

  constructor(
    private readonly options: RetryOptions,
    testCount: number,
    private readonly onError: (message: string) => void,
  ) {
    this.policy = new RetryPolicy(budgetSize(options.budget, testCount), onError);
  }

  /** Returns the time before which this attempt must not start. */
  began(test: TestCase): number | undefined {
    this.waiting.delete(test);
    return this.delayEnds.get(serialGroupOf(test.parent) ?? test);
  }

  /** The tests that are retried together with this one, in order, itself included. */
  unitOf(test: TestCase): TestCase[] {
    const group = serialGroupOf(test.parent);
    return group ? obtain(this.groupTests, group, () => group.allTests()) : [test];
  }

  afterFailure(test: TestCase, attempt: PlaywrightResult, result: TestResult): boolean {
    const limit = retryLimit(test, attempt.errors);
    if (limit !== 0 && readPlan(test).hasAnalyzer && !liveOptionsOf(test)) {
      this.onError(unsupported(`the retryAnalyzer of "${test.title}" does not reach the runner`).message);
    }
    const rerun = this.isManaged(test) ? this.decide(test, attempt, result, limit) : attempt.retry < (limit ?? 0);
    const group = serialGroupOf(test.parent);
    if (rerun) this.waiting.add(test);
    else if (group) this.exhaustedGroups.add(group);
    return rerun;
  }

  /** For an attempt that passed, was skipped or did not run. */
  afterOther(test: TestCase, attempt: PlaywrightResult): boolean {
    const group = serialGroupOf(test.parent);
    if (!group && !neverReachedWorker(attempt)) return false;
    const unit = this.unitOf(test);
    if (group && this.exhaustedGroups.has(group)) return false;
    if (group && unit.some((member) => this.waiting.has(member))) return true;
    if (unit.every(({ expectedStatus }) => expectedStatus === 'skipped')) return false;
    if (neverReachedWorker(attempt)) return this.followCause(test, attempt);
    // A later test of the group may still fail.
    const hasRetriesLeft = (member: TestCase): boolean =>
      attempt.retry < (retryLimit(member) ?? (this.analyzerOf(member) ? Infinity : 0));
    return unit.slice(unit.indexOf(test) + 1).some(hasRetriesLeft);
  }

  /**
   * The tests after a failed beforeAll are skipped, and run again only if their own `retries` allow it. Left at 0 while
   * the failed test is retried and passes, they would never run, and the run would pass without them.
   */
  private followCause(test: TestCase, attempt: PlaywrightResult): boolean {
    const causes = [...this.waiting].filter((failed) => fileKeyOf(failed) === fileKeyOf(test));
    if ([test, ...causes].some((each) => this.isManaged(each))) setRerun(test, attempt.retry, causes.length > 0);
    return attempt.retry < test.retries;
  }

  private decide(test: TestCase, attempt: PlaywrightResult, result: TestResult, limit: number | undefined): boolean {
    const analyzer = this.analyzerOf(test);
    const { retry, delay, reason } = this.policy.decide({
      result,
      analyzer,
      limit: analyzer && isDebugging() ? 0 : limit,
    });
    for (const member of this.unitOf(test)) setRerun(member, attempt.retry, retry);

    let note = '';
    if (retry && delay > 0) {
      this.delayEnds.set(serialGroupOf(test.parent) ?? test, Date.now() + delay);
      note = liveOptionsOf(test)
        ? `, after ${delay} ms`
        : `, with no delay since its "test" is not from playwright-testng`;
    }
    annotate(attempt, retry ? annotationTypes.retry : annotationTypes.noRetry, reason + note);
    return retry;
  }

  private analyzerOf(test: TestCase): RetryAnalyzerSource | undefined {
    return liveOptionsOf(test)?.options.retryAnalyzer ?? this.options.analyzer;
  }

  private isManaged(test: TestCase): boolean {
    return (
      this.options.budget !== undefined || this.unitOf(test).some((each) => isPinned(each) || this.analyzerOf(each))
    );
  }
}

function liveOptionsOf(test: TestCase): LiveOptions | undefined {
  return liveOptions.get(bodyOf(test) ?? test);
}

function isDebugging(): boolean {
  return (
    !['', '0', 'false'].includes(process.env.PWDEBUG ?? '') || process.argv.some((arg) => /^--debug(=|$)/.test(arg))
  );
}
