import type { TestResult as PlaywrightResult } from '@playwright/test/reporter';
import { commandLine } from '../config/command-line';
import { writeClearance } from '../model/handover';
import type { Store } from '../model/store';
import { unsupported } from '../playwright/unsupported';
import { neverReachedWorker } from '../playwright/verdict';
import { Standings } from '../retry/standing';
import type { Results } from './announce/results';
import { Dependents } from './decide/dependents';
import { KnownIssues } from './decide/known-issues';
import { Retries } from './decide/retry';
import { SuccessPercentage } from './decide/success-percentage';
import { decide, type Decision } from './decide/verdict';
import type { PlannedTest } from './planned-test';
import { endedAttempt } from './read/ended-attempt';
import { gatherExtras } from './read/extras';
import { readOutcome } from './read/outcome';
import { writeExtras } from './record/extras';
import { addVerdict, skipAll, tellPlaywright } from './record/verdict';
import type { RunningSuite } from './running-suite';

/** What the runner does as each attempt of a live run begins and ends. */
export class Attempts {
  private readonly standings = new Standings();
  private readonly dependents = new Dependents();
  private readonly retries: Retries;
  /** In order: each sees what the ones before it have decided. */
  private readonly decisions: Decision[];

  constructor(
    tests: PlannedTest[],
    private readonly results: Results,
    private readonly run: RunningSuite,
    private readonly store: Store,
  ) {
    const onError = (message: string): void => run.fail(message);
    const { isDebugging } = commandLine();
    this.retries = new Retries({ ...run.settings.retry, testCount: tests.length, isDebugging, onError });
    this.decisions = [new KnownIssues(Date.now, onError), this.retries, new SuccessPercentage(), this.dependents];
    skipAll(this.dependents.ofDisabled(tests));
  }

  began(test: PlannedTest, attempt: PlaywrightResult): void {
    const clearance = this.dependents.clear(test);
    const notBefore = this.retries.began(test);
    if (clearance || attempt.retry > 0) {
      writeClearance(this.store, { id: test.id, retry: attempt.retry }, { ...clearance, notBefore });
    }
    if (clearance?.warning && !test.isSkipped && !neverReachedWorker(attempt)) this.run.warn(clearance.warning);

    if (!this.results.isFinal(test)) this.results.begin(test, attempt, clearance?.blocked !== undefined);
    // After a failed beforeAll, Playwright goes through the skipped tests again too.
    else if (!test.isSkipped) this.run.fail(unsupported(`it ran "${test.title}" again after its final result`).message);
  }

  /** Read, decide, record, announce. */
  ended(test: PlannedTest, attempt: PlaywrightResult): void {
    const running = this.results.running(test);
    if (!running) return;

    const extras = gatherExtras(test, attempt, this.store, this.run);
    if (running.hooks.isBlocked) extras.blocked = true;
    const outcome = readOutcome(test, attempt, test.testCase.expectedStatus, extras);
    const failed = outcome.error && this.results.preview(test, outcome, extras);
    if (failed) failed.standing = outcome.standing = this.standings.of(failed);
    const ended = endedAttempt(test, attempt, outcome, failed);

    const verdict = decide(ended, this.decisions);

    tellPlaywright(ended, attempt, verdict);
    addVerdict(verdict, outcome, extras);
    writeExtras(attempt, extras);
    if (failed && !verdict.mayRerun && !verdict.knownIssue) this.standings.ended(failed);

    this.results.end(test, outcome, verdict.mayRerun, extras);
  }
}
