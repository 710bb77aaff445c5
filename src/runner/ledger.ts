import type { TestCase, TestResult as PlaywrightResult } from '@playwright/test/reporter';
import type { TestResult } from '../model/result';
import { isFailure, skipReasonOf } from '../model/status';
import type { Announcer, Spans } from './announcer';
import { AttemptSteps } from './attempt-steps';
import { carriedBy } from './carried';
import { fileKeyOf, type Prerequisites } from './prerequisites';
import { type Outcome, startedResult } from './results';

interface Entry {
  result: TestResult;
  /** Present while the attempt runs. */
  steps?: AttemptSteps;
  /** Present when it has ended, until that is announced. */
  held?: Outcome;
  lastFailure?: Outcome;
  isFinal: boolean;
}

/**
 * Gives every attempt one start and one outcome, and every test one final outcome. An attempt that may be followed by
 * another is held until that one really starts, since a granted retry can fail to happen: the run is stopped, or
 * Playwright finds the error not worth retrying.
 */
export class Ledger {
  private readonly entries = new Map<TestCase, Entry>();
  private readonly lastFailedInFile = new Map<string, string>();

  constructor(
    private readonly spans: Map<TestCase, Spans>,
    private readonly prerequisites: Prerequisites,
    private readonly announcer: Announcer,
  ) {}

  isFinal(test: TestCase): boolean {
    return this.entries.get(test)?.isFinal ?? false;
  }

  /** The steps of the attempt that is running. */
  stepsOf(test: TestCase): AttemptSteps | undefined {
    return this.entries.get(test)?.steps;
  }

  begin(test: TestCase, attempt?: PlaywrightResult): void {
    const spans = this.spans.get(test)!;
    const result = startedResult(test, spans.context.subject, attempt);
    result.prerequisites = this.prerequisites.of(test).map(({ id }) => id);

    const previous = this.entries.get(test);
    if (previous?.held) {
      const reason = isFailure(previous.held.status)
        ? "allowed by Playwright's retries"
        : 'run again with a test that failed';
      this.announcer.retried(previous.result, { ...previous.held, retryReason: previous.held.retryReason ?? reason });
      result.previousAttempts = [...previous.result.previousAttempts, previous.result];
    }
    const steps = new AttemptSteps(test, result, this.announcer);
    this.entries.set(test, { result, steps, lastFailure: previous?.lastFailure, isFinal: false });
    this.announcer.started(result, spans);
  }

  /** The running attempt's result as it will be announced, for a decision that cannot wait for the listeners. */
  preview(test: TestCase, outcome: Outcome): TestResult {
    return { ...takeOverCarried(this.entries.get(test)!.result), ...outcome };
  }

  end(test: TestCase, outcome: Outcome, mayRerun: boolean): void {
    const entry = this.entries.get(test)!;
    takeOverCarried(entry.result);
    entry.held = { ...outcome, hooks: entry.steps?.close(outcome) ?? [] };
    entry.steps = undefined;

    if (isFailure(outcome.status)) {
      entry.lastFailure = outcome;
      this.lastFailedInFile.set(fileKeyOf(test), test.title);
    } else if (outcome.didNotRun && !outcome.skipReason) {
      const cause = this.lastFailedInFile.get(fileKeyOf(test));
      entry.held.skipReason =
        cause === undefined ? 'Did not run: its worker stopped' : `Did not run: "${cause}" failed`;
    }
    if (!mayRerun) this.finalize(test);
  }

  /** Announces the held attempts of one round of a serial group, which will not run again. */
  release(tests: TestCase[], retry: number): void {
    for (const test of tests) if (this.entries.get(test)?.result.retry === retry) this.finalize(test);
  }

  /** Ends every test that has no final outcome yet. Returns those whose granted retry never came. */
  close(reasonFor: (test: TestCase) => string): TestCase[] {
    const unretried: TestCase[] = [];
    for (const test of this.spans.keys()) {
      if (!this.entries.has(test)) {
        const didNotRun = test.expectedStatus !== 'skipped';
        const skipReason = didNotRun ? `Did not run: ${reasonFor(test)}` : skipReasonOf(test.annotations);
        this.begin(test);
        this.end(test, { status: 'skipped', didNotRun, skipReason }, false);
      }
      const { steps, held } = this.entries.get(test)!;
      if (steps) this.end(test, { status: 'interrupted', skipReason: `Stopped: ${reasonFor(test)}` }, false);
      if (held?.retryReason) {
        held.retryReason += ', but Playwright did not run the retry';
        unretried.push(test);
      }
      this.finalize(test);
    }
    return unretried;
  }

  private finalize(test: TestCase): void {
    const entry = this.entries.get(test)!;
    const { held, lastFailure } = entry;
    if (!held) return;
    entry.held = undefined;
    entry.isFinal = true;
    // A failure stands, as it does for Playwright, if its retry never reached a verdict.
    const stands = lastFailure && (held.didNotRun || held.status === 'interrupted') && test.outcome() === 'unexpected';
    const outcome = stands
      ? { ...lastFailure, hooks: held.hooks, retryReason: `the retry gave no verdict. ${held.skipReason}` }
      : held;
    this.announcer.finished(entry.result, outcome, this.spans.get(test)!);
  }
}

function takeOverCarried(result: TestResult): TestResult {
  const { attributes = [], predecessors } = result.testResult ? carriedBy(result.testResult) : {};
  for (const [key, value] of attributes) result.attributes.set(key, value);
  if (predecessors) result.prerequisites = [...new Set([...result.prerequisites, ...predecessors])];
  return result;
}
