import type { TestCase, TestResult as PlaywrightResult } from '@playwright/test/reporter';
import { commandLine } from '../config/command-line';
import { writeClearance } from '../model/handover';
import type { Store } from '../model/store';
import { neverReachedWorker } from '../playwright/verdict';
import { Standings } from '../retry/standing';
import type { Results } from './announce/results';
import type { RunningAttempt } from './announce/running-attempt';
import { Dependents } from './decide/dependents';
import { KnownIssues } from './decide/known-issues';
import { Retries } from './decide/retry';
import { SuccessPercentage } from './decide/success-percentage';
import { decide, type Decision, type Failure } from './decide/verdict';
import { disagreement } from './gate/disagreements';
import { noteUnauditedSpec } from './localization';
import { endedAttempt } from './read/ended-attempt';
import { gatherExtras } from './read/journal';
import { type Coverage, coverageOf } from './read/known-errors';
import { type Outcome, readOutcome } from './read/outcome';
import { changingRowsWarning, rowThatRan } from './read/row';
import type { Extras } from './record/extras';
import { listErrors, record, skipAll } from './record/verdict';
import type { RunningSuite } from './running-suite';

interface OutcomeAndFailure {
  outcome: Outcome;
  failed?: Pick<Failure, 'result' | 'coverage'>;
}

/** What the runner does as each attempt of a live run begins and ends. */
export class Attempts {
  private readonly standings = new Standings();
  private readonly dependents = new Dependents();
  private readonly retries: Retries;
  /** In order: each sees what the ones before it have decided. */
  private readonly decisions: Decision[];
  private hasWarnedOfRows = false;

  constructor(
    readonly results: Results,
    private readonly run: RunningSuite,
    private readonly store: Store,
  ) {
    const onError = (message: string): void => run.fail(message);
    const { isDebugging, isInteractive } = commandLine();
    const tests = [...results.tests.values()];
    this.retries = new Retries({ ...run.settings.retry, testCount: tests.length, isDebugging, isInteractive, onError });
    this.decisions = [new KnownIssues(Date.now, onError), this.retries, new SuccessPercentage(), this.dependents];
    skipAll(this.dependents.ofDisabled(tests));
  }

  began(testCase: TestCase, attempt: PlaywrightResult): void {
    const test = this.results.tests.get(testCase)!;
    const clearance = this.dependents.clear(test);
    const notBefore = this.retries.began(test);
    if (clearance || attempt.retry > 0) {
      writeClearance(this.store, { id: test.id, retry: attempt.retry }, { ...clearance, notBefore });
    }
    if (clearance?.warning && !test.isSkipped && !neverReachedWorker(attempt)) this.run.warn(clearance.warning);

    if (!this.results.isFinal(test)) this.results.begin(test, attempt, clearance?.blocked !== undefined);
    // After a failed beforeAll, Playwright goes through the skipped tests again too.
    else if (!test.isSkipped) this.run.fail(disagreement(`ran "${test.title}" again after its final result`));
  }

  /** Read, decide, record, announce. */
  ended(testCase: TestCase, attempt: PlaywrightResult): void {
    const running = this.results.running(testCase);
    if (!running) return;
    const { test, isBlocked } = running;

    const extras = gatherExtras(test, attempt, this.store, this.run);
    if (isBlocked) extras.blocked = true;
    if (!this.hasWarnedOfRows && rowThatRan(test, attempt)) {
      this.hasWarnedOfRows = true;
      this.run.warn(changingRowsWarning(test));
    }
    noteUnauditedSpec(this.run, test, attempt, extras);
    this.run.findings.add(extras.observations, test.id, attempt.status === 'passed');
    const { outcome, failed } = this.read(running, attempt, extras);
    const ended = endedAttempt(test, attempt, outcome, failed);

    const verdict = decide(ended, this.decisions);

    record(ended, verdict, { attempt, outcome, extras });
    if (failed && !verdict.mayRerun && !verdict.knownIssue) this.standings.ended(failed.result);

    this.results.end(running, outcome, verdict.mayRerun, extras);
  }

  private read(
    running: RunningAttempt,
    attempt: PlaywrightResult,
    extras: Extras,
    covered?: Coverage,
  ): OutcomeAndFailure {
    const { test } = running;
    const outcome = readOutcome(test, attempt, test.testCase.expectedStatus, extras);
    if (!outcome.error) return { outcome };
    const result = this.results.preview(running, outcome, extras);
    result.standing = outcome.standing = this.standings.of(result);
    const coverage = covered ?? coverageOf(test.knownIssues, result, (message) => this.run.fail(message));
    if (covered || !coverage.uncovered.length) return { outcome, failed: { result, coverage } };
    // Beside a known issue, the failure is what that does not cover: its kind, its cause and its headline.
    extras.uncovered = listErrors(attempt, result.errors, coverage.uncovered);
    return this.read(running, attempt, extras, coverage);
  }
}
