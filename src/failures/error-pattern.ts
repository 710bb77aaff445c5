import { aFunction, aName, aRegExp, either, isThenable, oneOrMany, type Rule } from '../input/rules';
import { type TestError, withCauses } from '../model/error';
import type { TestResult } from '../model/result';

/** Tried on every error of an attempt and on their causes. A string matches as a part of the name or message. */
export type ErrorPattern = string | RegExp | ((error: TestError, result: TestResult) => boolean);

/** One pattern or a list. */
export const errorPatternsRule: Rule = oneOrMany(either(aName, aRegExp, aFunction));

/** Whether the pattern matches the error or one of its causes. */
export function matchesError(pattern: ErrorPattern, error: TestError, result: TestResult): boolean {
  return withCauses([error]).some((each) => matchesOwnText(pattern, each, result));
}

/** Whether the pattern matches the error itself, whatever its causes. */
export function matchesOwnText(pattern: ErrorPattern, error: TestError, result: TestResult): boolean {
  if (typeof pattern === 'function') {
    const answer: unknown = pattern(error, result);
    if (isThenable(answer)) throw new TypeError('A predicate on errors returned a promise. Make it synchronous.');
    return Boolean(answer);
  }
  // search() ignores the lastIndex that a global RegExp keeps between calls.
  return [error.message, `${error.name}: ${error.message}`].some((text) =>
    typeof pattern === 'string' ? text.includes(pattern) : text.search(pattern) !== -1,
  );
}
