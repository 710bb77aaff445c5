import type { FullResult, TestCase, TestResult as PlaywrightResult } from '@playwright/test/reporter';
import type { History } from '../../history/history';
import { localAttributes } from '../../model/attributes';
import type { TestResult } from '../../model/result';
import { isFailure, skipReasonOf } from '../../model/status';
import { countAs } from '../../playwright/verdict';
import { hidePlan } from '../../plan/test-plan';
import type { PlannedTest } from '../planned-test';
import type { Outcome } from '../read/outcome';
import { rowThatRan } from '../read/row';
import type { Extras } from '../record/extras';
import type { ListenerQueue } from './listener-queue';
import { RunningAttempt } from './running-attempt';

/** The outcome joins the result only when the listeners hear of it. */
interface Ended {
  result: TestResult;
  outcome: Outcome;
}

/**
 * Gives every attempt one start and one outcome, and every test one final outcome. An attempt that may be followed by
 * another is held until that one really starts, since a granted retry can fail to happen: the run is stopped, or
 * Playwright finds the error not worth retrying.
 */
export class Results {
  readonly tests: Map<TestCase, PlannedTest>;
  private readonly runningNow = new Map<TestCase, RunningAttempt>();
  /** The tests that have no final outcome yet, with their attempts that have ended. */
  private readonly open: Map<PlannedTest, Ended[]>;
  private readonly lastFailedInFile = new Map<string, string>();

  constructor(
    tests: PlannedTest[],
    readonly queue: ListenerQueue,
    private readonly history?: History,
  ) {
    this.tests = new Map(tests.map((test) => [test.testCase, test]));
    this.open = new Map(tests.map((test) => [test, []]));
  }

  isFinal(test: PlannedTest): boolean {
    return !this.open.has(test);
  }

  running(testCase: TestCase): RunningAttempt | undefined {
    return this.runningNow.get(testCase);
  }

  begin(test: PlannedTest, attempt?: PlaywrightResult, isBlocked = false): RunningAttempt {
    const result = startedResult(test, attempt, this.history);
    this.hidePlans(result);
    const held = this.open.get(test)!.at(-1);
    if (held) {
      const { outcome } = held;
      const reason = isFailure(outcome.status)
        ? "allowed by Playwright's retries"
        : 'run again with a test that failed';
      Object.assign(outcome, { retryReason: outcome.retryReason ?? reason, wasRetried: true });
      this.queue.retried(held.result, outcome);
      result.previousAttempts = [...held.result.previousAttempts, held.result];
    }
    this.queue.started(test, result);
    const running = new RunningAttempt(test, result, this.queue, isBlocked);
    this.runningNow.set(test.testCase, running);
    return running;
  }

  /** The failed attempt's result as it stands at its end, for decisions, which cannot wait for the listeners. */
  preview({ test, result }: RunningAttempt, outcome: Outcome, extras: Extras): TestResult {
    const previousAttempts = this.open.get(test)!.map((earlier) => ({ ...earlier.result, ...earlier.outcome }));
    const preview = {
      ...withExtras(result, extras),
      ...outcome,
      ...rowThatRan(test, result.testResult),
      previousAttempts,
    };
    // Read anew, since the history goes by this attempt's errors to recognize old causes.
    return this.history ? { ...preview, history: this.history.pastRunsOf(preview) } : preview;
  }

  end(running: RunningAttempt, outcome: Outcome, mayRerun: boolean, extras: Extras = {}): void {
    const { test, result } = running;
    this.hidePlans(result);
    this.runningNow.delete(test.testCase);
    this.open.get(test)!.push({ result: withExtras(result, extras), outcome });
    outcome.hooks = running.close(outcome);
    Object.assign(outcome, rowThatRan(test, result.testResult));

    if (outcome.error) this.lastFailedInFile.set(test.file, test.title);
    else if (outcome.didNotRun && !outcome.skipReason) {
      const cause = this.lastFailedInFile.get(test.file);
      outcome.skipReason = `Did not run: ${cause === undefined ? 'its worker stopped' : `"${cause}" failed`}`;
    }
    if (mayRerun) return;
    // This round of a serial group is its last, so the attempts that were held for it are final too.
    for (const member of test.serialGroup ?? [test]) {
      if (this.open.get(member)?.at(-1)?.result.retry === result.retry) this.finalize(member);
    }
  }

  /** Ends every test that has no final outcome yet. Returns those whose granted retry never came. */
  close(status: FullResult['status']): PlannedTest[] {
    const failed = this.open.size ? [...this.tests.values()].filter(({ testCase }) => !testCase.ok()) : [];
    const failedProjects = new Set(failed.map(({ context }) => context.name));
    const unretried: PlannedTest[] = [];
    for (const [test, ended] of this.open) {
      const reason = whyUnfinished(test, failedProjects, status);
      const running = this.running(test.testCase);
      if (running) this.end(running, { status: 'interrupted', skipReason: `Stopped: ${reason}` }, true);
      if (!ended.length) {
        const skipReason = test.isSkipped ? skipReasonOf(test.testCase.annotations) : `Did not run: ${reason}`;
        this.end(this.begin(test), { status: 'skipped', didNotRun: !test.isSkipped, skipReason }, true);
      }
      const { outcome } = ended.at(-1)!;
      if (outcome.retryReason) {
        outcome.retryReason += ', but Playwright did not run the retry';
        unretried.push(test);
      }
      this.finalize(test);
    }
    return unretried;
  }

  /** In the queue, which is after the blob reporter has stored the plan and before a listener hears of the result. */
  private hidePlans(result: TestResult): void {
    this.queue.add(() => {
      for (const annotated of [result.testCase, result.testResult]) if (annotated) hidePlan(annotated);
      return Promise.resolve();
    });
  }

  private finalize(test: PlannedTest): void {
    const ended = this.open.get(test)!;
    this.open.delete(test);
    const { result, outcome } = ended.at(-1)!;
    // A failure stands if no later attempt reached a verdict. Playwright would call a test flaky that skips its retry.
    const last = ended.findLast((each) => hasVerdict(each.outcome))?.outcome;
    const failure = last && last !== outcome && isFailure(last.status) ? last : undefined;
    if (failure) countAs(test.testCase, 'unexpected');
    this.queue.finished(test, result, failure ? standingFailure(failure, outcome) : outcome);
  }
}

function hasVerdict({ status, knownIssue }: Outcome): boolean {
  return status === 'passed' || isFailure(status) || knownIssue !== undefined;
}

/** The final outcome of a test whose failure was followed by an attempt without a verdict. */
export function standingFailure(failure: Outcome, { hooks, skipReason = 'It was skipped' }: Outcome): Outcome {
  return { ...failure, wasRetried: false, hooks, retryReason: `the retry gave no verdict. ${skipReason}` };
}

function withExtras(result: TestResult, { attributes = [], predecessors }: Extras): TestResult {
  for (const [key, value] of attributes) result.attributes.set(key, value);
  if (predecessors) result.prerequisites = [...new Set([...result.prerequisites, ...predecessors])];
  return result;
}

function startedResult(test: PlannedTest, attempt?: PlaywrightResult, history?: History): TestResult {
  const result: TestResult = Object.assign(test.describe(), {
    status: 'started' as const,
    errors: [],
    retry: attempt?.retry ?? 0,
    wasRetried: false,
    previousAttempts: [],
    didNotRun: false,
    prerequisites: test.prerequisiteIds,
    declaredIssues: test.knownIssues.map(({ issue, until }) => ({ issue, until })),
    startTime: attempt?.startTime ?? new Date(),
    duration: 0,
    attachments: [],
    logs: [],
    hooks: [],
    attributes: localAttributes(),
    testCase: test.testCase,
    testResult: attempt,
  });
  return history?.lendTo(result) ?? result;
}

function whyUnfinished({ testCase }: PlannedTest, failedProjects: Set<string>, status: FullResult['status']): string {
  const dependency = testCase.parent.project()?.dependencies.find((name) => failedProjects.has(name));
  if (dependency !== undefined) return `the project "${dependency}" failed`;
  if (status === 'interrupted') return 'the run was interrupted';
  return status === 'timedout' ? 'the run reached its global timeout' : 'the run stopped early';
}
