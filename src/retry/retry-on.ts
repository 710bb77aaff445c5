import { anInteger, check, oneOf, oneOrMany, shape } from '../input/rules';
import type { RetryAnalyzer } from '../model/analyzer';
import { toArray } from '../model/collections';
import { type FailureKind, failureKinds, type TestResult } from '../model/result';
import { backoffDelay, type BackoffOptions, backoffRules } from './backoff';
import { type ErrorPattern, errorPatternsRule, matchesError } from '../failures/error-pattern';
import { allRetries, whatHappened } from './wording';

export interface RetryOnOptions extends BackoffOptions {
  /** The most retries for one test. Default: 2. */
  max?: number;
  /** Retry failures of these kinds. Without `kinds` and `errors`, every failure is retried. */
  kinds?: FailureKind | readonly FailureKind[];
  /** Retry failures with one of these errors, whatever their kind. */
  errors?: ErrorPattern | readonly ErrorPattern[];
  /** Never retry failures with one of these errors. */
  except?: ErrorPattern | readonly ErrorPattern[];
}

export const kindsRule = oneOrMany(oneOf(...failureKinds));
const optionsRule = shape<RetryOnOptions>({
  ...backoffRules,
  max: anInteger(0),
  kinds: kindsRule,
  errors: errorPatternsRule,
  except: errorPatternsRule,
});

/**
 * An analyzer that retries the failures that you name.
 *
 * @example
 * retryOn({ max: 3, kinds: ['network'], errors: [/\b503\b/], except: 'licence expired', delay: 500, backoff: 2 })
 */
export function retryOn(options: RetryOnOptions = {}): () => RetryAnalyzer {
  check(options, optionsRule, 'retryOn: options');
  const { max = 2 } = options;
  return () => {
    let retries = 0;
    return {
      retry(result) {
        const excepted = findMatch(options.except, result);
        if (excepted)
          return { retry: false, reason: `the error matches ${excepted}, which retryOn's "except" rules out` };
        const ground = findGround(options, result);
        if (!ground)
          return { retry: false, reason: `${whatHappened(result.failureKind)}, which retryOn is not set to retry` };
        if (retries >= max) return { retry: false, reason: `${ground}, but it has used ${allRetries(max)}` };
        const delay = backoffDelay(options, retries++);
        return { retry: true, delay, reason: `${ground}, retry ${retries} of ${max}` };
      },
    };
  };
}

function findGround({ kinds, errors }: RetryOnOptions, result: TestResult): string | undefined {
  const anyFailure = kinds === undefined && errors === undefined;
  if (anyFailure || toArray(kinds).some((kind) => kind === result.failureKind)) return whatHappened(result.failureKind);
  const matched = findMatch(errors, result);
  return matched && `the error matches ${matched}`;
}

/** Describes the first pattern that matches. */
function findMatch(given: RetryOnOptions['errors'], result: TestResult): string | undefined {
  const found = toArray(given).find((pattern) => result.errors.some((error) => matchesError(pattern, error, result)));
  if (typeof found === 'function')
    return found.name && !/^(errors|except)$/.test(found.name) ? `${found.name}()` : 'a predicate';
  return typeof found === 'string' ? JSON.stringify(found) : found?.toString();
}
