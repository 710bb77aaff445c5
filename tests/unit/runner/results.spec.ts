import { expect, test } from '@playwright/test';
import { Dispatcher } from '../../../src/listeners/dispatcher';
import { methods } from '../../../src/listeners/methods';
import { emptyTally } from '../../../src/model/status';
import { ListenerQueue } from '../../../src/runner/announce/listener-queue';
import { Results } from '../../../src/runner/announce/results';
import { planned, serial } from './simulation';

const error = { name: 'Error', message: 'boom' };
const failed = () => ({ status: 'failed', error, errors: [error] });
const leftBehind = () => ({ status: 'skipped', didNotRun: true });

/** The results of tests with these titles, and what a listener has heard of their attempts and hooks. */
function resultsOf(...titles) {
  const context = { name: 'project', ...emptyTally(), suite: emptyTally() };
  const parent = { titlePath: () => ['', 'project', 'a'], project: () => undefined };
  const tests = titles.map((title) => {
    const testCase = { parent, location: { file: 'a' }, annotations: [], ok: () => true };
    return planned(title, { context, testCase, describe: () => ({ name: title, context }) });
  });
  const events = [];
  const hear = (method) => (subject) =>
    events.push([method, subject.name, subject.retryReason ?? subject.skipReason].filter(Boolean).join(': '));
  const names = Object.keys(methods).filter((name) => /^on(Test|Configuration)/.test(name));
  const listener = Object.fromEntries(names.map((name) => [name, hear(name)]));
  const onError = (problem) => events.push(problem);
  const results = new Results(
    tests,
    new ListenerQueue(tests, new Dispatcher([listener], { timeout: 0, onError }), onError),
  );
  return {
    results,
    tests,
    suite: context.suite,
    attempt: (each, retry, outcome, mayRerun) => results.end(results.begin(each, { retry }), outcome, mayRerun),
    heard: () => results.queue.drained().then(() => events.splice(0)),
  };
}

test('a failure is announced as retried only when its retry starts', async () => {
  const { results, tests, attempt, heard } = resultsOf('a', 'b');
  for (const each of tests) attempt(each, 0, { ...failed(), retryReason: 'granted' }, true);
  expect(await heard()).toEqual(['onTestStart: a', 'onTestStart: b']);

  attempt(tests[0], 1, { status: 'passed' }, false);
  expect(await heard()).toEqual(['onTestRetry: a: granted', 'onTestStart: a', 'onTestSuccess: a']);
  expect(results.close('failed')).toEqual([tests[1]]);
  expect(await heard()).toEqual(['onTestFailure: b: granted, but Playwright did not run the retry']);
});

test('a decision sees the earlier outcomes before a listener has', () => {
  const { results, tests, attempt, suite } = resultsOf('a');
  attempt(tests[0], 0, failed(), true);
  const seen = results.preview(results.begin(tests[0], { retry: 1 }), failed(), { attributes: [['key', 1]] });
  expect(seen).toMatchObject({
    status: 'failed',
    retry: 1,
    previousAttempts: [{ status: 'failed', wasRetried: true }],
  });
  expect([seen.attributes.get('key'), suite.retried]).toEqual([1, []]);
});

test('a failure stands if its retry reaches no verdict', async () => {
  const { tests, attempt, heard, suite } = resultsOf('a');
  tests[0].testCase.ok = () => false;
  attempt(tests[0], 0, failed(), true);
  attempt(tests[0], 1, { status: 'interrupted', skipReason: 'Stopped' }, false);
  expect((await heard()).at(-1)).toBe('onTestFailure: a: the retry gave no verdict. Stopped');
  expect(suite.failed).toMatchObject([
    { retry: 1, error, wasRetried: false, previousAttempts: [{ wasRetried: true }] },
  ]);
});

test("a serial group's held attempts end with its last round", async () => {
  const { tests, attempt, heard } = resultsOf('a', 'b', 'c');
  const [a, b, c] = serial(...tests);
  attempt(a, 0, { status: 'passed' }, true);
  attempt(b, 0, failed(), false);
  attempt(c, 0, leftBehind(), false);
  expect(await heard()).toEqual([
    ...['onTestStart: a', 'onTestStart: b', 'onTestSuccess: a', 'onTestFailure: b'],
    ...['onTestStart: c', 'onTestSkipped: c: Did not run: "b" failed'],
  ]);
});

test('the end of the run ends a running attempt with its hook, and the tests that never began', async () => {
  const { results, tests, attempt, heard } = resultsOf('lost', 'running', 'waiting', 'disabled');
  const [lost, running, , disabled] = tests;
  disabled.isSkipped = true;
  disabled.testCase.annotations.push({ type: 'skip', description: 'not today' });
  attempt(lost, 0, leftBehind(), false);
  const step = { category: 'hook', title: 'tidy', parent: { title: 'After Hooks' }, location: {} };
  results.begin(running, { retry: 0 }).stepBegan(step);
  expect(results.close('timedout')).toEqual([]);
  expect((await heard()).filter((event) => !event.startsWith('onTestStart'))).toEqual([
    'onTestSkipped: lost: Did not run: its worker stopped',
    'onConfigurationSkip: tidy',
    'onTestSkipped: running: Stopped: the run reached its global timeout',
    'onTestSkipped: waiting: Did not run: the run reached its global timeout',
    'onTestSkipped: disabled: not today',
  ]);
});
