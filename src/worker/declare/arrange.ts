import type { Suite, TestCase } from '@playwright/test/reporter';
import type { TestOptions } from '../../plan/options';
import { inRunOrder, type Orderable } from '../../plan/order';
import { readPlan } from '../../plan/test-plan';
import { type CallSite, locateAt } from '../../playwright/call-site';
import { type Entry, keepTogether, lineage, modeOf, reorder, testsOf, whenLoaded } from '../../playwright/suite-tree';
import { declarations, invisibleSuites, ownTests } from './declarations';
import { resolveDependencies } from './dependencies';
import { interceptedRanks } from './intercepted-order';
import { isInOurDescribe, scopeOf } from './scope';

/** Has the file put in order once it has loaded, if these options of a top-level declaration call for that. */
export function arrangeFileLater(suite: Suite, { priority, dependsOn }: TestOptions, site: CallSite): void {
  const file = lineage(suite)[0]!;
  if (priority === undefined && dependsOn === undefined && !interceptedRanks(file)) return;
  whenLoaded(file, () => {
    resolveDependencies(file);
    try {
      arrange(file);
    } catch (error) {
      throw locateAt(site, error);
    }
  });
}

/** Puts a finished file or `describe`, and those inside it, in the order of their priorities and dependencies. */
export function arrange(block: Suite): void {
  const nested = block.suites.filter((suite) => !invisibleSuites.has(suite));
  nested.forEach(arrange);

  const groups = new Set(ownTests(block).flatMap((test) => readPlan(test).groups ?? []));
  const hasPriority = (entry: Entry): boolean => priorityOf(entry) !== undefined;
  const rankOf = interceptedRanks(block);
  if (!groups.size && !rankOf && !block.entries().some(hasPriority)) return;
  // The priority of an outermost describe does not cost the rest of the file its parallelism.
  if (groups.size || (isInOurDescribe(block) ? block.entries() : ownTests(block)).some(hasPriority)) {
    makeSequential(block);
  }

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
      `${parallel.type} "${parallel.title}" is in parallel mode, but priority and dependsOn need the tests of ` +
        `"${block.title}" to run one after another. Remove the mode, or move the ordered tests to their own describe.`,
    );
  }
  keepTogether(block);
}

function withDescendants(suite: Suite): Suite[] {
  return [suite, ...suite.suites.flatMap(withDescendants)];
}
