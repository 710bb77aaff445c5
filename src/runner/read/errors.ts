// An attempt's errors, each with what its worker and its steps know about it.
import { stripVTControlCharacters } from 'node:util';
import type { TestError as PlaywrightError, TestResult as PlaywrightResult, TestStep } from '@playwright/test/reporter';
import { setContext } from '../../failures/read-error';
import { type ErrorData, fromPlaywrightError, type TestError, withCauses } from '../../model/error';
import type { TestResult } from '../../model/result';

const handedOver = new WeakMap<PlaywrightResult, ErrorData[]>();
const lastRead = new WeakMap<PlaywrightResult, TestError[]>();

/** It is not kept in the result, since values can hold secrets that no message shows. */
export function addErrorData(attempt: PlaywrightResult, data: ErrorData): void {
  const message = stripVTControlCharacters(data.message);
  handedOver.set(attempt, [...(handedOver.get(attempt) ?? []), { ...data, message }]);
}

export function errorsOf(attempt: PlaywrightResult): TestError[] {
  const errors = withContext(attempt.errors, attempt);
  lastRead.set(attempt, errors);
  return errors;
}

/** The errors of an attempt that has ended, without those that a decision has added. */
export function ownErrorsOf({ testResult, errors }: TestResult): TestError[] {
  const own = testResult && lastRead.get(testResult);
  return own?.length ? own : errors;
}

/** The errors that its steps show. Those inside an `expect` are the tries of `toPass` and `poll`, and tests often catch that of a call. */
export function stepErrorsOf(attempt: PlaywrightResult): TestError[] {
  const errorsIn = (steps: TestStep[]): PlaywrightError[] =>
    steps.flatMap(({ category, error, steps: inner }) => [
      ...(category === 'expect' ? [] : errorsIn(inner)),
      ...(error && category !== 'pw:api' ? [error] : []),
    ]);
  return withContext(errorsIn(attempt.steps), attempt);
}

function withContext(serialized: PlaywrightError[], attempt: PlaywrightResult): TestError[] {
  const errors = serialized.map(fromPlaywrightError);
  const assertions = new Map(failedAssertions(attempt.steps));
  for (const error of withCauses(errors)) {
    const data = (handedOver.get(attempt) ?? []).filter(({ message, items, isPageHint }) =>
      items || isPageHint ? error.message.includes(message) : error.message === message,
    );
    setContext(error, { data, assertion: assertions.get(error.message) });
  }
  return errors;
}

function failedAssertions(steps: TestStep[]): [message: string, title: string][] {
  return steps.flatMap(({ category, title, error, steps: inner }) => {
    // A step with steps inside, such as toPass, reports their error, which need not be an assertion.
    const own = category === 'expect' && error && !inner.some((step) => step.error && step.category !== 'expect');
    return own ? [[fromPlaywrightError(error).message, title] as [string, string]] : failedAssertions(inner);
  });
}
