// What a decision is given, and what it gives. Decisions change nothing outside themselves.
import type { KnownIssueInfo, TestResult, TestStatus } from '../../model/result';
import type { PlannedTest } from '../planned-test';
import type { Coverage } from '../read/known-errors';

export interface EndedAttempt extends Pick<TestResult, 'status' | 'retry'> {
  test: PlannedTest;
  didNotRun: boolean;
  /** False for a result that Playwright made up: after a failed beforeAll, a failure in a serial group or a dead worker. */
  reachedWorker: boolean;
  workerIndex: number;
  failure?: Failure;
}

export interface Failure {
  /** As an analyzer gets it. */
  result: TestResult;
  /** The user's explicit `retries` for this failure. */
  retryLimit?: number;
  /** It was in a hook or a fixture, or had no worker. Playwright may then skip the tests behind it. */
  isOutsideBody: boolean;
  /** It has an error that Playwright does not retry, whatever it is told. */
  isUnretriable: boolean;
  coverage: Coverage;
}

export interface AttemptVerdict {
  status: TestStatus;
  /** Whether another attempt may follow. */
  mayRerun: boolean;
  /** Set where we decide that in place of Playwright's `retries`. */
  rerun?: boolean;
  retryReason?: string;
  /** Why a failure is tolerated. */
  tolerated?: string;
  knownIssue?: KnownIssueInfo;
  /** Set where a decision makes the test a skipped one. */
  skipReason?: string;
  /** The test that it is skipped because of. */
  skippedFor?: PlannedTest;
  /** Shown after the attempt's own errors. */
  addedError?: string;
  /** The tests that must not run now, with the reason for each. */
  blocked?: Map<PlannedTest, string>;
}

export interface Decision {
  /** Returns what changes in the verdict that the decisions before it have reached. */
  decide(attempt: EndedAttempt, verdict: AttemptVerdict): Partial<AttemptVerdict> | undefined;
}

export function decide(attempt: EndedAttempt, decisions: Decision[]): AttemptVerdict {
  const verdict: AttemptVerdict = { status: attempt.status, mayRerun: false };
  for (const decision of decisions) Object.assign(verdict, decision.decide(attempt, verdict));
  return verdict;
}
