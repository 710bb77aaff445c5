import { preview } from '../input/rules';
import type { RunListener } from '../listeners/types';
import type { TestMethod } from '../model/result';

/** Marks a listener, and its answer, as only a wish: tests that may rely on their order keep it, without a warning. */
export const bestEffort = Symbol.for('playwright-testng.bestEffort');

/**
 * A run listener that starts with the tests that failed in their last run, then the new ones, then the rest as they
 * were. A file moves as a whole unless it is in parallel mode. It leaves no test out, and does nothing without
 * `history` or under `--shard`. Needs Playwright 1.62.
 *
 * @example
 * export default withTestNG(config, { history: true, listeners: [failuresFirst()] });
 */
export function failuresFirst(...given: never[]): RunListener {
  if (given.length) throw new TypeError(`failuresFirst takes no options, but was given ${preview(given[0])}.`);
  const listener = { name: 'failuresFirst', [bestEffort]: true, intercept };
  return listener;
}

function intercept(tests: TestMethod[]): TestMethod[] {
  const suite = tests[0]?.context.suite;
  if (!suite?.historyRuns) return tests;
  // Playwright deals the tests out in this order, so shards with different histories would leave some out.
  if (suite.shard) {
    suite.print('failuresFirst() does nothing under --shard, since a new order would move tests between shards.');
    return tests;
  }
  const [failed, added, rest]: [TestMethod[], TestMethod[], TestMethod[]] = [[], [], []];
  for (const test of tests) {
    const last = test.history?.[0];
    (!last ? added : last.outcome === 'failed' ? failed : rest).push(test);
  }
  return Object.assign([...failed, ...added, ...rest], { [bestEffort]: true });
}
