import { expect, test } from '@playwright/test';
import { simulateRun, smartRetry } from '../../bench/simulation';
import { setContext } from '../../src/failures/read-error';
import { HistoryPolicy } from '../../src/retry/history-policy';

/** Returns a function that runs tests on one history. A test is its `fail` function, or an object with one. */
function project(options = {}, history = {}) {
  const dir = test.info().outputPath(crypto.randomUUID());
  let hour = 0;
  return (tests, retries = undefined, record = true) => {
    const list = Object.entries(tests).map(([name, each]) => ({ name, ...(each?.fail ? each : { fail: each }) }));
    const time = Date.UTC(2030, 0, 1, hour++);
    const suite = simulateRun({
      tests: list,
      time,
      retries,
      history: { dir, record, ...history },
      analyzer: smartRetry(options),
    });
    const results = list.map(({ name }) => [...suite.passed, ...suite.failed].find(({ id }) => id === name));
    return { results, attempts: results.map(({ retry }) => retry + 1), isRed: suite.failed.length > 0 };
  };
}
const passes = () => undefined;
const broken = (message) => () => message;
const failsFirst =
  (count, message = 'flake') =>
  (retry) =>
    retry < count && message;
const times = (count, action) => Array.from({ length: count }, (_, index) => action(index));
const many = (count, create) => Object.fromEntries(times(count, (index) => [`test ${index}`, create(index)]));

test('a new failure gets 2 retries, and a third if it keeps changing', () => {
  const { attempts, results } = project()({ same: broken('a'), changing: (retry) => `b ${retry}` });
  expect(attempts).toEqual([3, 4]);
  expect(results[0].retryReason).toBe(
    'the retry failed the same way as the attempt before; this is its first run on record',
  );
});

test('a test that passed last time gets a third retry, if it would turn a green run red', () => {
  const attemptsAfter = (last, options = {}, first = { passes }) => {
    const run = project(options);
    run(last);
    return run({ ...first, a: broken('a'), b: broken('b') }).attempts.slice(-2);
  };
  const green = { a: passes, b: passes };
  expect(attemptsAfter(green)).toEqual([4, 3]);
  for (const args of [[{}], [{ a: broken('c') }], [green, {}, {}], [green, { otherRetries: 2 }], [green, { max: 2 }]]) {
    expect(attemptsAfter(...args)).toEqual([3, 3]);
  }
});

test('a failure that the test has recovered from gets up to 8, as its record calls for', () => {
  const run = project();
  times(50, (n) =>
    run({ rare: failsFirst(+(n === 20), 'a'), often: failsFirst(+(n % 4 === 1), 'b'), other: failsFirst(1) }),
  );
  const { attempts, results } = run({ rare: broken('a'), often: broken('b'), other: broken('another error') });
  expect(attempts).toEqual([7, 9, 3]);
  expect(results[1].previousAttempts[0].retryReason).toBe(
    'it recovered from this failure in 13 of its last 50 runs, so it is tried again',
  );
  expect(run({ often: broken('b') }).attempts, 'still failing, it keeps only what has been enough').toEqual([2]);
});

test('a test that is still failing gets no retry but for a probe in every fifth run', () => {
  const run = project();
  expect(times(11, () => run({ a: broken('a') }).attempts[0])).toEqual([3, 1, 1, 1, 1, 2, 1, 1, 1, 1, 2]);
  expect(run({ a: broken('a') }).results[0].retryReason).toBe('it also failed this way in its last 11 runs');
  expect(run({ a: broken('b') }).attempts).toEqual([3]);
});

test('one red run does not cost a known flake its retry in runs that only read', () => {
  const run = project();
  run({ a: failsFirst(1) });
  run({ a: broken('flake') }, 1);
  expect(times(6, () => run({ a: failsFirst(1) }, undefined, false).isRed)).toEqual(Array(6).fill(false));
});

test('where a message keeps changing, the statement is what a test is failing on or has recovered from', () => {
  let count = 0;
  const name = () => `no user ${'abcdefghijklmnopqrstuvwxyz'[count++ % 26]}`;
  const at = (fail) => ({ statement: 'helper', fail });
  const run = project();
  expect(times(5, () => run({ a: at(name) }).attempts[0])).toEqual([4, 1, 1, 1, 1]);
  expect(run({ a: { statement: 'another', fail: name } }).results[0].standing).toBe('new');
  expect(run({ a: at(broken('status 403')) }).results[0].standing).toBe('new');

  run({ b: at((retry) => retry < 2 && name()) });
  expect(run({ b: at((retry) => retry < 5 && name()) }).isRed).toBe(false);
  // A message that has stayed the same is no such case.
  times(3, () => run({ c: at(failsFirst(1, 'no cart')) }));
  expect(run({ c: at(broken('no login')) }).results[0]).toMatchObject({ standing: 'new', retry: 2 });
});

test('one unretried failure is no proof', () => {
  const run = project();
  run({ a: broken('a') }, 0);
  expect(run({ a: failsFirst(1, 'a') }).isRed).toBe(false);
});

test('a cause on which 2 other tests have ended gets no retry, unless they are repetitions', () => {
  const run = project();
  const tests = many(5, () => broken('page object'));
  expect(run({ flaky: failsFirst(2, 'page object'), ...tests }).attempts).toEqual([3, 3, 3, 1, 1, 1]);
  expect(run(tests).attempts).toEqual([1, 1, 1, 1, 1]);
  expect(project()(many(3, () => ({ fail: broken('a'), titlePath: ['a.spec.ts', 'a'] }))).attempts).toEqual([3, 3, 3]);
});

for (const runs of [1, 2, 4, 5, 50]) {
  test(`a test that always fails its first attempt is never red for more than five runs, with runs: ${runs}`, () => {
    for (const neighbours of [0, 2]) {
      const run = project({}, { runs });
      const others = many(neighbours, () => broken('flake'));
      run({ ...others, a: broken('flake') });
      const statuses = times(14, () => run({ ...others, a: failsFirst(1) }).results.at(-1).status[0]);
      expect(`f${statuses.join('')}`).not.toContain('ffffff');
    }
  });
}

test('an application that hangs costs no more than retries: 2, though every test is known to be flaky', () => {
  for (const count of [3, 4, 20]) {
    const run = project();
    run(many(count, (n) => ({ kind: 'timeout', fail: failsFirst(1, `waiting for ${n}`) })));
    for (let day = 0; day < 7; day++) {
      const { attempts } = run(many(count, (n) => ({ kind: 'timeout', fail: broken(`waiting for ${n}`) })));
      expect(attempts.reduce((sum, each) => sum + each)).toBeLessThanOrEqual(3 * count);
    }
  }
});

test('time-outs with passes between them are no hang', () => {
  const run = project();
  const timeout = (fail) => ({ kind: 'timeout', fail });
  run({ flaky: timeout(failsFirst(1)) });
  const tests = { a: timeout(broken('a')), b: timeout(broken('b')), passes, flaky: timeout(failsFirst(7)) };
  expect(run(tests).attempts).toEqual([3, 3, 1, 8]);
});

test('time-outs on a page that shows another text are no hang', () => {
  const attemptsWith = (isPageHint) => {
    const policy = new HistoryPolicy({});
    const usual = { retry: true, reason: '' };
    return times(4, (n) => {
      const errors = [{ name: 'TimeoutError', message: `waiting for ${n}` }];
      setContext(errors[0], { data: [{ message: '', isPageHint }] });
      const context = { suite: { passed: [], failed: [], withinPercentage: [] } };
      const result = {
        id: `${n}`,
        titlePath: [`${n}`],
        cause: `${n}`,
        failureKind: 'timeout',
        errors,
        context,
        previousAttempts: [],
      };
      return policy.decide({ result, history: [], retries: 0, remaining: 0, usual }).retry;
    });
  };
  expect(attemptsWith(false)).toEqual([true, true, false, false]);
  expect(attemptsWith(true)).toEqual([true, true, true, true]);
});

test('time-outs that are still failing are no hang, even if they come first', () => {
  const run = project();
  const timeout = (fail) => ({ kind: 'timeout', fail });
  const [flaky, a, b] = [failsFirst(1), broken('a'), broken('b')].map(timeout);
  run({ flaky, passes, a, b });
  expect(times(6, () => run({ a, b, flaky, passes }).results[2].status)).toEqual(Array(6).fill('passed'));
});

test('a reason claims only what the record shows', () => {
  const run = project();
  const reasonFor = (fail) => {
    const [result] = run({ a: { statement: 'helper', fail } }).results;
    return (result.previousAttempts[0] ?? result).retryReason;
  };
  run({ a: passes, b: broken('b') });
  run({ b: passes });
  expect(run({ b: broken('b') }).results[0].retryReason).toContain('no retry has fixed this failure in its last 2');
  expect(reasonFor((retry) => ['busy', 'locked'][retry])).toContain('; it did not fail this way in its last run');
  expect(reasonFor((retry) => ['denied', 'gone', 'full', 'late'][retry % 4] + 'x'.repeat(retry))).toBe(
    'it recovered from a failure at this statement in 1 of its last 2 runs, so it is tried again',
  );
  expect(reasonFor(broken('unseen'))).toContain('it also failed at this statement in its last run');
});

test("yesterday's outage does not cost today's blip its retries", () => {
  const run = project();
  const refused = 'connect ECONNREFUSED shop:80';
  const outage = many(5, () => ({ kind: 'network', fail: broken(refused) }));
  times(2, () => expect(run(outage).attempts).toEqual([4, 4, 4, 1, 1]));
  expect(run(many(5, () => ({ kind: 'network', fail: failsFirst(3, refused) }))).isRed).toBe(false);
});

test('explicit options and ceilings keep their meaning', () => {
  const attemptsWith = (options, retries = undefined) => {
    const run = project(options);
    run({ flaky: failsFirst(1) });
    return run({ flaky: broken('flake'), ...many(4, () => broken('shared')) }, retries).attempts;
  };
  expect(attemptsWith({})).toEqual([9, 3, 3, 1, 1]);
  expect(attemptsWith({ max: 1 })).toEqual([2, 2, 2, 1, 1]);
  expect(attemptsWith({}, 1)).toEqual([2, 2, 2, 1, 1]);
  expect(attemptsWith({ otherRetries: 1 })).toEqual([9, 2, 2, 1, 1]);
  expect(attemptsWith({ outageAfter: 3 })).toEqual([9, 3, 3, 3, 1]);
  expect(attemptsWith({ outageAfter: false })).toEqual([9, 3, 3, 3, 3]);
});
