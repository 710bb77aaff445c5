import type { TestCase, TestResult as PlaywrightResult, TestStep } from '@playwright/test/reporter';
import { localAttributes } from '../model/attributes';
import { fromPlaywrightError } from '../model/error';
import type { TestContext, TestMethod, TestResult } from '../model/result';
import { descriptionOf, failureErrors, isFailure, skipReasonOf, statusOf } from '../model/status';
import { liveOptions } from '../plan/live-options';
import { readPlan } from '../plan/test-plan';
import { bodyOf } from '../playwright/suite-tree';
import { classifyFailure } from '../retry/failure-kind';
import { annotationOf, annotationTypes, carriedBy } from './carried';

/** The part of a result that is known only when the attempt has ended. */
export type Outcome = Pick<TestResult, 'status'> & Partial<TestResult>;

export function describeTest(test: TestCase, context: TestContext): TestMethod {
  const plan = readPlan(test);
  const live = liveOptions.get(bodyOf(test) ?? test);
  return {
    name: test.title,
    titlePath: test.titlePath().slice(2),
    id: test.id,
    file: test.location.file,
    line: test.location.line,
    tags: test.tags,
    description: descriptionOf(test.annotations),
    priority: plan.priority,
    row: live ? live.row : plan.row,
    context,
  };
}

export function startedResult(test: TestCase, context: TestContext, attempt?: PlaywrightResult): TestResult {
  return Object.assign(describeTest(test, context), {
    status: 'started' as const,
    errors: [],
    retry: attempt?.retry ?? 0,
    wasRetried: false,
    previousAttempts: [],
    didNotRun: false,
    prerequisites: [],
    startTime: attempt?.startTime ?? new Date(),
    duration: 0,
    attachments: [],
    logs: [],
    hooks: [],
    attributes: localAttributes(),
    testCase: test,
    testResult: attempt,
  });
}

/** `expected` is the test's expected status as this attempt left it. */
export function readOutcome(attempt: PlaywrightResult, expected: TestCase['expectedStatus']): Outcome {
  const { logs = [], browserCrashed } = carriedBy(attempt);
  const isTolerated = annotationOf(attempt, annotationTypes.tolerated) !== undefined;
  const outcome: Outcome = {
    status: isTolerated ? 'withinPercentage' : statusOf(attempt.status, expected),
    duration: Math.max(0, attempt.duration),
    attachments: attempt.attachments.filter(({ name }) => !name.startsWith('_')),
    logs,
    retryReason: annotationOf(attempt, annotationTypes.retry) ?? annotationOf(attempt, annotationTypes.noRetry),
  };

  if (isFailure(outcome.status)) {
    const errors = failureErrors(attempt.errors.map(fromPlaywrightError));
    const failureKind = classifyFailure({
      errors,
      browserCrashed,
      timedOut: attempt.status === 'timedOut',
      inSetup: attempt.steps.some(
        ({ category, error }) => category === 'hook' && error && error.message === attempt.errors[0]?.message,
      ),
      assertions: failedAssertions(attempt.steps),
    });
    return { ...outcome, errors, error: errors[0], failureKind };
  }
  if (outcome.status === 'interrupted') return { ...outcome, skipReason: 'The run was stopped while this test ran' };
  if (outcome.status !== 'skipped') return outcome;
  return { ...outcome, didNotRun: expected !== 'skipped', skipReason: skipReasonOf(attempt.annotations) };
}

function failedAssertions(steps: TestStep[]): string[] {
  return steps.flatMap(({ category, error, steps: inner }) => {
    // A step with steps inside, such as toPass, reports their error, which need not be an assertion.
    const own = category === 'expect' && error && !inner.some((step) => step.error && step.category !== 'expect');
    return own ? [fromPlaywrightError(error).message] : failedAssertions(inner);
  });
}
