import type { Suite, TestCase } from '@playwright/test/reporter';
import { inRunOrder, type Orderable } from '../../plan/order';
import { readPlan } from '../../plan/test-plan';
import { type Entry, keepTogether, modeOf, reorder, testsOf } from '../../playwright/suite-tree';
import { declarations, invisibleSuites, ownTests } from './declarations';
import { interceptedRanks } from './intercepted-order';
import { scopeOf } from './scope';

/** Puts a finished `describe`, and those inside it, in the order of their priorities and dependencies. */
export function arrange(block: Suite): void {
  const nested = block.suites.filter((suite) => !invisibleSuites.has(suite));
  nested.forEach(arrange);

  const groups = new Set(ownTests(block).flatMap((test) => readPlan(test).groups ?? []));
  const isOrdered = groups.size > 0 || block.entries().some((entry) => priorityOf(entry) !== undefined);
  const rankOf = interceptedRanks(block);
  if (!isOrdered && !rankOf) return;
  if (isOrdered) makeSequential(block);

  const items = block.entries().map((entry): Orderable & { entry: Entry } => {
    const plans = testsOf(entry).map(readPlan);
    const inThisBlock = (all: number[]): number[] => [...new Set(all)].filter((group) => groups.has(group));
    return {
      entry,
      title: entry.title || (testsOf(entry)[0]?.title ?? ''),
      // As in TestNG, an interceptor's order overrides priorities but not dependencies.
      priority: rankOf?.(entry) ?? priorityOf(entry) ?? 0,
      groups: inThisBlock(plans.flatMap((plan) => plan.groups ?? [])),
      needs: inThisBlock(plans.flatMap((plan) => plan.needs?.map(({ group }) => group) ?? [])),
    };
  });
  reorder(
    block,
    inRunOrder(items).map(({ entry }) => entry),
  );
}

function priorityOf(entry: Entry): number | undefined {
  if (entry.type !== 'test' && !invisibleSuites.has(entry)) {
    return scopeOf(entry).defaults?.priority ?? scopeOf(entry.parent!).defaults?.priority;
  }
  return declarations.get(testsOf(entry)[0] as TestCase)?.options.priority;
}

function makeSequential(block: Suite): void {
  const parallel = withDescendants(block).find((suite) => modeOf(suite) === 'parallel');
  if (parallel) {
    throw new Error(
      `describe "${parallel.title}" is in parallel mode, but priority and dependsOn need the tests of ` +
        `"${block.title}" to run one after another. Remove the mode, or move the ordered tests to their own describe.`,
    );
  }
  keepTogether(block);
}

function withDescendants(suite: Suite): Suite[] {
  return [suite, ...suite.suites.flatMap(withDescendants)];
}
