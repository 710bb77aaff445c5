import type { RunMark } from '../../model/run-mark';
import { type Runs, runOf, turnOf } from '../merge/same-tests';

/** A message for each kind of rerun that does not continue a run of this merge. */
export function rerunsWithoutRun(marks: RunMark[], tests: Runs[]): string[] {
  const messages: string[] = [];
  const orphan = tests.find(([first]) => runOf(first)?.isRerun)?.[0];
  if (orphan) {
    const advice = 'Merge the blob reports of both. A rerun empties blob-report, so keep the first elsewhere.';
    messages.push(`This merge has a rerun of "${orphan.title}", but not the run before it. ${advice}`);
  }
  const stale = tests.find(([first, rerun]) => rerun && turnOf(rerun) < (runOf(first)?.startTime ?? 0))?.[0];
  if (stale) {
    const advice = "Remove the blob reports of earlier builds, or correct the machines' clocks.";
    messages.push(`This merge has a rerun of "${stale.title}" that is older than its run. ${advice}`);
  }
  if (marks.some((mark) => hasListOfEarlierBuild(mark, marks))) {
    const advice = 'The first command may have been refused, so read its output. Remove failed.txt before each build.';
    messages.push(`This merge has a rerun of an empty list, but not the run that wrote that list. ${advice}`);
  }
  return messages;
}

/** An empty list names no test by which its run could be found, but that run must have started before it was written. */
function hasListOfEarlierBuild({ emptyListTime, environment }: RunMark, marks: RunMark[]): boolean {
  if (emptyListTime === undefined) return false;
  return !marks.some((run) => !run.isRerun && run.environment === environment && run.startTime <= emptyListTime);
}
