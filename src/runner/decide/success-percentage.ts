import { isFailure } from '../../model/status';
import type { PlannedTest } from '../planned-test';
import type { Decision, EndedAttempt, AttemptVerdict } from './verdict';

/** Tolerates the final failures that `successPercentage` allows. */
export class SuccessPercentage implements Decision {
  private readonly used = new Map<PlannedTest[], number>();

  decide({ test, failure }: EndedAttempt, { status, mayRerun }: AttemptVerdict): Partial<AttemptVerdict> | undefined {
    const { invocations, plan } = test;
    // A tolerated failure outside the body would let the run pass without the tests that Playwright then skips.
    if (!invocations || !plan.invocations || !isFailure(status) || mayRerun || failure?.isOutsideBody) return undefined;
    // The later invocations compare with the snapshot that this one has written, so they prove nothing.
    if (failure?.isUnretriable) return undefined;

    const { allowance, count } = plan.invocations;
    // An invocation that a filter left out may have failed, so it uses up the allowance too.
    const used = this.used.get(invocations) ?? count - invocations.length;
    if (used >= allowance) return undefined;
    this.used.set(invocations, used + 1);
    return {
      status: 'withinPercentage',
      tolerated: `Failure ${used + 1} of the ${allowance} that successPercentage allows in ${count} invocations`,
    };
  }
}
