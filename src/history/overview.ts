// What `playwright-testng history` tells of a folder. Its JSON output is an Overview as it stands.
import type { FailureKind } from '../model/result';
import { type Causes, digestOf, isStale, readKey, shared, type TestRecord } from './file';
import type { Contents } from './folder';
import { decode, followedBy, type StoredRun } from './timeline';
import { streakOf } from './trends';

export interface ListedTest {
  /** Absent for a test that has not run since version 1 of the history, which knew none. */
  environment?: string;
  project: string;
  titlePath: string[];
  lastRun: Date;
  /** It has missed a full run, so it may be deleted, renamed or skipped. */
  stale: boolean;
  /** The commonest first. `runs` counts those that had the cause. */
  causes: { id: string; failureKind?: FailureKind; headline?: string; runs: number }[];
}

export interface FlakyTest extends ListedTest {
  runs: number;
  flakyRuns: number;
  /** The share of its runs in which it failed, though it passed on the same code. */
  rate: number;
  /** The milliseconds of all its attempts that were followed by another. */
  timeLost: number;
}

export interface FailingTest extends ListedTest {
  failedRuns: number;
  since: Date;
  /** False if it has failed in all runs that are kept, and so perhaps for longer. */
  passedBefore: boolean;
  knownIssue?: string;
}

export interface Overview {
  tests: number;
  /** The flakiest first. */
  flaky: FlakyTest[];
  /** Those that have failed longest first. */
  failing: FailingTest[];
}

/** Each test of each environment, with the runs that it has inherited. */
function recordsOf({ environments }: Contents): (TestRecord & { environment?: string })[] {
  // One of a test's records can be masked and another not.
  const idOf = ({ id, test }: TestRecord): string => id ?? digestOf(test);
  const inherited = new Map([...(environments.get(shared)?.tests.values() ?? [])].map((each) => [idOf(each), each]));
  const unclaimed = new Map(inherited);
  const own = [...environments].flatMap(([environment, { tests }]) =>
    environment === shared
      ? []
      : [...tests.values()].map((record) => {
          const key = idOf(record);
          unclaimed.delete(key);
          return { ...record, environment, runs: followedBy(record.runs, inherited.get(key)?.runs ?? '') };
        }),
  );
  return [...own, ...unclaimed.values()];
}

export function overviewOf(contents: Contents): Overview {
  const { causes } = contents;
  const records = recordsOf(contents);
  const overview: Overview = { tests: records.length, flaky: [], failing: [] };
  for (const record of records) {
    const runs = decode(record.runs);
    const listed = (chosen: StoredRun[]): ListedTest => ({
      environment: record.environment,
      ...readKey(record.test),
      lastRun: runs[0]!.startTime,
      stale: isStale(record),
      causes: causesOf(chosen, causes),
    });
    const flaky = runs.filter(({ outcome }) => outcome === 'flaky');
    if (flaky.length) {
      overview.flaky.push({
        ...listed(flaky),
        runs: runs.length,
        flakyRuns: flaky.length,
        rate: flaky.length / runs.length,
        timeLost: runs.reduce((sum, { timeLost }) => sum + timeLost, 0),
      });
    }
    const failed = streakOf(runs, true);
    if (failed.length) {
      overview.failing.push({
        ...listed(failed),
        failedRuns: failed.length,
        since: failed.at(-1)!.startTime,
        passedBefore: failed.length < runs.length,
        knownIssue: failed[0]!.knownIssue,
      });
    }
  }
  const staleLast = (a: ListedTest, b: ListedTest): number => Number(a.stale) - Number(b.stale);
  overview.flaky.sort((a, b) => staleLast(a, b) || b.rate - a.rate || b.timeLost - a.timeLost);
  overview.failing.sort((a, b) => staleLast(a, b) || a.since.getTime() - b.since.getTime());
  return overview;
}

function causesOf(runs: StoredRun[], known: Causes): ListedTest['causes'] {
  const counts = new Map<string, number>();
  for (const id of runs.flatMap(({ causes }) => [...new Set(causes)])) counts.set(id, (counts.get(id) ?? 0) + 1);
  return [...counts].map(([id, count]) => ({ id, ...known.get(id), runs: count })).sort((a, b) => b.runs - a.runs);
}
