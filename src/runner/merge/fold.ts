import type { TestCase } from '@playwright/test/reporter';
import type { TestSuite } from '../../model/result';
import { finalsOf, isFailure, isFlaky } from '../../model/status';
import { removeTest } from '../../playwright/suite-tree';
import { countAs } from '../../playwright/verdict';
import type { Runs } from './same-tests';

/**
 * Makes Playwright's own reporters show our verdicts of a merge: each test once, with its reruns as retries. They would
 * otherwise list a failure that a rerun has cured as failed. `all` are the tests of all blobs.
 */
export function foldReruns(tests: Runs[], all: TestCase[], suite: TestSuite): void {
  const finals = new Map(finalsOf(suite).map((result) => [result.id, result]));
  for (const [first, ...reruns] of tests.filter((runs) => runs.length > 1)) {
    for (const rerun of reruns) {
      for (const attempt of rerun.results) first.results.push(Object.assign(attempt, { retry: first.results.length }));
      if (rerun.results.length) first.expectedStatus = rerun.expectedStatus;
      removeTest(rerun);
    }
    const final = finals.get(first.id);
    if (!final) continue;
    if (final.status === 'withinPercentage') countAs(first, 'expected');
    else if (isFailure(final.status)) countAs(first, 'unexpected');
    else if (isFlaky(final)) countAs(first, 'flaky');
    else countAs(first, final.status === 'passed' ? 'expected' : 'skipped');
  }
  // Every shard runs the set-up projects, and the rerun has cured the failures of all those copies.
  if (suite.status === 'passed') for (const test of all) if (!test.ok()) countAs(test, 'flaky');
}
