// A known issue excuses what it names, and the run must be able to show that it excused nothing else.
import type { TestStep } from '@playwright/test/reporter';
import { fromPlaywrightError, headline, stackOf, type TestError, withCauses } from '../../model/error';
import type { TestResult } from '../../model/result';
import { failuresIn } from '../../plan/failures';
import { matchesIssue, resemblesIssue } from '../../plan/known-error';
import type { KnownIssue } from '../../plan/known-issue';
import { withoutTimeoutOfCall } from '../../playwright/hung-call';
import { environmentKinds } from '../../retry/failure-kind';

/** How far a test's known issues account for a failed attempt. */
export interface Coverage {
  /** For each failure, the issues that name it. Undefined unless they name all. */
  issues?: KnownIssue[][];
  /** The errors that keep the test red. Some may be missing from the attempt's own. */
  uncovered: TestError[];
  /** Why it is red, if it could be taken for the known issue. */
  reason?: string;
}

type Attempt = Pick<TestResult, 'status'> & Partial<Pick<TestResult, 'failureKind' | 'standing'>>;

export function coverageOf(declared: KnownIssue[], result: TestResult, onError: (message: string) => void): Coverage {
  if (!declared.length) return { uncovered: [] };
  try {
    return cover(declared, result);
  } catch (thrown) {
    onError(
      `The "error" predicate of a known issue failed for "${result.name}", which stays failed: ${stackOf(thrown)}`,
    );
    return { uncovered: [] };
  }
}

function cover(declared: KnownIssue[], result: TestResult): Coverage {
  const steps = result.testResult?.steps ?? [];
  const judge = (error: TestError): { error: TestError; failure: TestError; issues: KnownIssue[] }[] =>
    failuresIn(error).map((failure) => {
      return { error, failure, issues: declared.filter((issue) => matchesIssue(issue, failure, result)) };
    });
  const own = withoutTimeoutOfCall(result.errors, steps).flatMap(judge);
  const alike =
    own.flatMap(({ issues }) => issues)[0] ??
    declared.find((issue) => result.errors.some((error) => resemblesIssue(issue, error, result)));
  if (!alike) return { uncovered: [] };

  // The test may have caught an error that only its steps show, so that one is named last.
  const all = own.every(({ issues }) => issues.length)
    ? [...own, ...unlistedErrors(steps, result.errors).flatMap(judge)]
    : own;
  const others = all.filter(({ issues }) => !issues.length);
  const issue = `The known issue ${alike.issue}`;
  if (others.length) {
    const reason = `${issue} does not cover this failure: ${headline(others[0]!.failure)}`;
    return { uncovered: [...new Set(others.map(({ error }) => error))], reason };
  }

  // The known error may have struck before the test came to the place where it failed last time.
  const earlier = lastFailures(result.previousAttempts).findLast((attempt) => !isTransient(attempt));
  const uncovered = earlier?.errors.filter((error) => !isReason(error) && judge(error).some((e) => !e.issues.length));
  if (!uncovered?.length) return { issues: all.map(({ issues }) => issues), uncovered: [] };
  return { uncovered, reason: `${issue} does not cover the failure of an earlier attempt: ${headline(uncovered[0]!)}` };
}

function isReason({ message }: TestError): boolean {
  return message.startsWith('The known issue ');
}

/** The failed attempts since the test last passed. */
export function lastFailures<Each extends Attempt>(attempts: Each[]): Each[] {
  const sincePass = attempts.slice(attempts.findLastIndex(({ status }) => status === 'passed') + 1);
  return sincePass.filter(({ status }) => status === 'failed' || status === 'timedOut');
}

/** Whether the failure says nothing against the code. */
export function isTransient({ failureKind, standing }: Attempt): boolean {
  return standing === 'knownFlaky' || environmentKinds.includes(failureKind!);
}

/** What only the steps still show: `finally` or `Promise.all` has thrown over it, or the worker has crashed with it. */
function unlistedErrors(steps: TestStep[], listed: TestError[]): TestError[] {
  const seen = withCauses(listed).map(({ message }) => message);
  return stepErrors(steps).filter(({ message }) => {
    if (message.startsWith('Test is skipped:') || seen.some((each) => each.includes(message))) return false;
    return seen.push(message);
  });
}

/** Inside an `expect` are the tries of `toPass` and `poll`. And tests often catch the error of a call. */
function stepErrors(steps: TestStep[]): TestError[] {
  return steps.flatMap(({ category, error, steps: inner }) => [
    ...(category === 'expect' ? [] : stepErrors(inner)),
    ...(error && category !== 'pw:api' ? [fromPlaywrightError(error)] : []),
  ]);
}
