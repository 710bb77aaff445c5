// What smartRetry() makes of a test's history. bench/world.ts measures any change to these numbers.
import { readError } from '../failures/read-error';
import type { RetryDecision } from '../model/analyzer';
import { obtain } from '../model/collections';
import type { PastRun, TestResult } from '../model/result';
import { declined } from './policy';
import { recoveriesFrom, runsEndedOn } from './standing';
import { allRetries, alreadyFailed, otherTests } from './wording';

/** A test that keeps failing is retried again in every so many runs. */
const recheckInterval = 5;
/** The least chance that a retry of a flaky test fails too, since what broke one attempt often lasts. */
const leastRepeatChance = 0.3;
/** The accepted chance that all retries of a flaky test fail. */
const risk = 0.002;
const mostRetries = 8;
/** The most retries for a known flake whose last run ended on the same failure. */
const retriesWhileFailing = 2;
/** The most retries of a timeout while no test has passed, since the whole application may hang. */
const retriesBeforeAnyPass = 4;

interface Limits {
  max?: number;
  otherRetries?: number;
  outageAfter?: number | false;
}

interface Question {
  result: TestResult;
  history: PastRun[];
  /** How many retries the test has had in this run. */
  retries: number;
  remaining: number;
  /** The decision for a failure of which nothing is known. */
  usual: RetryDecision;
}

/** Shared by all tests of a run, for the failures that are not transient. */
export class HistoryPolicy {
  private readonly max: number;
  private readonly outageAfter: number;
  private readonly retriesAgainInGreenRun: boolean;
  /** The tests that have ended on each cause, by id. */
  private readonly endedTests = new Map<string | undefined, Map<string, string>>();
  /** The tests that have timed out for good, or three times, since the last of the run's `passes`. */
  private readonly timedOutTests = new Set<string>();
  private passes = 0;

  constructor({ max = mostRetries, otherRetries, outageAfter = 2 }: Limits) {
    this.max = max;
    this.retriesAgainInGreenRun = otherRetries === undefined && max >= 3;
    this.outageAfter = outageAfter || Infinity;
  }

  decide(question: Question): RetryDecision {
    const { result, retries, remaining } = question;
    const passes = result.context.suite.passed.length;
    if (passes !== this.passes) this.timedOutTests.clear();
    this.passes = passes;

    const decision = this.choose(question);
    const hasEnded = !decision.retry || remaining === 0;
    if (hasEnded) obtain(this.endedTests, result.cause, () => new Map()).set(result.id, nameOf(result));
    // A test that times out in every run says nothing about the application in this one.
    const mayHang = looksLikeHang(result) && !runsFailedAlike(question).length;
    // Parallel workers must not all spend eight retries before the first of them has ended.
    if (mayHang && (hasEnded || retries >= 2)) this.timedOutTests.add(nameOf(result));
    return decision;
  }

  private choose(question: Question): RetryDecision {
    const { result, history, retries, usual } = question;
    const proposal = this.byOwnHistory(question);
    // This comes before each reason to decline, or a test that only needs a second attempt could stay red for good.
    if (proposal.retry && retries === 0 && isRecheckDue(history, result.context.suite.historyRuns)) {
      return { retry: true, reason: 'it was not retried in its last runs, so it is now, to see whether that helps' };
    }
    const failedRuns = runsFailedAlike(question);
    if (failedRuns.length) {
      const evidence = `it also failed ${allHave(failedRuns, result) ? 'this way' : 'at this statement'} in ${lastRuns(failedRuns)}`;
      // With `record: false` no recheck ever becomes due, so a known flake keeps as many retries as it has needed before.
      const needed = Math.max(0, ...recoveriesFrom(result, history).map(({ causes }) => causes.length));
      if (retries >= Math.min(needed, retriesWhileFailing)) return declined(evidence);
      if (proposal.retry) proposal.reason = `${evidence}, but a retry has helped before`;
    }

    const sharing = this.countSharing(result);
    if (sharing >= this.outageAfter) return declined(alreadyFailed(sharing));

    if (!proposal.retry || !looksLikeHang(result) || this.outageAfter === Infinity) return proposal;
    const hanging = countOthers(this.timedOutTests, result);
    if (hanging >= this.outageAfter || (hanging && !usual.retry)) {
      return declined(`the application seems to hang: ${otherTests(hanging)} timed out, and none has passed since`);
    }
    if (!this.passes && retries >= retriesBeforeAnyPass && !usual.retry) {
      return declined(`the application seems to hang: no test has passed, and this one failed ${retries + 1} times`);
    }
    return proposal;
  }

  private byOwnHistory({ result, history, retries, usual }: Question): RetryDecision {
    const recoveries = recoveriesFrom(result, history);
    if (!recoveries.length) {
      // Most false reds come from a test that is not yet known to be flaky, and few real failures meet a green run.
      const isGreen = this.passes > 0 && !this.endedTests.size;
      if (this.retriesAgainInGreenRun && retries === 2 && isGreen && history[0] && history[0].outcome !== 'failed') {
        return { retry: true, reason: 'one more retry, since it passed in its last run and no other test has failed' };
      }
      const isKnown = history.some(({ causes }) => causes.includes(result.cause!));
      const finding = isKnown ? 'no retry has fixed this failure' : 'it did not fail this way';
      const evidence = history.length ? `${finding} in ${lastRuns(history)}` : 'this is its first run on record';
      return { ...usual, reason: `${usual.reason}; ${evidence}` };
    }
    const what = allHave(recoveries, result) ? 'this failure' : 'a failure at this statement';
    const evidence = `it recovered from ${what} in ${history.length > 1 ? `${recoveries.length} of ` : ''}${lastRuns(history)}`;
    const allowed = Math.min(this.max, retriesFor(recoveries, history));
    // The reason promises no number, since the rest of the run can lower it.
    if (retries < allowed) return { retry: true, reason: `${evidence}, so it is tried again` };
    return usual.retry ? usual : declined(`${evidence}, but has now used ${allRetries(allowed)}`);
  }

  /** Other tests that have ended on the cause. A failure that `successPercentage` tolerates does not count. */
  private countSharing(result: TestResult): number {
    const tolerated = new Set(result.context.suite.withinPercentage.map(({ id }) => id));
    const ended = [...(this.endedTests.get(result.cause) ?? [])].filter(([id]) => !tolerated.has(id));
    return countOthers(new Set(ended.map(([, name]) => name)), result);
  }
}

/** The latest runs that ended on the failure, unless that was in one attempt, which can be bad luck. */
function runsFailedAlike({ result, history }: Question): PastRun[] {
  const failedRuns = result.standing === 'stillFailing' ? runsEndedOn(result, history) : [];
  return failedRuns.flatMap(({ causes }) => causes).length > 1 ? failedRuns : [];
}

/** False where the runs have only the statement in common with the failure. */
function allHave(runs: PastRun[], { cause }: TestResult): boolean {
  return runs.every(({ causes }) => causes.includes(cause!));
}

/** Whether so many runs in a row have failed without a retry that it is time to see if a retry helps again. */
function isRecheckDue(history: PastRun[], kept = Infinity): boolean {
  const unretried = history.findIndex(({ outcome, causes }) => outcome !== 'failed' || causes.length > 1);
  if (unretried === -1) return history.length >= Math.min(recheckInterval, kept);
  return unretried + Number(history[unretried]!.outcome === 'failed') >= recheckInterval;
}

/** So many retries that it is unlikely that all of them fail, given how often the test's attempts have failed. */
function retriesFor(recoveries: PastRun[], history: PastRun[]): number {
  const failures = recoveries.map(({ causes }) => causes.length);
  const total = failures.reduce((sum, count) => sum + count);
  const rate = total / (total + history.filter(({ outcome }) => outcome !== 'failed').length);
  const needed = Math.ceil(Math.log(risk) / Math.log(leastRepeatChance + (1 - leastRepeatChance) * rate));
  return Math.min(mostRetries, Math.max(needed, ...failures.map((count) => count + 2)));
}

/** A name that all repetitions of a test share. */
function nameOf({ context, titlePath }: TestResult): string {
  return JSON.stringify([context.name, titlePath]);
}

function countOthers(names: Set<string>, result: TestResult): number {
  return names.size - Number(names.has(nameOf(result)));
}

function lastRuns({ length }: PastRun[]): string {
  return length === 1 ? 'its last run' : `its last ${length} runs`;
}

/** A page that shows another text than the test waited for has answered. */
function looksLikeHang({ failureKind, errors }: TestResult): boolean {
  return failureKind === 'timeout' && !errors.some((error) => readError(error).hasPageHint);
}
