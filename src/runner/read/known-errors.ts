// A known issue excuses what it names, and the run must be able to show that it excused nothing else.
import { type Match, matchEach } from '../../failures/coverage';
import { type ErrorPattern, matchesError, matchesOwnText } from '../../failures/error-pattern';
import { environmentKinds } from '../../failures/kind';
import { toArray } from '../../model/collections';
import { headline, stackOf, type TestError, withCauses } from '../../model/error';
import type { TestResult } from '../../model/result';
import type { KnownIssue } from '../../plan/known-issue';
import { phrases } from '../../playwright/error-text';
import { withoutTimeoutOfCall } from '../../playwright/hung-call';
import { ownErrorsOf, stepErrorsOf } from './errors';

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

interface Candidate {
  issue: KnownIssue;
  pattern: ErrorPattern;
}

type ErrorMatch = Match<Candidate> & { error: TestError };

function cover(declared: KnownIssue[], result: TestResult): Coverage {
  const candidates = declared.flatMap((issue) => toArray(issue.error).map((pattern) => ({ issue, pattern })));
  const matches = ({ pattern }: Candidate, error: TestError): boolean => matchesOwnText(pattern, error, result);
  const matchesIn = (error: TestError): ErrorMatch[] =>
    matchEach(error, candidates, matches).map((each) => ({ ...each, error }));
  const isUncovered = ({ matching }: ErrorMatch): boolean => !matching.length;

  const own = withoutTimeoutOfCall(result.errors, result.testResult?.steps ?? []).flatMap(matchesIn);
  const alike =
    own.flatMap(({ matching }) => matching)[0] ??
    candidates.find(({ pattern }) => result.errors.some((error) => matchesError(pattern, error, result)));
  if (!alike) return { uncovered: [] };

  // The test may have caught an error that only its steps show, so that one is named last.
  const all = own.some(isUncovered) ? own : [...own, ...unlistedErrors(result).flatMap(matchesIn)];
  const red = (others: ErrorMatch[], what: string): Coverage => ({
    uncovered: [...new Set(others.map(({ error }) => error))],
    reason: `The known issue ${alike.issue.issue} does not cover ${what}: ${describe(others[0]!)}`,
  });
  if (all.some(isUncovered)) return red(all.filter(isUncovered), 'this failure');

  // The known error may have struck before the test came to the place where it failed last time.
  const earlier = lastFailures(result.previousAttempts).findLast((attempt) => !isTransient(attempt));
  const others = earlier ? ownErrorsOf(earlier).flatMap(matchesIn).filter(isUncovered) : [];
  if (others.length) return red(others, 'the failure of an earlier attempt');
  return { issues: all.map(({ matching }) => matching.map(({ issue }) => issue)), uncovered: [] };
}

function describe({ error, item, isInAssertion }: ErrorMatch): string {
  const what = item?.replace(/^(.{300}).+/u, '$1…') ?? headline(error);
  if (!isInAssertion) return what;
  return (
    `${what}\nIts "error" must match each thing that was received and not expected. To excuse the whole assertion, ` +
    `name that by its message or its locator, as in expect(value, 'its message').`
  );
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
function unlistedErrors({ testResult, errors }: TestResult): TestError[] {
  const seen = withCauses(errors).map(({ message }) => message);
  return (testResult ? stepErrorsOf(testResult) : []).filter(({ message }) => {
    if (phrases.skipped.test(message) || seen.some((each) => each.includes(message))) return false;
    return seen.push(message);
  });
}
