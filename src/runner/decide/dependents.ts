import { obtain } from '../../model/collections';
import type { Clearance } from '../../model/handover';
import type { PlannedTest, Prerequisites } from '../planned-test';
import { type Ending, Endings } from './endings';
import type { Decision, EndedAttempt, AttemptVerdict } from './verdict';

/** Decides from the results so far whether a test with `dependsOn` may run. */
export class Dependents implements Decision {
  private readonly endings = new Map<Prerequisites, Endings>();
  /** Those whose dependents have all been skipped in advance, as far as they can be. */
  private readonly settled = new Set<Prerequisites>();
  /** The worker in which each prerequisite has passed. */
  private readonly workers = new Map<PlannedTest, number>();

  /** The tests that are blocked from the start, by disabled prerequisites. */
  ofDisabled(tests: PlannedTest[]): Map<PlannedTest, string> {
    const blocked = new Map<PlannedTest, string>();
    for (const test of tests) if (test.isSkipped) this.settle(test, 'was skipped', blocked);
    return blocked;
  }

  decide(attempt: EndedAttempt, verdict: AttemptVerdict): Partial<AttemptVerdict> | undefined {
    const { test, failure } = attempt;
    if (!test.neededAs.length) return this.explainNewWorker(attempt, verdict);
    const ending = endingOf(attempt, verdict);
    if (ending === 'passed') this.workers.set(test, attempt.workerIndex);
    // In a serial group a skipped test is run again with the rest, but its dependents come in this round.
    const isOpen = verdict.mayRerun && !failure?.isUnretriable && !(test.serialGroup && verdict.status === 'skipped');
    if (ending === 'passed' || !isOpen) {
      return { ...this.explainNewWorker(attempt, verdict), blocked: this.settle(test, ending, new Map()) };
    }
    for (const prerequisites of test.neededAs) this.endingsOf(prerequisites).set(test, undefined);
    return undefined;
  }

  /** What the worker must know before it runs the test. Undefined for one without prerequisites. */
  clear(test: PlannedTest): Clearance | undefined {
    const { needs, title } = test;
    if (!needs.length) return undefined;
    const blocked = test.hasFailed ? undefined : this.reasonToBlock(test);
    if (blocked) return { blocked };

    // Without a verdict the test runs: skipping it would let the run pass without it.
    const runs = `"${title}" runs without a result of its prerequisite`;
    const absent = needs.find(({ tests, size }) => tests.length < size);
    if (absent) {
      return {
        warning: `${runs} "${absent.name}", which this run leaves out${absent.tests.length ? ' in part' : ''}.`,
      };
    }
    const open = needs.map((each) => this.endingsOf(each).firstOpen()).find(Boolean);
    if (!open) return {};
    return {
      warning: `${runs} "${open.title}", ${open.hasStarted ? 'whose retry comes later' : 'which has not run yet'}.`,
    };
  }

  /** Adds to `blocked` all that can be skipped before it is sent to a worker. */
  private settle(test: PlannedTest, ending: Ending, blocked: Map<PlannedTest, string>): Map<PlannedTest, string> {
    for (const prerequisites of test.neededAs) this.endingsOf(prerequisites).set(test, ending);
    // A serial group may run again, so its tests are asked about one by one as they begin.
    if (ending === 'passed' || test.serialGroup) return blocked;
    for (const prerequisites of test.neededAs) {
      if (this.settled.has(prerequisites) || !this.endingsOf(prerequisites).reasonToBlock()) continue;
      this.settled.add(prerequisites);
      for (const dependent of prerequisites.dependents) {
        if (dependent.hasStarted || dependent.isSkipped || blocked.has(dependent)) continue;
        const reason = this.reasonToBlock(dependent);
        if (reason) this.settle(dependent, 'was skipped', blocked.set(dependent, reason));
      }
    }
    return blocked;
  }

  private reasonToBlock({ needs, plan }: PlannedTest): string | undefined {
    return plan.alwaysRun ? undefined : needs.map((each) => this.endingsOf(each).reasonToBlock()).find(Boolean);
  }

  private endingsOf(prerequisites: Prerequisites): Endings {
    return obtain(this.endings, prerequisites, () => new Endings(prerequisites.tests));
  }

  /** A dependent often reads a variable or a page of its prerequisite, and then its own error does not show the cause. */
  private explainNewWorker(attempt: EndedAttempt, verdict: AttemptVerdict): Partial<AttemptVerdict> | undefined {
    const { test, reachedWorker, workerIndex } = attempt;
    if (!reachedWorker || verdict.mayRerun || endingOf(attempt, verdict) !== 'failed') return undefined;
    const elsewhere = test.needs
      .flatMap(({ tests }) => tests)
      .find((each) => (this.workers.get(each) ?? workerIndex) !== workerIndex);
    if (!elsewhere) return undefined;
    const note =
      `This test ran in another worker than its prerequisite "${elsewhere.title}", because Playwright starts a new ` +
      `worker after each failure. Variables and pages of the old worker are gone. If the tests share those, use ` +
      `test.describe.configure({ mode: 'serial' }), which retries them together.`;
    return { addedError: [verdict.addedError, note].filter(Boolean).join('\n') };
  }
}

function endingOf({ didNotRun }: EndedAttempt, { status, knownIssue }: AttemptVerdict): Ending {
  if (status === 'passed' || status === 'withinPercentage') return 'passed';
  if (status === 'failed' || status === 'timedOut') return 'failed';
  if (knownIssue) return 'has a known issue';
  return status === 'skipped' && !didNotRun ? 'was skipped' : 'did not run';
}
