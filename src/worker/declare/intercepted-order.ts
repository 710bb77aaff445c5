// A worker runs a file's tests in the order in which it declares them, whatever order the runner has. So the order
// that `intercept` returned is applied again here, as the worker loads the file.
import type { Suite, TestCase } from '@playwright/test/reporter';
import { obtain } from '../../model/collections';
import { readRunOrder } from '../../model/handover';
import { Store } from '../../model/store';
import { type Entry, lineage, serialGroupOf, testsOf } from '../../playwright/suite-tree';

const ordersByFile = new WeakMap<Suite, Map<string, number>>();
const ranks = new WeakMap<TestCase, number>();

/** The place of each entry of `block`, if an interceptor has changed this file's order. Serial groups keep theirs. */
export function interceptedRanks(block: Suite): ((entry: Entry) => number) | undefined {
  const file = lineage(block)[0]!;
  const order = obtain(ordersByFile, file, () => {
    const store = Store.inherited();
    const titles = (store && readRunOrder(store)?.[file.title]) ?? [];
    return new Map(titles.map((title, index) => [title, index]));
  });
  if (!order.size || serialGroupOf(block)) return undefined;

  const rankOfTest = (test: TestCase): number =>
    obtain(ranks, test, () => order.get(JSON.stringify(test.titlePath().slice(1))) ?? order.size);
  return (entry) => testsOf(entry).reduce((first, test) => Math.min(first, rankOfTest(test)), order.size);
}
