import type { TestCase, TestResult as PlaywrightResult, TestStep } from '@playwright/test/reporter';
import type { TestResult } from '../../model/result';
import { failureErrors, isFailure, skipReasonOf, statusOf } from '../../model/status';
import { namesTimeout } from '../../playwright/hung-call';
import { causeOf } from '../../failures/cause';
import { classifyFailure } from '../../failures/kind';
import type { PlannedTest } from '../planned-test';
import type { Extras } from '../record/extras';
import { errorsOf } from './errors';

/** The part of a result that is known only when the attempt has ended. */
export type Outcome = Pick<TestResult, 'status'> & Partial<TestResult>;

/** `expected` is the test's expected status as this attempt left it. In a merge, `extras` has the decisions too. */
export function readOutcome(
  test: PlannedTest,
  attempt: PlaywrightResult,
  expected: TestCase['expectedStatus'],
  extras: Extras,
): Outcome {
  const { logs = [], browserCrashed, failure } = extras;
  const outcome: Outcome = {
    status: failure?.status ?? statusOf(attempt.status, expected),
    duration: Math.max(0, attempt.duration),
    attachments: attempt.attachments.filter(({ name }) => !name.startsWith('_')),
    logs,
    logDetails: Object.values(extras.logDetails ?? {}),
  };
  if (outcome.status === 'interrupted') outcome.skipReason = 'The run was stopped while this test ran';
  if (outcome.status === 'skipped') {
    outcome.didNotRun = expected !== 'skipped';
    outcome.skipReason = skipReasonOf(attempt.annotations);
  }
  if (!failure && !isFailure(outcome.status)) return outcome;

  const all = failureErrors(errorsOf(attempt));
  const errors = extras.uncovered?.map((place) => all[place]!) ?? all;
  const { standing, retryReason, knownIssue } = failure ?? {};
  const failureKind =
    failure?.failureKind ??
    classifyFailure({
      errors,
      browserCrashed,
      timedOut: attempt.status === 'timedOut' && (!extras.uncovered || errors.some(namesTimeout)),
      inSetup: attempt.steps.some(
        ({ category, error }) => category === 'hook' && error && error.message === attempt.errors[0]?.message,
      ),
    });
  const cause =
    failure?.cause ??
    causeOf(
      { ...test.testCase.location, errors, failureKind, typed: typedIn(attempt.steps) },
      test.context.suite.rootDir,
    );
  return {
    ...outcome,
    errors: [...new Set([...errors, ...all])],
    error: errors[0],
    failureKind,
    cause,
    standing,
    retryReason,
    knownIssue,
  };
}

/** What the steps typed into pages. */
export function typedIn(steps: TestStep[]): string[] {
  return steps.flatMap(({ category, title, steps: inner }) =>
    category === 'pw:api' ? (/^(?:Fill|Type|Insert) "(.*?)"(?: \w+\(|$)/s.exec(title)?.[1] ?? []) : typedIn(inner),
  );
}
