import { obtain } from '../model/collections';
import type { PastRun, Standing, TestResult } from '../model/result';
import { statementOf } from '../failures/cause';
import { environmentKinds } from '../failures/kind';

/** So many tests must have ended on one network fault or crash for the environment to count as down. */
export const outageSize = 3;

type Failed = Pick<TestResult, 'id' | 'cause' | 'failureKind' | 'history' | 'previousAttempts'>;

interface Attempt {
  cause?: string;
  previousAttempts: { cause?: string }[];
}

/** Gives each failed attempt of one run its standing, whichever analyzer the test has. */
export class Standings {
  private readonly endedTests = new Map<string | undefined, Set<string>>();

  of(failed: Failed): Standing | undefined {
    const { cause, history, previousAttempts } = failed;
    if ((this.endedTests.get(cause)?.size ?? 0) >= outageSize) return 'outage';
    if (!history) return undefined;
    const isSame = sameProblemAs(failed, history);
    const isUnchanged = previousAttempts.every((attempt) => !attempt.cause || isSame(attempt.cause));
    if (isUnchanged && runsEndedOn(failed, history).length) return 'stillFailing';
    return recoveriesFrom(failed, history).length ? 'knownFlaky' : 'new';
  }

  /** Takes a test's final failure. */
  ended({ id, cause, failureKind }: Pick<Failed, 'id' | 'cause' | 'failureKind'>): void {
    if (environmentKinds.includes(failureKind!)) obtain(this.endedTests, cause, () => new Set()).add(id);
  }
}

/** The latest runs, as far back as each of them ended on the attempt's problem. */
export function runsEndedOn(attempt: Attempt, history: PastRun[]): PastRun[] {
  const isSame = sameProblemAs(attempt, history);
  const end = history.findIndex(({ outcome, causes }) => outcome !== 'failed' || !isSame(causes.at(-1) ?? ''));
  return end === -1 ? history : history.slice(0, end);
}

/** The runs in which the test had the attempt's problem, and passed all the same. */
export function recoveriesFrom(attempt: Attempt, history: PastRun[]): PastRun[] {
  const isSame = sameProblemAs(attempt, history);
  return history.filter(({ outcome, causes }) => outcome === 'flaky' && causes.some(isSame));
}

/**
 * Two failures are one problem if they have one cause. But if the cause of a test's failures at one statement keeps
 * changing, its message holds test data, such as a generated name. Then all failures at that statement are one problem.
 */
function sameProblemAs({ cause = '', previousAttempts }: Attempt, history: PastRun[]): (other: string) => boolean {
  const isThere = (other: string): boolean => statementOf(other) === statementOf(cause);
  const earlier = history.toReversed().flatMap(({ causes }) => causes);
  const series = [...earlier, ...previousAttempts.flatMap((attempt) => attempt.cause ?? []), cause].filter(isThere);
  const changes = series.filter((each, index) => index && each !== series[index - 1]).length;
  // Two causes that take turns are two problems.
  return new Set(series).size > 2 && changes > (series.length - 1) / 2 ? isThere : (other) => other === cause;
}
