import { anInteger, check, either, oneOf, shape } from '../input/rules';
import type { RetryAnalyzer, RetryDecision } from '../model/analyzer';
import { obtain, toArray } from '../model/collections';
import type { FailureKind, TestResult } from '../model/result';
import { backoffDelay, type BackoffOptions, backoffRules } from './backoff';
import { kindsRule } from './retry-on';
import { failureSignature, outageSignature } from './signature';

export interface SmartRetryOptions extends BackoffOptions {
  /** The kinds that are blamed on the environment. Default: `network`, `browserCrash` and `workerCrash`. */
  transientKinds?: FailureKind | readonly FailureKind[];
  /** The most retries for one test: for a transient failure, or for one that keeps changing. Default: 3. */
  max?: number;
  /** Retries for any other failure, even if it stays the same. Default: 1. */
  otherRetries?: number;
  /** Stop retrying a transient failure once this many tests have ended on it; `false` for never. Default: 3. */
  outageAfter?: number | false;
}

const optionsRule = shape<SmartRetryOptions>({
  ...backoffRules,
  transientKinds: kindsRule,
  max: anInteger(0),
  otherRetries: anInteger(0),
  outageAfter: either(anInteger(1), oneOf(false)),
});

/**
 * The recommended analyzer. Network errors and crashes get up to 3 retries, 250 ms apart and doubling, until 3 tests
 * have ended on the same one. Anything else gets one retry, and more only while the failure changes.
 *
 * @example
 * export default withTestNG(config, { retry: { analyzer: smartRetry() } });
 */
export function smartRetry(options: SmartRetryOptions = {}): () => RetryAnalyzer {
  check(options, optionsRule, 'smartRetry: options');
  const { otherRetries = 1, max = Math.max(3, otherRetries), outageAfter = 3, delay = 250, backoff = 2 } = options;
  const transientKinds = toArray(options.transientKinds ?? ['network', 'browserCrash', 'workerCrash']);
  /** Shared by the analyzers of all tests: how many tests have ended on each transient failure. */
  const casualties = new Map<string, Set<string>>();

  function decideTransient(result: TestResult, retries: number, remaining: number): RetryDecision {
    const fault = outageSignature(result);
    const ended = obtain(casualties, fault, () => new Set());
    if (outageAfter !== false && ended.size >= outageAfter) {
      return { retry: false, reason: `the environment is down: ${outageAfter} tests have ended on ${fault}` };
    }
    if (retries >= max || remaining === 0) ended.add(result.id);
    if (retries >= max)
      return { retry: false, reason: `${result.failureKind} failure, and no retry is left of ${max}` };
    return {
      retry: true,
      delay: backoffDelay({ ...options, delay, backoff }, retries),
      reason: `${result.failureKind} failure, retry ${retries + 1} of ${max}`,
    };
  }

  function decideOther(result: TestResult, retries: number, repeated: boolean): RetryDecision {
    const kind = `${result.failureKind} failure`;
    if (retries < Math.min(otherRetries, max)) return { retry: true, reason: `${kind}, retried to see if it repeats` };
    if (repeated) return { retry: false, reason: `the same ${kind} as in the last attempt` };
    if (retries === 0) return { retry: false, reason: `${kind}, which gets no retry` };
    if (retries >= max) return { retry: false, reason: `${kind}, and no retry is left of ${max}` };
    return { retry: true, reason: `${kind} that differs from the last, retry ${retries + 1} of ${max}` };
  }

  return () => {
    let retries = 0;
    let last: string | undefined;
    return {
      retry(result, limits) {
        const signature = failureSignature(result);
        const decision = transientKinds.some((kind) => kind === result.failureKind)
          ? decideTransient(result, retries, limits?.remaining ?? Infinity)
          : decideOther(result, retries, signature === last);
        last = signature;
        retries++;
        return decision;
      },
    };
  };
}
