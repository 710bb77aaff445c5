import type { TestResult as PlaywrightResult } from '@playwright/test/reporter';
import { setRerun } from '../../playwright/retries';
import { countAsSkipped, skipInAdvance, tolerate } from '../../playwright/verdict';
import type { EndedAttempt, Verdict } from '../decide/verdict';
import type { PlannedTest } from '../planned-test';
import type { Outcome } from '../read/outcome';
import type { Extras } from './extras';

const ownAnnotations = new WeakSet<object>();

/** Makes Playwright follow a verdict, and shows it in Playwright's own reports. */
export function tellPlaywright({ test, failure }: EndedAttempt, attempt: PlaywrightResult, verdict: Verdict): void {
  const { testCase } = test;
  const { rerun, retryReason, tolerated, skipReason, addedError, blocked } = verdict;
  if (rerun !== undefined) {
    for (const member of (failure && test.serialGroup) ?? [test]) setRerun(member.testCase, attempt.retry, rerun);
  }
  if (tolerated) tolerate(testCase, attempt);
  if (skipReason) countAsSkipped(testCase, attempt, skipReason);
  if (addedError) attempt.errors.push({ message: `Error: ${addedError}` });
  if (blocked) skipAll(blocked);

  if (retryReason) annotate(attempt, rerun ? 'retry' : 'no retry', retryReason);
  if (tolerated) annotate(attempt, 'tolerated', tolerated);
  // Playwright replaces a test's annotations with those of each new attempt, which would lose why it was retried.
  const ours = testCase.results.flatMap(({ annotations }) => annotations.filter((each) => ownAnnotations.has(each)));
  testCase.annotations.push(...ours.filter((each) => !testCase.annotations.includes(each)));
}

export function skipAll(blocked: Map<PlannedTest, string>): void {
  for (const [{ testCase }, reason] of blocked) skipInAdvance(testCase, reason);
}

function annotate(attempt: PlaywrightResult, type: string, description: string): void {
  const annotation = { type, description };
  ownAnnotations.add(annotation);
  attempt.annotations.push(annotation);
}

/** Adds a verdict to the outcome that listeners get, and to the extras that a merge gets. */
export function addVerdict(verdict: Verdict, outcome: Outcome, extras: Extras): void {
  const { status, rerun, retryReason, knownIssue, skipReason, skippedFor, addedError } = verdict;
  if (skipReason) Object.assign(outcome, { skipReason, didNotRun: false });
  if (skippedFor) (extras.predecessors ??= []).push(skippedFor.id);
  if (!outcome.errors) return;

  if (addedError) outcome.errors = [...outcome.errors, { name: 'Error', message: addedError }];
  const { failureKind, cause, standing } = Object.assign(outcome, { status, retryReason, knownIssue });
  extras.failure = { status, failureKind, cause, standing, retryReason, knownIssue, rerun };
}
