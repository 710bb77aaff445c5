import type { TestCase, TestResult as PlaywrightResult } from '@playwright/test/reporter';
import { obtain } from '../../model/collections';
import type { TestError } from '../../model/error';
import { setRerun } from '../../playwright/retries';
import { countAsSkipped, skipInAdvance, tolerate } from '../../playwright/verdict';
import type { EndedAttempt, AttemptVerdict } from '../decide/verdict';
import type { PlannedTest } from '../planned-test';
import type { Outcome } from '../read/outcome';
import { type Extras, writeExtras } from './extras';

const ownAnnotations = new WeakMap<TestCase, TestCase['annotations']>();

/** Has Playwright follow a verdict, and adds it to the outcome that listeners get and the extras that a merge gets. */
export function record(
  ended: EndedAttempt,
  verdict: AttemptVerdict,
  { attempt, outcome, extras }: { attempt: PlaywrightResult; outcome: Outcome; extras: Extras },
): void {
  const { status, rerun, retryReason, knownIssue, skipReason, skippedFor, addedError } = verdict;
  tellPlaywright(ended, verdict, attempt);
  if (skipReason) Object.assign(outcome, { skipReason, didNotRun: false });
  if (skippedFor) (extras.predecessors ??= []).push(skippedFor.id);
  if (outcome.errors) {
    if (addedError) outcome.errors = [...outcome.errors, { name: 'Error', message: addedError }];
    const { failureKind, cause, standing } = Object.assign(outcome, { status, retryReason, knownIssue });
    extras.failure = { status, failureKind, cause, standing, retryReason, knownIssue, rerun };
  }
  writeExtras(attempt, extras);
}

function tellPlaywright({ test, failure }: EndedAttempt, verdict: AttemptVerdict, attempt: PlaywrightResult): void {
  const { testCase } = test;
  const { rerun, retryReason, tolerated, skipReason, addedError, blocked } = verdict;
  if (rerun !== undefined) {
    for (const member of (failure && test.serialGroup) ?? [test]) setRerun(member.testCase, attempt.retry, rerun);
  }
  if (tolerated) tolerate(testCase, attempt);
  if (skipReason) countAsSkipped(testCase, attempt, skipReason);
  if (addedError) attempt.errors.push({ message: `Error: ${addedError}` });
  if (blocked) skipAll(blocked);

  if (retryReason) annotate(testCase, attempt, rerun ? 'retry' : 'no retry', retryReason);
  if (tolerated) annotate(testCase, attempt, 'tolerated', tolerated);
  // Playwright replaces a test's annotations with those of each new attempt, which would lose why it was retried.
  for (const each of ownAnnotations.get(testCase) ?? []) {
    if (!testCase.annotations.includes(each)) testCase.annotations.push(each);
  }
}

/** Returns the places of `wanted` among the attempt's errors, which were read as `listed`. Those that it lacks are added. */
export function listErrors(attempt: PlaywrightResult, listed: TestError[], wanted: TestError[]): number[] {
  return wanted.map((error) => {
    const { name, message, stack } = error;
    return listed.includes(error)
      ? listed.indexOf(error)
      : attempt.errors.push({ message: `${name}: ${message}`, stack }) - 1;
  });
}

export function skipAll(blocked: Map<PlannedTest, string>): void {
  for (const [{ testCase }, reason] of blocked) skipInAdvance(testCase, reason);
}

function annotate(testCase: TestCase, attempt: PlaywrightResult, type: string, description: string): void {
  const annotation = { type, description };
  obtain(ownAnnotations, testCase, () => []).push(annotation);
  attempt.annotations.push(annotation);
}
