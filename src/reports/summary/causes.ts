import { toArray } from '../../model/collections';
import type { Standing } from '../../model/result';
import { runsEndedOn } from '../../retry/standing';
import { brief, kindInWords } from '../shown/lines';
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
export function causeGroups(suite: ShownSuite): Group[] {
  return suite.causes.toSorted(newFirst).map((cause) => causeGroup(cause, suite));
}

function newFirst(a: { standing?: Standing }, b: { standing?: Standing }): number {
  return Number(b.standing === 'new') - Number(a.standing === 'new');
}

function causeGroup({ headline, failureKind, standing, results }: ShownCause, { historyRuns }: ShownSuite): Group {
  return {
    heading: brief(headline),
    isCause: true,
    marks: standing ? [markOf(standing, results, historyRuns)] : [],
    notes: [counted(results.length, 'test'), ...toArray(kindInWords(failureKind))],
    tests: results.toSorted(newFirst).map((result) => ({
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
  return 1 + runsEndedOn(result, result.history() ?? []).length;
}
