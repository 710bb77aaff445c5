import type { TestDetails } from '@playwright/test';
import {
  aBoolean,
  aClass,
  aFunction,
  aName,
  anInteger,
  aNumber,
  anObject,
  aRegExp,
  aString,
  check,
  either,
  oneOrMany,
  rule,
  shape,
} from '../input/rules';
import type { MessageArgs, MessageKey } from '../messages';
import { analyzerRule, type RetryAnalyzerSource } from '../model/analyzer';
import { longestDelay } from '../model/deadline';
import { type KnownIssue, knownIssueRule } from './known-issue';

/** What a test's body must throw. Every part that is given must hold. */
export interface ExpectedError<Row = unknown> {
  /** The error's class, or a superclass. */
  type?: abstract new (...args: never[]) => unknown;
  /** The whole message. In a RegExp, `.` matches line breaks too. */
  message?: string | RegExp;
  /** The message's key in the bundles, resolved in the test's locale. */
  key?: MessageKey;
  /** The arguments of `key`. One that is left out is open. */
  args?: MessageArgs | ((row: Row) => MessageArgs);
}

/**
 * TestNG's `@Test` attributes, beside Playwright's own details. On a `describe` they are defaults for its tests.
 *
 * @example
 * test('pays', { dependsOn: 'logs in', priority: 1, description: 'Pays by card' }, async ({ page }) => {});
 */
export interface TestOptions<Row = unknown> extends TestDetails {
  description?: string;
  /** Milliseconds; 0 for no limit. */
  timeout?: number;
  retryAnalyzer?: RetryAnalyzerSource;
  /** With `false` the test does not run and is reported as skipped. */
  enabled?: boolean;
  /** Lower runs first within the `describe`. Default: 0. */
  priority?: number;
  /** Titles or `@tags` in the same `describe`. This test runs after them, and is skipped unless they all pass. */
  dependsOn?: string | readonly string[];
  /** Run after the tests of `dependsOn` even if they did not pass. */
  alwaysRun?: boolean;
  /** Declares the test this many times, as `title #1`, `title #2`, … */
  invocationCount?: number;
  /** Tolerates the first ceil(invocationCount × (100 − successPercentage) / 100) failed invocations. */
  successPercentage?: number;
  expectedError?: ExpectedError<Row>;
  /** A tracked failure, which does not fail the run until its day. */
  knownIssue?: KnownIssue | readonly KnownIssue[];
}

const expectedErrorRule = shape<ExpectedError>({
  type: aClass,
  message: either(aString, aRegExp),
  key: aName,
  args: either(rule('an array', Array.isArray), anObject, aFunction),
});

const checkedByPlaywright = rule('anything', () => true);

const optionsRule = shape<TestOptions>({
  tag: checkedByPlaywright,
  annotation: checkedByPlaywright,
  lock: checkedByPlaywright,
  description: aString,
  timeout: aNumber(0, longestDelay),
  retryAnalyzer: analyzerRule,
  enabled: aBoolean,
  priority: aNumber(),
  dependsOn: oneOrMany(aName),
  alwaysRun: aBoolean,
  invocationCount: anInteger(1, 100_000),
  successPercentage: aNumber(0, 100),
  expectedError: expectedErrorRule,
  knownIssue: oneOrMany(knownIssueRule),
});

export function checkTestOptions(options: unknown, path: string): asserts options is TestOptions {
  check(options, optionsRule, path);
  const { key, args } = (options as TestOptions).expectedError ?? {};
  if (args !== undefined && key === undefined) {
    throw new TypeError(`${path}.expectedError has args but no key. Add the key of the message that they fill.`);
  }
}

/** Separates what Playwright handles, and itself passes down from a `describe`, from our own options. */
export function splitOptions(options: TestOptions): [TestDetails, TestOptions] {
  // Destructured in the signature, `lock` would be in our declarations, and older versions of Playwright lack it.
  const { tag, annotation, lock, ...own } = options;
  return [withoutUndefined({ tag, annotation, lock }), withoutUndefined(own)];
}

export function withoutUndefined<T extends object>(object: T): T {
  const defined: Partial<T> = {};
  for (const name in object) if (object[name] !== undefined) defined[name] = object[name];
  return defined as T;
}
