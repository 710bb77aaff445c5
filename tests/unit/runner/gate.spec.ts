import { expect, test } from '@playwright/test';
import { markPrefix } from '../../../src/model/run-mark';
import { emptyTally } from '../../../src/model/status';
import { whyNotGreen } from '../../../src/runner/gate/green-run';
import { rerunsWithoutRun } from '../../../src/runner/gate/reruns';
import { missingShards } from '../../../src/runner/gate/shards';
import { decisions, dependsOn, planned } from './simulation';

test('each condition alone keeps a run from being green', () => {
  const passed = [{ name: 'a', status: 'passed' }];
  const reasons = (facts, suite = {}) =>
    whyNotGreen({
      ...{ jobs: [{ status: 'passed' }], testCount: 1, mayHaveNoTest: false, missingParts: [], localization: [] },
      suite: { ...emptyTally(), passed, errors: [], ...suite },
      ...facts,
    }).map(({ message }) => message);

  expect(reasons({ localization: [{ name: 'pages' }] })).toEqual([]);
  for (const [facts, suite, reason] of [
    [{ jobs: [{ status: 'interrupted' }] }, {}, '"interrupted"'],
    [{ jobs: [{ status: 'passed' }, {}] }, {}, '"unknown"'],
    [{}, { errors: [{ name: 'Error', message: 'no database' }] }, 'no database'],
    [{ testCount: 2 }, { skipped: [{ name: 'b', didNotRun: true }] }, 'did not finish the test "b"'],
    [{ testCount: 2 }, {}, 'no result for 1 of its 2 tests'],
    [{ testCount: 0 }, { passed: [] }, 'No test ran'],
    [{ missingParts: ['Shard 2/2'] }, {}, 'Shard 2/2'],
    [{ testCount: 2 }, { failed: [{ name: 'b' }] }, 'failed the test "b"'],
    [{}, { flaky: passed, failsOnFlakyTests: true }, 'failOnFlakyTests'],
    [{ localization: [{ name: 'pages', problem: 'not read' }] }, {}, 'not read'],
  ]) {
    expect(reasons(facts, suite)).toEqual([expect.stringContaining(reason)]);
  }
});

/** Each shard is its number of two, the titles of its tests, and what else its mark has. */
function lacks(...shards) {
  const suites = shards.map(([current, titles, more], index) => {
    const mark = { environment: 'c.ts', choice: [], shard: { current, total: 2 }, selection: { id: 'x', size: 2 } };
    const metadata = { [markPrefix + index]: { ...mark, ...more } };
    const tests = [...titles].map((title) => ({ titlePath: () => ['', '', 'a.spec.ts', title] }));
    return { title: '', metadata, project: () => ({ metadata, dependencies: [] }), allTests: () => tests };
  });
  return missingShards({ metadata: Object.assign({}, ...suites.map(({ metadata }) => metadata)) }, { suites });
}

test('shards complete each other only if they have all the tests of one selection', () => {
  expect(lacks([1, 'a'], [2, 'b', { choice: ['--grep .'] }])).toEqual([]);
  expect(lacks([1, 'a'], [2, 'b', { selection: undefined }])).toEqual([]);
  expect(lacks([1, 'a'], [2, 'b'], [1, 'a'], [2, 'b'])).toEqual([]);
  expect(lacks([1, 'a'], [2, 'a'])).toEqual([expect.stringContaining('only 1 of their 2 tests')]);
  expect(lacks([1, 'a'], [2, 'b'], [1, 'a'])).toEqual([expect.stringMatching(/^Shard 2\/2 left 1 .* 1\/2 left 2/)]);
  expect(lacks([1, 'a'], [2, 'b', { selection: { id: 'y' } }])).toHaveLength(2);
  expect(lacks([1, 'a'], [2, 'b', { isRerun: true }])).toEqual([expect.stringContaining('Shard 2/2 left no')]);
});

test("another job's run does not stand in for the one that wrote an empty list", () => {
  const marks = (emptyListTime) => [{ startTime: 100 }, { isRerun: true, startTime: 300, emptyListTime }];
  expect(rerunsWithoutRun(marks(200), [])).toEqual([]);
  expect(rerunsWithoutRun(marks(50), [])).toEqual([expect.stringContaining('not the run that wrote that list')]);
});

test('successPercentage does not tolerate the invocation that has written a snapshot', () => {
  const fails = (isUnretriable) => {
    const invocations = [1, 2].map((n) => planned(`#${n}`, { plan: { invocations: { count: 2, allowance: 1 } } }));
    return decisions().fails(Object.assign(invocations[0], { invocations }), { isUnretriable }).status;
  };
  expect([fails(false), fails(true)]).toEqual(['withinPercentage', 'failed']);
});

test("a dependent's last failure says so if its prerequisite passed in another worker", () => {
  const note = (workerIndex, more = {}) => {
    const [run, prerequisite] = [decisions(), planned('signs in')];
    const dependent = dependsOn(planned('edits', more), prerequisite);
    run.passes(prerequisite, { workerIndex: 3 });
    return run.fails(dependent, { workerIndex }).addedError;
  };
  expect(note(4)).toMatch(/another worker than its prerequisite "signs in".*mode: 'serial'/);
  expect([note(3), note(4, { retryLimit: 1 })]).toEqual([undefined, undefined]);
});
