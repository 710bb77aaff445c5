import type { Clearance } from '../../model/handover';
import type { PlannedTest } from '../planned-test';
import type { Decision, EndedAttempt, Verdict } from './verdict';

/** How a prerequisite has ended, in the words of its dependents' reason. */
type Ending = 'passed' | 'failed' | 'has a known issue' | 'was skipped' | 'did not run';

/** Decides from the results so far whether a test with `dependsOn` may run. */
export class Dependents implements Decision {
  private readonly endings = new Map<PlannedTest, Ending>();

  /** The tests that are blocked from the start, by disabled prerequisites. */
  ofDisabled(tests: PlannedTest[]): Map<PlannedTest, string> {
    const blocked = new Map<PlannedTest, string>();
    for (const test of tests) if (test.isSkipped) this.settle(test, 'was skipped', blocked);
    return blocked;
  }

  decide(attempt: EndedAttempt, verdict: Verdict): Partial<Verdict> | undefined {
    const { test, failure } = attempt;
    if (!test.dependents.length) return undefined;
    const ending = endingOf(attempt, verdict);
    // In a serial group a skipped test is run again with the rest, but its dependents come in this round.
    const isOpen = verdict.mayRerun && !failure?.isUnretriable && !(test.serialGroup && verdict.status === 'skipped');
    if (ending === 'passed' || !isOpen) return { blocked: this.settle(test, ending, new Map()) };
    this.endings.delete(test);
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
    const open = needs.flatMap(({ tests }) => tests).find((each) => !this.endings.has(each));
    if (!open) return {};
    return {
      warning: `${runs} "${open.title}", ${open.hasStarted ? 'whose retry comes later' : 'which has not run yet'}.`,
    };
  }

  /** Adds to `blocked` all that can be skipped before it is sent to a worker. */
  private settle(test: PlannedTest, ending: Ending, blocked: Map<PlannedTest, string>): Map<PlannedTest, string> {
    this.endings.set(test, ending);
    // A serial group may run again, so its tests are asked about one by one as they begin.
    if (ending === 'passed' || test.serialGroup) return blocked;
    for (const dependent of test.dependents) {
      if (dependent.hasStarted || dependent.isSkipped || blocked.has(dependent)) continue;
      const reason = this.reasonToBlock(dependent);
      if (reason) this.settle(dependent, 'was skipped', blocked.set(dependent, reason));
    }
    return blocked;
  }

  private reasonToBlock({ needs, plan }: PlannedTest): string | undefined {
    if (plan.alwaysRun) return undefined;
    for (const { tests } of needs) {
      const cause = tests.find((test) => this.blocks(test, tests));
      if (cause) return `Depends on "${cause.title}", which ${this.endings.get(cause)}`;
    }
    return undefined;
  }

  /** As in TestNG, a skipped row or invocation blocks only if all the others were skipped too. */
  private blocks(test: PlannedTest, named: PlannedTest[]): boolean {
    const ending = this.endings.get(test) ?? 'passed';
    const { family } = test.plan;
    if (ending !== 'was skipped' || family === undefined) return ending !== 'passed';
    return !named.findLast((other) => other.plan.family === family && this.endings.get(other) !== 'was skipped');
  }
}

function endingOf({ didNotRun }: EndedAttempt, { status, knownIssue }: Verdict): Ending {
  if (status === 'passed' || status === 'withinPercentage') return 'passed';
  if (status === 'failed' || status === 'timedOut') return 'failed';
  if (knownIssue) return 'has a known issue';
  return status === 'skipped' && !didNotRun ? 'was skipped' : 'did not run';
}
