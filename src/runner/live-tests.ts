import type { TestCase, TestResult as PlaywrightResult } from '@playwright/test/reporter';
import { readJournal, writeClearance } from '../model/handover';
import { isFailure } from '../model/status';
import type { Store } from '../model/store';
import { unsupported } from '../playwright/unsupported';
import type { Announcer } from './announcer';
import { type CarriedData, carry, showOnTest } from './carried';
import { Gate } from './gate';
import { Ledger } from './ledger';
import { Prerequisites } from './prerequisites';
import { readOutcome } from './results';
import { Retries } from './retries';
import type { Session } from './session';
import { planSpans } from './spans';
import { Tolerance } from './tolerance';

/** Follows the tests of a live run, and takes the decisions about each attempt as it begins and ends. */
export class LiveTests {
  readonly ledger: Ledger;
  private readonly gate: Gate;
  private readonly retries: Retries;
  private readonly tolerance = new Tolerance();
  private readonly running = new Set<PlaywrightResult>();

  constructor(
    tests: TestCase[],
    private readonly session: Session,
    private readonly store: Store,
    announcer: Announcer,
  ) {
    const prerequisites = new Prerequisites(tests);
    this.ledger = new Ledger(planSpans(tests, session), prerequisites, announcer);
    this.gate = new Gate(prerequisites);
    this.retries = new Retries(session.settings.retry ?? {}, tests.length, (message) => session.fail(message));
    for (const test of tests) if (test.expectedStatus === 'skipped') this.gate.record(test, 'skipped', false);
  }

  began(test: TestCase, attempt: PlaywrightResult): void {
    const clearance = this.gate.clear(test);
    const notBefore = this.retries.began(test);
    if (clearance || attempt.retry > 0) {
      writeClearance(this.store, { id: test.id, retry: attempt.retry }, { ...clearance, notBefore });
    }
    const isSkipped = test.expectedStatus === 'skipped';
    if (clearance?.warning && !isSkipped) this.session.warn(clearance.warning);

    if (this.ledger.isFinal(test)) {
      // After a failed beforeAll, Playwright goes through the skipped tests again too.
      if (!isSkipped) this.session.fail(unsupported(`it ran "${test.title}" again after its final result`).message);
      return;
    }
    this.running.add(attempt);
    this.ledger.begin(test, attempt);
    this.ledger.stepsOf(test)!.isBlocked = clearance?.blocked !== undefined;
  }

  /** Acts on the first call for an attempt. */
  ended(test: TestCase, attempt: PlaywrightResult): void {
    if (!this.running.delete(attempt)) return;
    const { expectedStatus } = test;
    this.complete(test, attempt);

    let outcome = readOutcome(attempt, expectedStatus);
    let mayRerun: boolean;
    if (isFailure(outcome.status)) {
      const result = this.ledger.preview(test, outcome);
      mayRerun = this.retries.afterFailure(test, attempt, result);
      if (!mayRerun) this.tolerance.consider(test, attempt, result);
      // Read again, now with the decisions.
      outcome = readOutcome(attempt, expectedStatus);
    } else {
      mayRerun = this.retries.afterOther(test, attempt);
      if (expectedStatus === 'skipped') this.warnOfHiddenFailure(test);
    }

    showOnTest(test);
    this.gate.record(test, outcome.status, mayRerun);
    if (!mayRerun) this.ledger.release(this.retries.unitOf(test), attempt.retry);
    this.ledger.end(test, outcome, mayRerun);
  }

  /** Adds to Playwright's result what only the worker or this run knows. */
  private complete(test: TestCase, attempt: PlaywrightResult): void {
    const carried = this.readJournal(test, attempt);
    const unit = this.retries.unitOf(test);
    if (attempt.status !== test.expectedStatus && unit[0] !== test) {
      carried.predecessors = unit.slice(0, unit.indexOf(test)).map(({ id }) => id);
    }
    if (this.ledger.stepsOf(test)?.isBlocked) carried.blocked = true;
    carry(attempt, carried);
    // The results that follow a failed beforeAll come without annotations, and so without the reason for a skip.
    if (test.expectedStatus === 'skipped' && !attempt.annotations.length) attempt.annotations.push(...test.annotations);
  }

  private warnOfHiddenFailure(test: TestCase): void {
    if (test.outcome() !== 'flaky' || !test.results.some(({ errors }) => errors.length)) return;
    this.session.warn(
      `"${test.title}" failed and then skipped its retry, which Playwright counts as flaky, not as failed.`,
    );
  }

  private readJournal({ id }: TestCase, { retry }: PlaywrightResult): CarriedData {
    const carried: CarriedData = {};
    for (const entry of readJournal(this.store, { id, retry })) {
      if ('log' in entry) (carried.logs ??= []).push(entry.log);
      else if ('warning' in entry) this.session.warn(entry.warning);
      else if ('listenerError' in entry) this.session.listenerFailed(entry.listenerError);
      else if (!('secrets' in entry)) Object.assign(carried, entry);
    }
    return carried;
  }
}
