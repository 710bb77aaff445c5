import { isFailure } from '../../../src/model/status';
import { Dependents } from '../../../src/runner/decide/dependents';
import { KnownIssues } from '../../../src/runner/decide/known-issues';
import { Retries } from '../../../src/runner/decide/retry';
import { SuccessPercentage } from '../../../src/runner/decide/success-percentage';
import { coverageOf } from '../../../src/runner/read/known-errors';
import { decide } from '../../../src/runner/decide/verdict';

/** A test as the decisions see it. */
export function planned(title, more = {}) {
  return { id: title, title, file: 'a', plan: {}, knownIssues: [], needs: [], neededAs: [], retries: 0, ...more };
}

export function dependsOn(test, ...tests) {
  const prerequisites = { name: tests[0].title, size: tests.length, tests, dependents: [test] };
  test.needs.push(prerequisites);
  for (const each of tests) each.neededAs.push(prerequisites);
  return test;
}

export function serial(...tests) {
  for (const test of tests) test.serialGroup = tests;
  return tests;
}

/** The runner's decisions, with a function for each way in which an attempt can end. */
export function decisions({ now = Date.UTC(2030, 0, 1), ...retry } = {}) {
  const errors = [];
  const onError = (message) => errors.push(message);
  const dependents = new Dependents();
  const retries = new Retries({ testCount: 4, isDebugging: false, onError, ...retry });
  const all = [new KnownIssues(() => now, onError), retries, new SuccessPercentage(), dependents];

  function end(test, status, { retry = 0, messages = ['boom'], reachedWorker = true, workerIndex = 0, ...more } = {}) {
    const { failureKind = 'unknown', steps = [], previousAttempts = [], ...failure } = more;
    retries.began(test);
    test.hasStarted = true;
    test.hasFailed ||= isFailure(status);
    const thrown = messages.map((message) => (typeof message === 'string' ? { name: 'Error', message } : message));
    const result = { id: test.id, name: test.title, retry, errors: thrown, error: thrown[0], failureKind };
    Object.assign(result, { previousAttempts, testResult: { steps } });
    const failed = isFailure(status)
      ? { result, retryLimit: test.retryLimit, coverage: coverageOf(test.knownIssues, result, onError), ...failure }
      : undefined;
    return decide({ test, status, retry, reachedWorker, workerIndex, didNotRun: !reachedWorker, failure: failed }, all);
  }
  return {
    errors,
    dependents,
    passes: (test, more) => end(test, 'passed', more),
    fails: (test, more) => end(test, 'failed', more),
    skips: (test, more) => end(test, 'skipped', more),
    isLeftBehind: (test, more) => end(test, 'skipped', { reachedWorker: false, ...more }),
  };
}
