import type { Suite, TestCase } from '@playwright/test/reporter';
import { bestEffort } from '../../history/failures-first';
import { preview } from '../../input/rules';
import { obtain } from '../../model/collections';
import type { RunOrder } from '../../model/handover';
import type { TestMethod } from '../../model/result';
import { liveOptions } from '../../plan/live-options';
import { bodyOf, type Entry, lineage, modeOf, reorder, serialGroupOf, testsOf } from '../../playwright/suite-tree';
import { supportProjects } from '../planned-test';
import type { RunningSuite } from '../running-suite';

/** Lets the listeners filter and order the tests. Returns the order for the workers, of the files where it changed. */
export async function intercept(root: Suite, exclude: (test: TestCase) => void, run: RunningSuite): Promise<RunOrder> {
  const support = supportProjects(root);
  const all = root.suites.filter(({ title }) => !support.has(title)).flatMap((project) => project.allTests());
  const kept = await askListeners(all, run);

  const ranks = new Map(kept.map((test, index) => [test, index]));
  for (const test of all) if (!ranks.has(test)) exclude(test);
  run.hasDroppedTests = kept.length < all.length;
  const moved = filesWithNewOrder(
    all.filter((test) => ranks.has(test)),
    ranks,
  );
  sortTree(root, ranks);

  // A worker's order holds for the file in every project, and in some it may not be parallel.
  if (run.settings.listeners?.every((listener) => !listener.intercept || bestEffort in listener)) return {};
  const order: Record<string, Set<string>> = {};
  for (const test of kept) {
    const [, , file = '', ...titles] = test.titlePath();
    if (!moved.has(file)) continue;
    (order[file] ??= new Set()).add(JSON.stringify(titles));
    if (serialGroupOf(test.parent)) run.warn(`intercept() cannot reorder the tests of a serial group in ${file}.`);
    else if (!isInParallel(test) && !liveOptions.has(bodyOf(test) ?? test)) {
      run.warn(`intercept() cannot reorder the tests within ${file}, whose "test" is not from playwright-testng.`);
    }
  }
  return Object.fromEntries(Object.entries(order).map(([file, titles]) => [file, [...titles]]));
}

async function askListeners(all: TestCase[], run: RunningSuite): Promise<TestCase[]> {
  const byId = new Map(all.map((test) => [test.id, test]));
  let methods = run.plan(all).map((test) => run.history?.lendTo(test.describe()) ?? test.describe());
  for (const handler of run.listeners.handlers('intercept')) {
    try {
      const answer = await run.listeners.call(handler, [...methods]);
      if (!Array.isArray(answer) || !answer.every((method?: TestMethod) => byId.has(method?.id ?? ''))) {
        throw new TypeError(`It must return an array of the tests that it was given, but returned ${preview(answer)}.`);
      }
      const wished = answer as TestMethod[];
      methods = bestEffort in answer ? keepSequences(methods, wished, byId) : wished;
    } catch (error) {
      run.listeners.report(handler, error);
    }
  }
  return [...new Set(methods.map(({ id }) => byId.get(id)!))];
}

/** Tests that may rely on their order move together, to the place of the first that was wished for. */
function keepSequences(given: TestMethod[], wished: TestMethod[], byId: Map<string, TestCase>): TestMethod[] {
  const areParallel = new Map<Suite, boolean>();
  const sequenceOf = ({ id }: TestMethod): Entry => {
    const test = byId.get(id)!;
    const suites = lineage(test.parent);
    const file = suites[2]!;
    if (!obtain(areParallel, file, () => file.allTests().every(isInParallel))) return file;
    return suites.find((suite) => ['default', 'serial'].includes(modeOf(suite))) ?? test;
  };
  const sequences = new Map(wished.map((method): [Entry, TestMethod[]] => [sequenceOf(method), []]));
  for (const method of given) sequences.get(sequenceOf(method))!.push(method);
  return [...sequences.values()].flat();
}

function isInParallel(test: TestCase): boolean {
  return lineage(test.parent).some((suite) => modeOf(suite) === 'parallel');
}

function filesWithNewOrder(declared: TestCase[], ranks: Map<TestCase, number>): Set<string> {
  const lastRanks = new Map<Suite, { rank: number }>();
  const moved = new Set<string>();
  for (const test of declared) {
    const file = lineage(test.parent)[2]!;
    const last = obtain(lastRanks, file, () => ({ rank: -1 }));
    if (ranks.get(test)! < last.rank) moved.add(file.title);
    last.rank = ranks.get(test)!;
  }
  return moved;
}

/** A file or a `describe` stays together, at the place of its first test. */
function sortTree(suite: Suite, ranks: Map<TestCase, number>): void {
  if (modeOf(suite) === 'serial') return;
  const rankOf = (entry: Entry): number =>
    testsOf(entry).reduce((first, test) => Math.min(first, ranks.get(test) ?? -1), ranks.size);
  const ranked = suite.entries().map((entry) => ({ entry, rank: rankOf(entry) }));
  reorder(
    suite,
    ranked.sort((a, b) => a.rank - b.rank).map(({ entry }) => entry),
  );
  for (const child of suite.suites) sortTree(child, ranks);
}
