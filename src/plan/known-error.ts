// Whether an error is the one that a known issue names.
import { obtain, toArray } from '../model/collections';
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

/** A line of `toBeLocalized`'s message for one finding. */
const finding = /^ {2}[A-Z][\w -]+: ".*/gm;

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

/** The failures that an error stands for. It is one, but for the findings of `toBeLocalized` and a diff's changes. */
export function failuresIn(error: TestError): TestError[] {
  const findings = /\.toBeLocalized\(\) failed/.test(error.message) && error.message.match(finding);
  if (findings) return findings.map((line) => ({ ...error, message: line.trim() }));
  const changes = changesIn(error.message);
  if (changes.length) return changes.map((message) => ({ ...error, message }));
  return error.cause ? failuresIn(error.cause).map((cause) => ({ ...error, cause })) : [error];
}

/** A message with a diff, once for each property or run of lines that differs, and without the lines that do not. */
function changesIn(message: string): string[] {
  const [, head, diff = '', tail] =
    /^([^]*?\n- Expected +- \d+\n\+ Received +\+ \d+\n\n)([^]*?)(\n\nCall [Ll]og:[^]*)?$/.exec(message) ?? [];
  return (diff.match(/(^[-+].*\n?)+/gm) ?? []).flatMap((run) => {
    const lines = run.trimEnd().split('\n');
    const outermost = Math.min(...lines.map((line) => line.slice(1).search(/\S|$/)));
    const byProperty = new Map<string, string[]>();
    let property = '';
    for (const line of lines) {
      property = /^"[^"]*":/.exec(line.slice(1 + outermost))?.[0] ?? property;
      obtain(byProperty, property, () => []).push(line);
    }
    return [...byProperty.values()].map((own) => head + own.join('\n') + (tail ?? ''));
  });
}

function rewritten(error: TestError, rewrite: (message: string) => string): TestError {
  return { ...error, message: rewrite(error.message), cause: error.cause && rewritten(error.cause, rewrite) };
}
