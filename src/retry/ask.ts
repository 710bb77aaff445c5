import { aBoolean, aNumber, aString, check, either, isThenable, preview, shape } from '../input/rules';
import type { RetryAnalyzer, RetryAnalyzerSource, RetryDecision, RetryLimits } from '../model/analyzer';
import { longestDelay } from '../model/deadline';
import type { TestResult } from '../model/result';

const answerRule = either(
  aBoolean,
  shape<RetryDecision>({ retry: aBoolean, delay: aNumber(0, longestDelay), reason: aString }, ['retry']),
);

export function createAnalyzer(source: RetryAnalyzerSource): RetryAnalyzer {
  const isClass = /^class\b/.test(source.toString()) || hasRetryMethod(source.prototype);
  const analyzer: unknown = isClass ? Reflect.construct(source, []) : Reflect.apply(source, undefined, []);
  if (hasRetryMethod(analyzer)) return analyzer;
  if (isThenable(analyzer)) analyzer.then(undefined, () => {});
  const hint = typeof analyzer === 'function' ? ' Call it, as in smartRetry().' : '';
  throw new TypeError(`It must give an object with a retry() method, but gave ${preview(analyzer)}.${hint}`);
}

function hasRetryMethod(value: unknown): value is RetryAnalyzer {
  return typeof (value as Partial<RetryAnalyzer> | undefined)?.retry === 'function';
}

/** The analyzer's answer as a decision with a reason. Throws if it is not an answer. */
export function ask(analyzer: RetryAnalyzer, result: TestResult, limits: RetryLimits): Required<RetryDecision> {
  const answer = analyzer.retry(result, limits);
  if (isThenable(answer)) {
    answer.then(undefined, () => {});
    throw new TypeError(
      'retry() returned a promise, but Playwright needs the answer at once. Make it synchronous, and return ' +
        '{ retry: true, delay } to wait before the next attempt.',
    );
  }
  check(answer, answerRule, 'The answer of retry()');
  const { retry, delay = 0, reason }: RetryDecision = typeof answer === 'boolean' ? { retry: answer } : answer;
  const className = (analyzer.constructor as { name: string } | undefined)?.name;
  const name = className && className !== 'Object' ? className : 'the analyzer';
  return { retry, delay, reason: reason || `${name} ${retry ? 'asked for' : 'declined'} a retry` };
}
