import { expect, test } from '@playwright/test';
import { retryOn } from '../../../src/retry/retry-on';
import { smartRetry } from '../../../src/retry/smart-retry';
import { decisions, dependsOn, planned, serial } from './simulation';

const always = () => ({ retry: () => true });
const reasons = ({ blocked = [] }) => Object.fromEntries([...blocked].map(([{ title }, reason]) => [title, reason]));

test.describe('retries', () => {
  test("without an analyzer or a budget, Playwright's own retries are left alone", () => {
    const [run, a] = [decisions(), planned('a', { retryLimit: 1 })];
    expect(run.fails(a)).toEqual({ status: 'failed', mayRerun: true });
    expect(run.fails(a, { retry: 1 })).toEqual({ status: 'failed', mayRerun: false });
  });

  test('the ceiling is 10 where none is set, and 0 under --debug', () => {
    const [run, a] = [decisions({ analyzer: always }), planned('a')];
    const granted = Array.from({ length: 11 }, (_, retry) => run.fails(a, { retry }).rerun);
    expect(granted).toEqual([...Array(10).fill(true), false]);
    expect(decisions({ analyzer: always, isDebugging: true }).fails(a).rerun).toBe(false);
  });

  /** Each test fails until it is not retried. Returns how many attempts it had, and the last reason. */
  function untilFinal(run, each, failure = () => ({})) {
    for (let retry = 0; ; retry++) {
      const { rerun, retryReason } = run.fails(each, { retry, ...failure(retry) });
      if (!rerun) return [retry + 1, retryReason];
    }
  }

  test("the budget is shared by Playwright's own retries and the analyzers", () => {
    const run = decisions({ budget: '50%' });
    const live = { options: { retryAnalyzer: always } };
    const tests = [{}, { live }, {}].map((more, index) => planned(`${index}`, { retryLimit: 1, ...more }));
    const ends = tests.map((each) => untilFinal(run, each));
    expect(ends.map(([attempts]) => attempts)).toEqual([2, 2, 1]);
    expect(ends[2][1]).toBe("the run's retry budget of 2 is spent");
  });

  test('smartRetry gives up on a server that is down, and on a failure that differs only in an id', () => {
    const run = decisions({ analyzer: smartRetry({ outageAfter: 2, max: 2 }) });
    const refused = () => ({ messages: ['connect ECONNREFUSED 127.0.0.1:81'], failureKind: 'network' });
    const down = ['a', 'b', 'c'].map((title) => untilFinal(run, planned(title), refused));
    expect(down.map(([attempts]) => attempts)).toEqual([3, 3, 1]);
    const stamped = (retry) => ({ messages: [`Received: "order ${Date.UTC(2030, 0, 1) + retry}"`] });
    expect(untilFinal(run, planned('regression'), stamped)[0]).toBe(2);
  });

  test('a broken analyzer means no retry, and is reported', () => {
    for (const [analyzer, message] of [
      [
        class {
          async retry() {
            return true;
          }
        },
        'retry() returned a promise',
      ],
      [
        class {
          retry() {}
        },
        'The answer of retry() must be true or false or an object, but is undefined',
      ],
      [retryOn, 'Call it, as in smartRetry()'],
    ]) {
      const run = decisions({ analyzer });
      expect([run.fails(planned('a')).rerun, run.errors]).toEqual([false, [expect.stringContaining(message)]]);
    }
  });

  test('a serial group is open while a later test may fail, and closed by a final failure', () => {
    const run = decisions({ analyzer: retryOn({ max: 1 }) });
    const [a, b, c] = serial(planned('a'), planned('b'), planned('c'));
    const round = (retry) => [run.passes(a, { retry }), run.fails(b, { retry }), run.isLeftBehind(c, { retry })];
    expect(round(0).map(({ mayRerun }) => mayRerun)).toEqual([true, true, true]);
    expect(round(1).map(({ mayRerun }) => mayRerun)).toEqual([true, false, false]);
  });
});

test.describe('successPercentage', () => {
  function invocations(present) {
    const tests = Array.from({ length: present }, (_, n) =>
      planned(`#${n}`, { plan: { invocations: { count: 3, allowance: 1 } } }),
    );
    for (const each of tests) each.invocations = tests;
    return tests;
  }

  test('tolerates the first failures, but none in a hook', () => {
    const [run, [a, b, c]] = [decisions(), invocations(3)];
    const verdicts = [run.fails(a, { isOutsideBody: true }), run.fails(b), run.fails(c)];
    expect(verdicts.map(({ status }) => status)).toEqual(['failed', 'withinPercentage', 'failed']);
  });

  test('an invocation that is left out uses up the allowance, and a known issue does not', () => {
    expect(decisions().fails(invocations(2)[0]).status).toBe('failed');
    const [run, [a, b]] = [decisions(), invocations(3)];
    a.knownIssues = [{ issue: 'K-1', error: 'boom', until: '2031-01-31' }];
    expect([run.fails(a).status, run.fails(b).status]).toEqual(['skipped', 'withinPercentage']);
  });
});

test.describe('dependents', () => {
  const rows = (family) => [1, 2].map((row) => planned(`row ${family}.${row}`, { plan: { family } }));

  for (const [first, second, reason] of [
    ['skips', 'passes', undefined],
    ['passes', 'skips', undefined],
    ['skips', 'skips', 'Depends on "row 1.1", which was skipped'],
    ['skips', 'fails', 'Depends on "row 1.2", which failed'],
    ['passes', 'isLeftBehind', 'Depends on "row 1.2", which did not run'],
  ]) {
    test(`one row ${first} and the other ${second}`, () => {
      const [run, [a, b]] = [decisions(), rows(1)];
      const dependent = dependsOn(planned('dependent'), a, b);
      expect(reasons(run[first](a))).toEqual({});
      expect(reasons(run[second](b)).dependent).toBe(reason);
      expect(run.dependents.clear(dependent)).toEqual({ blocked: reason });
    });
  }

  test('under one tag, the rows of another test do not make up for a skipped one', () => {
    const [run, tagged] = [decisions(), [...rows(1), ...rows(2)]];
    const dependent = dependsOn(planned('dependent'), ...tagged);
    tagged.forEach((each, index) => (index < 2 ? run.passes(each) : run.skips(each)));
    expect(run.dependents.clear(dependent).blocked).toBe('Depends on "row 2.1", which was skipped');
  });

  test('a failure blocks the whole chain once no retry can come', () => {
    const a = planned('a', { retryLimit: 1 });
    const b = dependsOn(planned('b'), a);
    dependsOn(planned('c'), b);
    dependsOn(planned('always', { plan: { alwaysRun: true } }), a);
    const chain = { b: 'Depends on "a", which failed', c: 'Depends on "b", which was skipped' };
    expect(reasons(decisions().fails(a))).toEqual({});
    expect(reasons(decisions().fails(a, { retry: 1 }))).toEqual(chain);
    expect(reasons(decisions().fails(a, { isUnretriable: true }))).toEqual(chain);
  });
});

test.describe('known issues', () => {
  const issue = { issue: 'K-1', error: /export/, until: '2031-01-31' };
  const known = (title = 'a', issues = [issue]) => planned(title, { knownIssues: issues });
  const messages = ['export timed out'];

  test('every error must match, itself or through a cause, and no analyzer is asked', () => {
    const statusAfter = (...errors) => decisions().fails(known(), { messages: errors }).status;
    expect(statusAfter('export 1', 'export 2')).toBe('skipped');
    expect(statusAfter('export 1', 'total')).toBe('failed');
    expect(statusAfter({ name: 'Error', message: 'wrapped', cause: { name: 'Error', message: 'export' } })).toBe(
      'skipped',
    );
    expect(decisions({ analyzer: always }).fails(known(), { messages })).toEqual({
      status: 'skipped',
      mayRerun: false,
      rerun: false,
      knownIssue: { issue: 'K-1', until: '2031-01-31' },
      skipReason: 'Known issue K-1, until 2031-01-31',
    });
  });

  test('an error that only the steps show must match too, but not a try of toPass or a call', () => {
    const step = (category, message, steps = []) => ({ category, error: message && { message }, steps });
    const after = (...steps) => decisions().fails(known(), { messages, steps });
    const tries = step('expect', undefined, [step('expect', 'total')]);
    expect(after(step('expect', 'export 2'), tries, step('pw:api', 'no banner')).status).toBe('skipped');
    expect(after(step('test.step', undefined, [step('expect', 'total')]))).toMatchObject({
      status: 'failed',
      addedError: 'The known issue K-1 does not cover this failure: total',
    });
  });

  test('an earlier attempt must have failed on the network, a crash or a known flake, or been followed by a pass', () => {
    const failed = (more) => ({ status: 'failed', errors: [{ name: 'Error', message: 'total' }], ...more });
    const after = (...previousAttempts) => decisions().fails(known(), { messages, previousAttempts });
    for (const excuse of [{ failureKind: 'network' }, { failureKind: 'workerCrash' }, { standing: 'knownFlaky' }]) {
      expect(after(failed(excuse)).status).toBe('skipped');
      expect(after(failed(), failed(excuse)).addedError).toMatch(/the failure of an earlier attempt: total$/);
    }
    expect(after(failed(), { status: 'passed' }).status).toBe('skipped');
  });

  test('it ends with its day in UTC, also where it covers only one of the errors', () => {
    const at = (time) => decisions({ now: Date.parse(time) });
    expect(at('2031-01-31T23:59:59.999Z').fails(known(), { messages }).status).toBe('skipped');
    const both = known('a', [{ issue: 'K-2', error: 'total', until: '2032-01-01' }, issue]);
    expect(at('2031-02-01T00:00:00Z').fails(both, { messages: ['total', 'export'] })).toMatchObject({
      status: 'failed',
      addedError: expect.stringContaining('K-1 expired at the end of 2031-01-31'),
    });
    const renewed = known('a', [issue, { ...issue, issue: 'K-3', until: '2032-01-01' }]);
    expect(at('2031-02-01T00:00:00Z').fails(renewed, { messages }).knownIssue.issue).toBe('K-3');
  });

  test('a predicate that throws or is asynchronous leaves the failure, and is reported', () => {
    for (const error of [() => JSON.parse('{'), async () => true]) {
      const run = decisions();
      expect(run.fails(known('a', [{ ...issue, error }])).status).toBe('failed');
      expect(run.errors).toEqual([expect.stringContaining('predicate of a known issue failed for "a"')]);
    }
  });

  test('behind a beforeAll, only a test with that issue is skipped, and any other runs again', () => {
    const run = decisions();
    run.fails(known(), { messages, isOutsideBody: true });
    expect(run.isLeftBehind(known('b'))).toMatchObject({ rerun: false, skippedFor: { title: 'a' } });
    expect(run.isLeftBehind(planned('c'))).toMatchObject({ rerun: true, mayRerun: true });
    expect(run.isLeftBehind(serial(known('d'), planned('e'))[0]).rerun).toBe(true);
  });

  test('the rest of a serial group is skipped for it, but never a test that has failed', () => {
    const [run, [a, b, c]] = [decisions({ analyzer: always }), serial(known(), planned('b'), planned('c'))];
    run.fails(b);
    run.fails(a, { messages, retry: 1 });
    expect(run.isLeftBehind(b, { retry: 1 })).toEqual({ status: 'skipped', mayRerun: false });
    expect(run.isLeftBehind(c, { retry: 1 }).skipReason).toBe('Depends on "a", which has a known issue');
  });

  test('it does not answer for what another failure in the file skips', () => {
    const [run, [b, c]] = [decisions(), serial(planned('b'), known('c'))];
    run.fails(known(), { messages, isOutsideBody: true });
    run.fails(b);
    expect(run.isLeftBehind(c)).toEqual({ status: 'skipped', mayRerun: false });
    run.fails(planned('d'), { isOutsideBody: true });
    expect(run.isLeftBehind(known('e'))).toEqual({ status: 'skipped', mayRerun: false });
  });
});
