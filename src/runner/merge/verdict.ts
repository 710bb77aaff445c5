import type { FullConfig, TestCase } from '@playwright/test/reporter';
import type { TestSuite } from '../../model/result';
import { marksIn, type RunMark } from '../../model/run-mark';
import { isUnfinished } from '../../model/status';
import { onlySaysStopped } from '../../playwright/stopped-early';
import { type Runs, runOf, turnOf } from './same-tests';
import { missingShards } from './shards';

/** What the merge lacks to be a whole run. */
export function lostResults(config: FullConfig, tests: Runs[]): string[] {
  const lost = missingShards(config).map(
    (shard) => `Shard ${shard} left no blob report, so its tests are missing from this merge. Run it again.`,
  );
  const orphan = tests.find(([first]) => runOf(first)?.isRerun)?.[0];
  if (orphan) {
    const advice = 'Merge the blob reports of both. A rerun empties blob-report, so keep the first elsewhere.';
    lost.push(`This merge has a rerun of "${orphan.title}", but not the run before it. ${advice}`);
  }
  const stale = tests.find(([first, rerun]) => rerun && turnOf(rerun) < (runOf(first)?.startTime ?? 0))?.[0];
  if (stale) {
    const advice = "Remove the blob reports of earlier builds, or correct the machines' clocks.";
    lost.push(`This merge has a rerun of "${stale.title}" that is older than its run. ${advice}`);
  }
  return lost;
}

/** Whether the reruns have made good all that failed the runs before them. `tests` are those of all blobs. */
export function isMended(suite: TestSuite, config: FullConfig, tests: TestCase[]): boolean {
  const marks = marksIn(config);
  // Blobs do not share objects, and no two runs share all of a mark.
  const withBlame = new Set(tests.filter(isToBlame).map((test) => JSON.stringify(runOf(test))));
  const isExplained = (mark: RunMark): boolean => mark.status === 'passed' || withBlame.has(JSON.stringify(mark));
  return (
    marks.some(({ isRerun }) => isRerun) &&
    marks.every(isExplained) &&
    !suite.failed.length &&
    !suite.skipped.some(isUnfinished) &&
    !(suite.failsOnFlakyTests && suite.flaky.length) &&
    suite.errors.every(onlySaysStopped)
  );
}

function isToBlame(test: TestCase): boolean {
  const status = test.results.at(-1)?.status;
  return !test.ok() || status === 'interrupted' || (!status && test.expectedStatus !== 'skipped');
}
