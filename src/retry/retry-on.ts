import {
  aFunction,
  aName,
  anInteger,
  aRegExp,
  check,
  either,
  isThenable,
  oneOf,
  oneOrMany,
  shape,
} from '../input/rules';
import type { RetryAnalyzer } from '../model/analyzer';
import { toArray } from '../model/collections';
import { type TestError, withCauses } from '../model/error';
import { type FailureKind, failureKinds, type TestResult } from '../model/result';
import { backoffDelay, type BackoffOptions, backoffRules } from './backoff';

/** Tried on every error of an attempt and on their causes. A string matches as a part of the name or message. */
export type ErrorPattern = string | RegExp | ((error: TestError, result: TestResult) => boolean);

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

const patterns = oneOrMany(either(aName, aRegExp, aFunction));
export const kindsRule = oneOrMany(oneOf(...failureKinds));
const optionsRule = shape<RetryOnOptions>({
  ...backoffRules,
  max: anInteger(0),
  kinds: kindsRule,
  errors: patterns,
  except: patterns,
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
        if (excepted) return { retry: false, reason: `the error matches the exception ${excepted}` };
        const ground = findGround(options, result);
        if (!ground) return { retry: false, reason: `no rule covers this ${result.failureKind} failure` };
        if (retries >= max) return { retry: false, reason: `${ground}, but the maximum of ${max} is reached` };
        const delay = backoffDelay(options, retries++);
        return { retry: true, delay, reason: `${ground}, retry ${retries} of ${max}` };
      },
    };
  };
}

function findGround({ kinds, errors }: RetryOnOptions, result: TestResult): string | undefined {
  const anyFailure = kinds === undefined && errors === undefined;
  if (anyFailure || toArray(kinds).some((kind) => kind === result.failureKind)) return `${result.failureKind} failure`;
  const matched = findMatch(errors, result);
  return matched && `the error matches ${matched}`;
}

/** Describes the first pattern that matches. */
function findMatch(given: RetryOnOptions['errors'], result: TestResult): string | undefined {
  const errors = withCauses(result.errors);
  const found = toArray(given).find((pattern) => errors.some((error) => matches(pattern, error, result)));
  if (typeof found === 'function')
    return found.name && !/^(errors|except)$/.test(found.name) ? `${found.name}()` : 'a predicate';
  return typeof found === 'string' ? JSON.stringify(found) : found?.toString();
}

function matches(pattern: ErrorPattern, error: TestError, result: TestResult): boolean {
  if (typeof pattern === 'function') {
    const answer: unknown = pattern(error, result);
    if (isThenable(answer)) throw new TypeError('A predicate of retryOn returned a promise. Make it synchronous.');
    return Boolean(answer);
  }
  // search() ignores the lastIndex that a global RegExp keeps between calls.
  return [error.message, `${error.name}: ${error.message}`].some((text) =>
    typeof pattern === 'string' ? text.includes(pattern) : text.search(pattern) !== -1,
  );
}
