import type { RetryOptions } from '../../config/options';
import type { RetryAnalyzerSource } from '../../model/analyzer';
import { unsupported } from '../../playwright/unsupported';
import { budgetSize } from '../../retry/budget';
import { RetryPolicy } from '../../retry/policy';
import type { PlannedTest } from '../planned-test';
import type { Decision, EndedAttempt, Failure, AttemptVerdict } from './verdict';

export interface RetrySetup extends RetryOptions {
  testCount: number;
  /** No analyzer retries under `--debug`. */
  isDebugging: boolean;
  /** UI mode and editors load the specs in another process, which an analyzer cannot leave. */
  isInteractive?: boolean;
  onError(message: string): void;
}

type RetryVerdict = Partial<AttemptVerdict> & Pick<AttemptVerdict, 'mayRerun'>;

/**
 * Decides whether another attempt may follow. The unit of a retry is the test, or its whole serial group. Tests with
 * no analyzer and no budget are left to Playwright's `retries`.
 */
export class Retries implements Decision {
  private readonly policy: RetryPolicy;
  /** Failed tests whose retry has not started yet. */
  private readonly waiting = new Set<PlannedTest>();
  private readonly exhaustedGroups = new Set<PlannedTest[]>();
  private readonly delayEnds = new Map<PlannedTest | PlannedTest[], number>();

  constructor(private readonly setup: RetrySetup) {
    this.policy = new RetryPolicy(budgetSize(setup.budget, setup.testCount), (message) => setup.onError(message));
  }

  /** Returns the time before which the attempt that begins now must not run. */
  began(test: PlannedTest): number | undefined {
    this.waiting.delete(test);
    return this.delayEnds.get(test.serialGroup ?? test);
  }

  decide(attempt: EndedAttempt, { rerun }: AttemptVerdict): RetryVerdict {
    const { test, failure } = attempt;
    const given = rerun === undefined ? undefined : { mayRerun: rerun };
    if (!failure) return given ?? this.afterOther(attempt);

    const decided = given ?? this.afterFailure(test, failure);
    if (decided.mayRerun) this.waiting.add(test);
    else if (test.serialGroup) this.exhaustedGroups.add(test.serialGroup);
    return decided;
  }

  private afterFailure(test: PlannedTest, { result, retryLimit }: Failure): RetryVerdict {
    if (retryLimit !== 0 && !this.setup.isInteractive && test.plan.hasAnalyzer && !test.live) {
      this.setup.onError(unsupported(`the retryAnalyzer of "${test.title}" does not reach the runner`).message);
    }
    if (!this.isManaged(test)) {
      // Behind a failed beforeAll, Playwright gives a serial group the most `retries` that any of its tests has.
      const higher = (test.serialGroup ?? [])
        .map((each) => each.retryLimit ?? 0)
        .filter((limit) => limit > (test.retryLimit ?? 0));
      return { mayRerun: result.retry < Math.max(retryLimit ?? 0, ...higher) };
    }

    const analyzer = this.analyzerOf(test);
    const limit = analyzer && this.setup.isDebugging ? 0 : retryLimit;
    const { retry, delay, reason } = this.policy.decide({ result, analyzer, limit });
    if (!retry || !delay) return { mayRerun: retry, rerun: retry, retryReason: reason };

    this.delayEnds.set(test.serialGroup ?? test, Date.now() + delay);
    const note = test.live ? `after ${delay} ms` : `with no delay since its "test" is not from playwright-testng`;
    return { mayRerun: true, rerun: true, retryReason: `${reason}, ${note}` };
  }

  /** For an attempt that passed, was skipped or did not run. */
  private afterOther({ test, retry, reachedWorker }: EndedAttempt): RetryVerdict {
    const { serialGroup: group } = test;
    if (group ? this.exhaustedGroups.has(group) : reachedWorker) return { mayRerun: false };
    if (group?.some((member) => this.waiting.has(member))) return { mayRerun: true };
    if ((group ?? [test]).every(({ isSkipped }) => isSkipped)) {
      // Playwright would go through it again, and before 1.62 run the beforeAll hooks of a blocked test.
      return { mayRerun: false, ...(!reachedWorker && test.needs.length > 0 && { rerun: false }) };
    }
    if (!group || !reachedWorker) return this.followCause(test, retry);
    // A later test of the group may still fail.
    const hasRetriesLeft = (member: PlannedTest): boolean =>
      retry < (member.retryLimit ?? (this.analyzerOf(member) ? Infinity : 0));
    return { mayRerun: group.slice(group.indexOf(test) + 1).some(hasRetriesLeft) };
  }

  /**
   * The tests after a failed beforeAll are skipped, and run again only if their own `retries` allow it. Left at 0 while
   * the failed test is retried and passes, they would never run, and the run would pass without them.
   */
  private followCause(test: PlannedTest, retry: number): RetryVerdict {
    const causes = [...this.waiting].filter(({ file }) => file === test.file);
    if (![test, ...causes].some((each) => this.isManaged(each))) return { mayRerun: retry < test.retries };
    return { mayRerun: causes.length > 0, rerun: causes.length > 0 };
  }

  private analyzerOf({ live }: PlannedTest): RetryAnalyzerSource | undefined {
    return live?.options.retryAnalyzer ?? this.setup.analyzer;
  }

  private isManaged(test: PlannedTest): boolean {
    const unit = test.serialGroup ?? [test];
    return this.setup.budget !== undefined || unit.some((each) => each.isPinned || this.analyzerOf(each));
  }
}
