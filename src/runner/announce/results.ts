import type { FullResult, TestResult as PlaywrightResult } from '@playwright/test/reporter';
import type { History } from '../../history/history';
import { localAttributes } from '../../model/attributes';
import type { TestResult } from '../../model/result';
import { isFailure, skipReasonOf } from '../../model/status';
import type { PlannedTest } from '../planned-test';
import type { Outcome } from '../read/outcome';
import type { Extras } from '../record/extras';
import { AttemptHooks } from './attempt-hooks';
import type { ListenerQueue } from './listener-queue';

/** A test's latest attempt. With neither `hooks` nor `held`, the test has its final outcome. */
interface Entry {
  result: TestResult;
  /** Present while the attempt runs. */
  hooks?: AttemptHooks;
  /** Present when it has ended, until that is announced. */
  held?: Outcome;
  lastFailure?: Outcome;
  /** The attempts before it, with their outcomes even if a slow listener has not heard of them yet. */
  earlier: TestResult[];
}

/**
 * Gives every attempt one start and one outcome, and every test one final outcome. An attempt that may be followed by
 * another is held until that one really starts, since a granted retry can fail to happen: the run is stopped, or
 * Playwright finds the error not worth retrying.
 */
export class Results {
  private readonly entries = new Map<PlannedTest, Entry>();
  private readonly lastFailedInFile = new Map<string, string>();

  constructor(
    private readonly tests: PlannedTest[],
    private readonly queue: ListenerQueue,
    private readonly history?: History,
  ) {}

  isFinal(test: PlannedTest): boolean {
    const entry = this.entries.get(test);
    return entry !== undefined && !entry.hooks && !entry.held;
  }

  /** The attempt that is running, if there is one. */
  running(test: PlannedTest): Required<Pick<Entry, 'result' | 'hooks'>> | undefined {
    const entry = this.entries.get(test);
    return entry?.hooks && (entry as Required<Entry>);
  }

  begin(test: PlannedTest, attempt?: PlaywrightResult, isBlocked = false): void {
    const result = startedResult(test, attempt, this.history);
    const hooks = new AttemptHooks(test.testCase, result, this.queue, isBlocked);
    const previous = this.entries.get(test);
    const entry: Entry = { result, hooks, earlier: [], lastFailure: previous?.lastFailure };
    if (previous?.held) {
      const { held } = previous;
      const reason = isFailure(held.status) ? "allowed by Playwright's retries" : 'run again with a test that failed';
      const outcome = { ...held, retryReason: held.retryReason ?? reason, wasRetried: true };
      this.queue.retried(previous.result, outcome);
      result.previousAttempts = [...previous.result.previousAttempts, previous.result];
      entry.earlier = [...previous.earlier, { ...previous.result, ...outcome }];
    }
    this.entries.set(test, entry);
    this.queue.started(test, result);
  }

  /** The failed attempt's result as it stands at its end, for decisions, which cannot wait for the listeners. */
  preview(test: PlannedTest, outcome: Outcome, extras: Extras): TestResult {
    const { result, earlier } = this.entries.get(test)!;
    return { ...withExtras(result, extras), ...outcome, previousAttempts: earlier };
  }

  end(test: PlannedTest, outcome: Outcome, mayRerun: boolean, extras: Extras = {}): void {
    const entry = this.entries.get(test)!;
    const result = withExtras(entry.result, extras);
    entry.held = { ...outcome, hooks: entry.hooks?.close(outcome) ?? [] };
    entry.hooks = undefined;

    if (isFailure(outcome.status)) entry.lastFailure = outcome;
    if (outcome.error) this.lastFailedInFile.set(test.file, test.title);
    else if (outcome.didNotRun && !outcome.skipReason) {
      const cause = this.lastFailedInFile.get(test.file);
      entry.held.skipReason = `Did not run: ${cause === undefined ? 'its worker stopped' : `"${cause}" failed`}`;
    }
    if (mayRerun) return;
    // This round of a serial group is its last, so the attempts that were held for it are final too.
    for (const member of test.serialGroup ?? [test]) {
      if (this.entries.get(member)?.result.retry === result.retry) this.finalize(member);
    }
  }

  /** Ends every test that has no final outcome yet. Returns those whose granted retry never came. */
  close(status: FullResult['status']): PlannedTest[] {
    const failedProjects = new Set(this.tests.flatMap(({ testCase, context }) => (testCase.ok() ? [] : context.name)));
    const unretried: PlannedTest[] = [];
    for (const test of this.tests) {
      if (this.isFinal(test)) continue;
      const reason = whyUnfinished(test, failedProjects, status);
      if (!this.entries.has(test)) {
        const skipReason = test.isSkipped ? skipReasonOf(test.testCase.annotations) : `Did not run: ${reason}`;
        this.begin(test);
        this.end(test, { status: 'skipped', didNotRun: !test.isSkipped, skipReason }, true);
      }
      if (this.running(test)) this.end(test, { status: 'interrupted', skipReason: `Stopped: ${reason}` }, true);
      const { held } = this.entries.get(test)!;
      if (held?.retryReason) {
        held.retryReason += ', but Playwright did not run the retry';
        unretried.push(test);
      }
      this.finalize(test);
    }
    return unretried;
  }

  private finalize(test: PlannedTest): void {
    const entry = this.entries.get(test)!;
    const { held, lastFailure } = entry;
    if (!held) return;
    entry.held = undefined;
    // A failure stands, as it does for Playwright, if its retry never reached a verdict.
    const stands = lastFailure && (held.didNotRun || held.status === 'interrupted') && !test.testCase.ok();
    const outcome = stands
      ? { ...lastFailure, hooks: held.hooks, retryReason: `the retry gave no verdict. ${held.skipReason}` }
      : held;
    this.queue.finished(test, entry.result, outcome);
  }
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
    prerequisites: [...new Set(test.needs.flatMap(({ tests }) => tests.map(({ id }) => id)))],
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
  // Read on demand: as objects, the past runs of a large suite would take much memory.
  if (history) Object.defineProperty(result, 'history', { enumerable: true, get: () => history.pastRunsOf(result) });
  return result;
}

function whyUnfinished({ testCase }: PlannedTest, failedProjects: Set<string>, status: FullResult['status']): string {
  const dependency = testCase.parent.project()?.dependencies.find((name) => failedProjects.has(name));
  if (dependency !== undefined) return `the project "${dependency}" failed`;
  if (status === 'interrupted') return 'the run was interrupted';
  return status === 'timedout' ? 'the run reached its global timeout' : 'the run stopped early';
}
