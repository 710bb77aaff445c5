import { obtain } from '../model/collections';
import type { PastRun, Standing, TestResult } from '../model/result';
import { environmentKinds } from './failure-kind';

/** So many tests must have ended on one network fault or crash for the environment to count as down. */
export const outageSize = 3;

type Failed = Pick<TestResult, 'id' | 'cause' | 'failureKind' | 'history' | 'previousAttempts'>;

/** Gives each failed attempt of one run its standing, whichever analyzer the test has. */
export class Standings {
  private readonly casualties = new Map<string | undefined, Set<string>>();

  of({ cause, history, previousAttempts }: Failed): Standing | undefined {
    if ((this.casualties.get(cause)?.size ?? 0) >= outageSize) return 'outage';
    if (!history) return undefined;
    const isUnchanged = previousAttempts.every((attempt) => (attempt.cause ?? cause) === cause);
    if (isUnchanged && runsEndedOn(cause, history).length) return 'stillFailing';
    return recoveriesFrom(cause, history).length ? 'knownFlaky' : 'new';
  }

  /** Takes a test's final failure. */
  ended({ id, cause, failureKind }: Pick<Failed, 'id' | 'cause' | 'failureKind'>): void {
    if (environmentKinds.includes(failureKind!)) obtain(this.casualties, cause, () => new Set()).add(id);
  }
}

/** The latest runs, as far back as each of them ended on the cause. */
export function runsEndedOn(cause: string | undefined, history: PastRun[]): PastRun[] {
  const end = history.findIndex(({ outcome, causes }) => outcome !== 'failed' || causes.at(-1) !== cause);
  return end === -1 ? history : history.slice(0, end);
}

/** The runs in which the test passed after it had failed on the cause. */
export function recoveriesFrom(cause: string | undefined, history: PastRun[]): PastRun[] {
  return history.filter(({ outcome, causes }) => outcome === 'flaky' && causes.includes(cause!));
}
