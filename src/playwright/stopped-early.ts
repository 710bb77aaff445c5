// Playwright reports `maxFailures` and `globalTimeout` as errors outside tests, and only their wording tells them apart.
import type { TestError } from '../model/error';

/** Whether the error only says that tests were left over, which a rerun can make up for. A merge puts a tag before it. */
export function onlySaysStopped({ message }: TestError): boolean {
  return /^(\(.*\) )?(Testing stopped early after \d+ maximum|Timed out waiting \S+ for the (teardown for )?test suite to run)/.test(
    message,
  );
}
