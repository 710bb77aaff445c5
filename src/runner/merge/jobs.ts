import type { FullResult, TestCase } from '@playwright/test/reporter';
import { obtain } from '../../model/collections';
import type { RunMark } from '../../model/run-mark';
import type { Job } from '../gate/green-run';
import { runOf } from './same-tests';

/** The jobs whose blobs are merged. `tests` are those of all blobs, and `checks` those that the merge makes itself. */
export function jobsOf(marks: RunMark[], tests: TestCase[], merged: FullResult, checks: string[]): Job[] {
  // Blobs do not share objects, and no two runs share all of a mark.
  const keys = new Map<RunMark | undefined, string | undefined>();
  const keyOf = (mark?: RunMark): string | undefined => obtain(keys, mark, () => JSON.stringify(mark));
  const byMark = new Map<string | undefined, TestCase[]>();
  for (const test of tests) obtain(byMark, keyOf(runOf(test)), () => []).push(test);

  const hasRerun = marks.some(({ isRerun }) => isRerun);
  const jobOf = (status: Job['status'], mark?: RunMark): Job => {
    const { failedChecks = [] } = mark ?? {};
    const isRerunFor = hasRerun && (byMark.get(keyOf(mark)) ?? []).some(needsRerun);
    const isCheckedAgain = failedChecks.length > 0 && failedChecks.every((name) => checks.includes(name));
    return { status, isJudgedAgain: isRerunFor || isCheckedAgain };
  };
  const jobs = marks.map((mark) => jobOf(mark.status, mark));
  // The blobs of 0.1.0 have no mark, so only the merged status tells that one of them has failed.
  return jobs.every(({ status }) => status === 'passed') ? [...jobs, jobOf(merged.status)] : jobs;
}

/** Whether the test was a reason for its job to fail. */
function needsRerun(test: TestCase): boolean {
  const { status = 'skipped' } = test.results.at(-1) ?? {};
  const hasNoVerdict = status === 'skipped' && (test.expectedStatus !== 'skipped' || test.outcome() === 'flaky');
  return !test.ok() || status === 'interrupted' || hasNoVerdict;
}
