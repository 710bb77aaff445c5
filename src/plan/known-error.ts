// Whether an error is the one that a known issue names.
import { toArray } from '../model/collections';
import type { TestError } from '../model/error';
import type { TestResult } from '../model/result';
import { matchesError } from '../retry/error-pattern';
import type { KnownIssue } from './known-issue';

/** What Playwright prints for every failure of a kind, and which therefore names none. */
const boilerplate = new RegExp(
  [
    /^Timeout: +\d+ms$/,
    / with timeout \d+ms$/,
    /Timeout \d+ms exceeded while waiting on the predicate/,
    // In the error of the call that the test hung on. The test's own error begins with it.
    /(?<=: |- )Test timeout of \d+ms exceeded\.?/,
    /(?<=^expect\(.*\)) failed\b/,
    /^(?:Locator|Expected|Received|Call [Ll]og)\b(?: string| substring| pattern)?:/,
    /(?<=^ +- )(?:waiting for|Expect)\b/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'gm',
);

/** Whether the issue's pattern is found anywhere in the error, which is not yet to name it. */
export function resemblesIssue(issue: KnownIssue, error: TestError, result: TestResult): boolean {
  return toArray(issue.error).some((pattern) => matchesError(pattern, error, result));
}

export function matchesIssue(issue: KnownIssue, error: TestError, result: TestResult): boolean {
  const own = rewritten(error, (message) => message.replace(boilerplate, ''));
  const common = rewritten(error, (message) => message.match(boilerplate)?.join('\n') ?? '');
  return toArray(issue.error).some((pattern) => {
    const matches = (part: TestError): boolean => matchesError(pattern, part, result);
    // A pattern may also reach across both.
    return matches(error) && (matches(own) || !matches(common));
  });
}

function rewritten(error: TestError, rewrite: (message: string) => string): TestError {
  return { ...error, message: rewrite(error.message), cause: error.cause && rewritten(error.cause, rewrite) };
}
