// Words that the reasons for and against a retry have in common.
import type { FailureKind } from '../model/result';

const kinds: Record<FailureKind, string> = {
  network: 'it met a network error',
  browserCrash: 'the browser crashed',
  workerCrash: 'the worker crashed',
  timeout: 'it timed out',
  assertion: 'an assertion failed',
  script: "the test's code had an error",
  setup: 'a hook or fixture failed',
  unknown: 'it threw an error',
};

export function whatHappened(kind: FailureKind = 'unknown'): string {
  return kinds[kind];
}

/** Completes "it has used …". */
export function allRetries(count: number): string {
  return count === 1 ? 'its one retry' : `its ${count} retries`;
}

export function otherTests(count: number): string {
  return count === 1 ? 'another test' : `${count} other tests`;
}

export function alreadyFailed(count: number): string {
  return `${otherTests(count)} of this run already failed the same way`;
}
