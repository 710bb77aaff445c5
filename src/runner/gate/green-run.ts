// The one place that decides whether a run or a merge is green. docs/ci.md has its five conditions in plain words.
import type { FullResult } from '@playwright/test/reporter';
import { headline } from '../../model/error';
import type { TestResult, TestSuite } from '../../model/result';
import { finalsOf, isUnfinished } from '../../model/status';

/** One call of `playwright test`. */
export interface Job {
  /** Playwright's verdict. Undefined if the job never got one. */
  status?: FullResult['status'];
  /** A rerun has come after it, or the merge makes the checks anew that failed it. */
  isJudgedAgain: boolean;
}

export interface Check {
  /** A stable id, which blob reports store. */
  name: string;
  /** The message for the user. Absent if the check holds. */
  problem?: string;
}

/** What a run or a merge has to show for itself. */
export interface Facts {
  suite: TestSuite;
  /** A run is one job, and a merge has one for each blob report. */
  jobs: Job[];
  /** How many tests must have a final result. */
  testCount: number;
  mayHaveNoTest: boolean;
  /** A message for each shard, run or test that should be there and is not. */
  missingParts: string[];
  localization: Check[];
}

export interface Reason {
  message: string;
  /** Set where no result or error of the suite shows the reason, so that it must become an error of its own. */
  check?: string;
}

/** The run is green only if this is empty. */
export function whyNotGreen(facts: Facts): Reason[] {
  return [
    ...itCameToItsEnd(facts),
    ...aTestRan(facts),
    ...everyPartIsThere(facts),
    ...eachFailureIsCuredOrExcused(facts),
    ...thePagesWereReadAndAreRight(facts),
  ];
}

function itCameToItsEnd({ suite, jobs, testCount }: Facts): Reason[] {
  const reasons: Reason[] = suite.errors.map((error) => ({ message: headline(error) }));
  const unfinished = suite.skipped.filter(isUnfinished);
  if (unfinished.length) {
    const { skipReason = 'It did not run' } = unfinished[0]!;
    reasons.push({ message: `The run did not finish ${namesOf(unfinished)}. ${skipReason}.` });
  }
  const lost = testCount - finalsOf(suite).length;
  if (lost) reasons.push({ message: `The run has no result for ${lost} of its ${testCount} tests.`, check: 'results' });
  for (const { status = 'unknown', isJudgedAgain } of jobs) {
    if (status !== 'passed' && !isJudgedAgain) reasons.push({ message: `Playwright's verdict is "${status}".` });
  }
  return reasons;
}

/** A test that was skipped on purpose counts. One that did not run for another reason has failed the first condition. */
function aTestRan({ suite, testCount, mayHaveNoTest, missingParts }: Facts): Reason[] {
  // Another condition has failed for these, such as for a spec that does not load, and the advice would mislead.
  const isExplained = suite.errors.length > 0 || missingParts.length > 0;
  if (testCount || mayHaveNoTest || isExplained) return [];
  const message =
    'No test ran, since none was selected. If that is expected, give "playwright test" --pass-with-no-tests.';
  return [{ message, check: 'no test' }];
}

function everyPartIsThere({ missingParts }: Facts): Reason[] {
  return missingParts.map((message) => ({ message, check: 'parts' }));
}

/** A failure stays the test's final result unless a later attempt has passed, or a known issue has excused it. */
function eachFailureIsCuredOrExcused({ suite: { failed, flaky, failsOnFlakyTests } }: Facts): Reason[] {
  return [
    ...(failed.length ? [{ message: `The run has failed ${namesOf(failed)}.` }] : []),
    ...(failsOnFlakyTests && flaky.length ? [{ message: `failOnFlakyTests refuses ${namesOf(flaky)}.` }] : []),
  ];
}

function thePagesWereReadAndAreRight({ localization }: Facts): Reason[] {
  return localization.flatMap(({ name, problem }) => (problem ? { message: problem, check: name } : []));
}

/** Whether every test has come to all its pages, so that a finding which the run did not meet is really gone. */
export function hasSeenAllPages({ knownIssues, withinPercentage }: TestSuite, reasons: Reason[]): boolean {
  return reasons.every(({ check }) => check === 'findings') && !knownIssues.length && !withinPercentage.length;
}

function namesOf([first, ...others]: TestResult[]): string {
  return `the test "${first?.name}"${others.length ? ` and ${others.length} more` : ''}`;
}
