import { environmentKinds } from '../failures/kind';
import { describeNetworkFault, failureSignature, outageSignature } from '../failures/signature';
import type { RetryAnalyzer, RetryDecision } from '../model/analyzer';
import { obtain, toArray } from '../model/collections';
import type { FailureKind, TestResult } from '../model/result';
import { backoffDelay, type BackoffOptions } from './backoff';
import { HistoryPolicy } from './history-policy';
import { declined } from './policy';
import { outageSize } from './standing';
import { allRetries, alreadyFailed, whatHappened } from './wording';

export interface SmartRetryOptions extends BackoffOptions {
  /** The kinds that are blamed on the environment. Default: `network`, `browserCrash` and `workerCrash`. */
  transientKinds?: FailureKind | readonly FailureKind[];
  /** The most retries for one test. Default: 3, and with history 8 for a failure that the test has recovered from. */
  max?: number;
  /** Retries for any other failure, even if it stays the same. Default: 1, and with history 2. */
  otherRetries?: number;
  /**
   * Stop retrying a failure once this many tests have ended on it; `false` for never. Default: 3 for a transient one.
   * With history it applies to all others too, by default after 2 tests.
   */
  outageAfter?: number | false;
}

/** The decisions of `smartRetry()`. Returns what makes the analyzer of one test. */
export function smartPolicy(options: SmartRetryOptions): () => RetryAnalyzer {
  const { max = Math.max(3, options.otherRetries ?? 0), outageAfter = outageSize, delay = 250, backoff = 2 } = options;
  const transientKinds = toArray(options.transientKinds ?? environmentKinds);
  /** Shared by the analyzers of all tests: how many tests have ended on each transient failure. */
  const endedTests = new Map<string, Set<string>>();
  const historyPolicy = new HistoryPolicy(options);

  function decideTransient(result: TestResult, retries: number, remaining: number): RetryDecision {
    const fault = outageSignature(result);
    const what = whatHappened(result.failureKind);
    const ended = obtain(endedTests, fault, () => new Set());
    if (outageAfter !== false && ended.size >= outageAfter) {
      const detail = result.failureKind === 'network' ? describeNetworkFault(result.errors) : undefined;
      const failure = detail ? `${what} (${detail})` : what;
      return declined(`${failure}, and the environment seems to be down: ${alreadyFailed(outageAfter)}`);
    }
    if (retries >= max || remaining === 0) ended.add(result.id);
    if (retries >= max) return { retry: false, reason: `${what}, and it has used ${allRetries(max)}` };
    return {
      retry: true,
      delay: backoffDelay({ ...options, delay, backoff }, retries),
      reason: `${what}, retry ${retries + 1} of ${max}`,
    };
  }

  function decideOther(what: string, retries: number, repeated: boolean, otherRetries: number): RetryDecision {
    if (retries < Math.min(otherRetries, max))
      return { retry: true, reason: `${what}, so it is tried again to see whether that repeats` };
    if (repeated) return { retry: false, reason: 'the retry failed the same way as the attempt before' };
    if (retries === 0) return { retry: false, reason: `${what}, and smartRetry's options allow no retry for that` };
    if (retries >= max) return { retry: false, reason: `${what}, and it has used ${allRetries(max)}` };
    return { retry: true, reason: `it failed differently this time, retry ${retries + 1} of ${max}` };
  }

  function decide(result: TestResult, retries: number, repeated: boolean, remaining: number): RetryDecision {
    if (transientKinds.includes(result.failureKind!)) return decideTransient(result, retries, remaining);
    const { history } = result;
    const otherRetries = options.otherRetries ?? (history ? 2 : 1);
    const usual = decideOther(whatHappened(result.failureKind), retries, repeated, otherRetries);
    return history ? historyPolicy.decide({ result, history, retries, remaining, usual }) : usual;
  }

  return () => {
    let retries = 0;
    let last: string | undefined;
    return {
      retry(result, limits) {
        // A count that changes is progress, though it is no new cause.
        const signature = `${result.cause} ${failureSignature(result)}`;
        const decision = decide(result, retries++, signature === last, limits?.remaining ?? Infinity);
        last = signature;
        return decision;
      },
    };
  };
}
