import type { TestCase } from '@playwright/test/reporter';
import type { Clearance } from '../model/handover';
import type { TestStatus } from '../model/result';
import { serialGroupOf } from '../playwright/suite-tree';
import { skipInAdvance } from '../playwright/verdict';
import type { Prerequisites } from './prerequisites';

/** Decides from the results so far whether a test with `dependsOn` may run. */
export class Gate {
  /** The prerequisites that have a verdict: why it blocks their dependents, or null if it does not. */
  private readonly verdicts = new Map<TestCase, string | null>();

  constructor(private readonly prerequisites: Prerequisites) {}

  record(test: TestCase, status: TestStatus, mayRerun: boolean): void {
    const dependents = this.prerequisites.dependentsOf(test);
    if (!dependents.length) return;
    if (status === 'passed' || status === 'withinPercentage') return void this.verdicts.set(test, null);
    // In a serial group a skipped test is run again with the rest, but its dependents come in this round.
    const isSerial = serialGroupOf(test.parent) !== undefined;
    if (mayRerun && !(isSerial && status === 'skipped')) return void this.verdicts.delete(test);

    const reason = `Depends on "${test.title}", which ${status === 'failed' || status === 'timedOut' ? 'failed' : 'was skipped'}`;
    this.verdicts.set(test, reason);
    if (isSerial) return;
    for (const dependent of dependents) {
      if (
        dependent.results.length ||
        dependent.expectedStatus === 'skipped' ||
        this.prerequisites.alwaysRuns(dependent)
      )
        continue;
      skipInAdvance(dependent, reason);
      this.record(dependent, 'skipped', false);
    }
  }

  /** Undefined for a test without prerequisites. */
  clear(test: TestCase): Clearance | undefined {
    const needs = this.prerequisites.needsOf(test);
    if (!needs.length) return undefined;
    const tests = needs.flatMap((need) => need.tests);

    // Playwright calls a test flaky, and passes the run, if it is skipped after it has failed.
    const hasFailed = test.results.some(({ errors }) => errors.length > 0);
    const blocked = tests.map((each) => this.verdicts.get(each)).find(Boolean);
    if (blocked && !hasFailed && !this.prerequisites.alwaysRuns(test)) return { blocked };

    // Without a verdict the test runs: skipping it would let the run pass without it.
    const absent = needs.find(({ tests: present, size }) => present.length < size);
    const undecided = tests.find((each) => !this.verdicts.has(each));
    const runs = `"${test.title}" runs without a result of its prerequisite`;
    if (absent)
      return {
        warning: `${runs} "${absent.name}", which this run leaves out${absent.tests.length ? ' in part' : ''}.`,
      };
    if (!undecided) return {};
    const why = undecided.results.length ? 'whose retry comes later' : 'which has not run yet';
    return { warning: `${runs} "${undecided.title}", ${why}.` };
  }
}
