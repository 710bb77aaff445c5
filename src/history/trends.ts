// What a final result and its history say together. Each gives nothing without history, or for a skipped test.
import type { PastRun, TestResult } from '../model/result';
import { runOf, countedAttemptsOf } from './this-run';

/** This run and the earlier ones, newest first. */
function runsOf(result: TestResult): PastRun[] {
  const history = countedAttemptsOf(result).length ? result.history : undefined;
  return history ? [runOf(countedAttemptsOf(result)), ...history] : [];
}

/** The newest runs, as far back as they all failed, or all did not. */
export function streakOf<Run extends PastRun>(runs: Run[], failed: boolean): Run[] {
  const end = runs.findIndex(({ outcome }) => (outcome === 'failed') !== failed);
  return end === -1 ? runs : runs.slice(0, end);
}

/** For how many runs in a row the test has passed, this one included: so long no known issue of its has occurred. */
export function passingStreak(result: TestResult): number | undefined {
  return streakOf(runsOf(result), false).length || undefined;
}

export interface FlakinessChange {
  change: 'becameFlaky' | 'flakier' | 'moreAttempts';
  /** Follows the test's name: "has become flaky: …". */
  text: string;
}

/** A steadily flaky test must not be reported again and again, so a rise must be this unlikely to be chance. */
const significance = 0.01;
const recentRuns = [3, 4, 5, 7, 10, 15];

/** Whether a test that was flaky in this run never was before, needed far more attempts, or has lately been so more often. */
export function flakinessChange(result: TestResult): FlakinessChange | undefined {
  if (!result.previousAttempts.length) return undefined;
  const runs = runsOf(result);
  if (runs[0]?.outcome !== 'flaky') return undefined;
  const flaky = runs.filter(({ outcome }) => outcome !== 'failed').map(({ outcome }) => outcome === 'flaky');
  const total = flaky.filter(Boolean).length;
  if (total === 1 && flaky.length > 1) {
    const before = flaky.length === 2 ? 'its last pass' : `its last ${flaky.length - 1} passes`;
    return { change: 'becameFlaky', text: `has become flaky: ${before} needed no retry` };
  }
  const [failures = 0, ...earlier] = runs
    .filter(({ outcome }) => outcome === 'flaky')
    .map(({ causes }) => causes.length);
  const most = Math.max(...earlier);
  if (earlier.length && failures > most && chanceOfFailing(failures, earlier) <= significance) {
    return { change: 'moreAttempts', text: `needed far more attempts than usual: ${most + 1} had always been enough` };
  }
  for (const size of recentRuns.filter((each) => each < flaky.length)) {
    const recent = flaky.slice(0, size).filter(Boolean).length;
    if (chanceOfAtLeast(recent, size, total, flaky.length) > significance) continue;
    const counts = `${recent} of its last ${size} passes needed a retry, and ${total - recent} of the ${flaky.length - size} before`;
    return { change: 'flakier', text: `is clearly flakier: ${counts}` };
  }
  return undefined;
}

/**
 * The chance that a test which has failed once goes on to fail so often in a row, given how often it did in its earlier
 * flaky runs. With few of those, it leans on the guess that 3 of 10 retries fail.
 */
function chanceOfFailing(failures: number, earlier: number[]): number {
  const retries = earlier.reduce((sum, count) => sum + count, 10);
  const failed = retries - earlier.length - 7;
  let chance = 1;
  for (let more = 0; more < failures - 1; more++) chance *= (failed + more) / (retries + more);
  return chance;
}

/** Fisher's exact test: the chance that `hits` or more of `marked` runs among `all` fall into a sample of `size`. */
function chanceOfAtLeast(hits: number, size: number, marked: number, all: number): number {
  let ways = 0;
  for (let count = hits; count <= size; count++) ways += choose(marked, count) * choose(all - marked, size - count);
  return ways / choose(all, size);
}

function choose(n: number, k: number): number {
  return k === 0 ? 1 : (choose(n, k - 1) * (n - k + 1)) / k;
}
