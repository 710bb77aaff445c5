// To Playwright, a test that is in two blobs is two tests.
import type { Suite, TestCase } from '@playwright/test/reporter';
import { obtain } from '../../model/collections';
import { markOf, type RunMark } from '../../model/run-mark';
import { supportProjects } from '../planned-test';

/** One test: as it first ran, and then in each rerun. */
export type Runs = [TestCase, ...TestCase[]];

export function runOf({ parent }: TestCase): RunMark | undefined {
  return markOf(parent.project());
}

/** First runs come before reruns. */
export function turnOf(test: TestCase): number {
  const run = runOf(test);
  return run?.isRerun ? run.startTime : 0;
}

/** Every test once. One that begins with a rerun has lost its first run. */
export function sameTests(root: Suite): Runs[] {
  const support = supportProjects(root);
  const tests = root.allTests().sort((a, b) => turnOf(a) - turnOf(b));
  // A blob without a mark can be continued too, if there is no doubt of its environment.
  const isOneEnvironment = new Set(tests.flatMap((test) => runOf(test)?.environment ?? [])).size <= 1;
  const byName = new Map<string, Runs[]>();
  const all: Runs[] = [];
  for (const test of tests) {
    const run = runOf(test);
    const name = JSON.stringify([isOneEnvironment || run?.environment, test.repeatEachIndex, test.titlePath()]);
    const namesakes = obtain(byName, name, () => []);
    // Two jobs that we cannot tell apart may each have the test. One rerun cures one of their failures.
    const earlier = namesakes.find((runs) => runs.at(-1)!.outcome() !== 'expected') ?? namesakes[0];
    if (earlier && run?.isRerun) earlier.push(test);
    // Every shard runs the set-up and teardown projects. Of each such test, the worst run is kept.
    else if (earlier && support.has(test.parent.project()!.name)) earlier[0] = worse(earlier[0], test);
    else namesakes.push((all[all.length] = [test]));
  }
  return all;
}

function worse(a: TestCase, b: TestCase): TestCase {
  const severity = (test: TestCase): number => ['expected', 'skipped', 'flaky', 'unexpected'].indexOf(test.outcome());
  return severity(b) > severity(a) ? b : a;
}
