// A test that times out inside a call gets two errors: a bare "Test timeout", and after it that of the call.
import type { TestStep } from '@playwright/test/reporter';
import { fromPlaywrightError, type TestError } from '../model/error';
import { hasCallLog } from './assertion-text';

const timeout = /Test timeout of \d+ms exceeded/;

export function namesTimeout({ message }: TestError): boolean {
  return timeout.test(message);
}

export function isBareTimeout({ message }: TestError): boolean {
  return message.search(timeout) === 0 && !message.includes('\n');
}

/** An attempt's errors, without each bare timeout that only repeats that a call hung. */
export function withoutTimeoutOfCall(errors: TestError[], steps: TestStep[]): TestError[] {
  const afterwards = messagesIn(steps.filter(({ category, title }) => category === 'hook' && title === 'After Hooks'));
  const isBare = ({ message }: TestError): boolean => message.search(timeout) === 0;
  // A request does not name the timeout, nor does an assertion in older versions. But a call of the teardown is new.
  const hasHung = ({ message }: TestError): boolean =>
    timeout.test(message) || (hasCallLog(message) && !afterwards.includes(message));
  return errors.filter((error, index) => {
    const later = errors.slice(index + 1);
    const next = later.findIndex(isBare);
    return !isBare(error) || !later.slice(0, next === -1 ? undefined : next).some(hasHung);
  });
}

function messagesIn(steps: TestStep[]): string[] {
  return steps.flatMap(({ error, steps: inner }) => [
    ...(error ? [fromPlaywrightError(error).message] : []),
    ...messagesIn(inner),
  ]);
}
