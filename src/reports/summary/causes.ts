import type { Standing } from '../../model/result';
import { brief } from '../shown/lines';
import type { ShownCause, ShownResult, ShownSuite } from '../shown/types';
import { counted, streakLength } from '../wording';
import type { Group, Mark } from './types';

const marks: Record<Standing, Mark> = {
  new: { text: 'new', tone: 'failed' },
  outage: { text: 'outage', tone: 'tolerated' },
  stillFailing: { text: 'still failing', tone: 'skipped' },
  knownFlaky: { text: 'known flaky', tone: 'flaky' },
};

/** The new ones first, and otherwise the largest. */
export function causeGroups({ causes, historyRuns }: ShownSuite): Group[] {
  return causes
    .toSorted((a, b) => Number(b.standing === 'new') - Number(a.standing === 'new'))
    .map((cause) => causeGroup(cause, historyRuns));
}

function causeGroup({ headline, failureKind, standing, results }: ShownCause, historyRuns?: number): Group {
  return {
    heading: brief(headline),
    marks: standing ? [markOf(standing, results, historyRuns)] : [],
    notes: [counted(results.length, 'test'), failureKind],
    tests: results.map((result) => ({
      result,
      mark:
        result.standing && result.standing !== standing ? markOf(result.standing, [result], historyRuns) : undefined,
    })),
  };
}

function markOf(standing: Standing, results: ShownResult[], historyRuns?: number): Mark {
  const runs =
    standing === 'stillFailing' ? results.reduce((most, result) => Math.max(most, runsOnCause(result)), 0) : 0;
  return runs > 1 ? { ...marks[standing], text: `failing for ${streakLength(runs, historyRuns)}` } : marks[standing];
}

/** How many runs in a row, this one included, the test has ended on the cause that it has now. */
function runsOnCause(result: ShownResult): number {
  const runs = result.history() ?? [];
  const end = runs.findIndex(({ outcome, causes }) => outcome !== 'failed' || causes.at(-1) !== result.cause);
  return 1 + (end === -1 ? runs.length : end);
}
