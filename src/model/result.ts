import type { Page, TestInfo } from '@playwright/test';
import type { TestCase, TestResult as PlaywrightResult } from '@playwright/test/reporter';
import type { Attributes } from './attributes';
import type { TestContext } from './context';
import type { TestError } from './error';

export type TestStatus = 'started' | 'passed' | 'failed' | 'timedOut' | 'skipped' | 'withinPercentage' | 'interrupted';

export const failureKinds = [
  'network',
  'browserCrash',
  'workerCrash',
  'timeout',
  'assertion',
  'script',
  'setup',
  'unknown',
] as const;

export type FailureKind = (typeof failureKinds)[number];

export type HookType = 'beforeAll' | 'beforeEach' | 'afterEach' | 'afterAll';

export interface Attachment {
  name: string;
  contentType: string;
  path?: string;
  body?: Buffer;
}

/** A test as declared, in one project. */
export interface TestMethod {
  /** The test's own title. */
  name: string;
  /** The spec file relative to the test folder, the titles of the enclosing `describe`s, and `name`. */
  titlePath: string[];
  /** Playwright's id, the same for every attempt. */
  id: string;
  file: string;
  line: number;
  tags: string[];
  description?: string;
  priority?: number;
  /** The row of `test.each`, else that of the enclosing `test.describe.each`. */
  row?: unknown;
  context: TestContext;
}

/** One attempt at a test. A listener gets the same object in every event of that attempt. */
export interface TestResult extends TestMethod {
  /** A `test.fail` test that fails has `passed`, and one that passes has `failed`. */
  status: TestStatus;
  /** The first of `errors`. */
  error?: TestError;
  errors: TestError[];
  failureKind?: FailureKind;
  /** 0 for the first attempt. */
  retry: number;
  /** Why this attempt was, or was not, followed by another. Runner only. */
  retryReason?: string;
  /** Whether another attempt followed this one. Runner only. */
  wasRetried: boolean;
  /** The earlier attempts at this test, oldest first. Runner only. */
  previousAttempts: TestResult[];
  skipReason?: string;
  /** Whether a skipped test was meant to run, but a failure elsewhere or the end of the run prevented it. */
  didNotRun: boolean;
  /** Ids of the tests that must run before this one: its `dependsOn`, and if it did not pass, its serial group. Runner only. */
  prerequisites: string[];
  startTime: Date;
  /** Milliseconds. */
  duration: number;
  attachments: Attachment[];
  /** What the test passed to `log()`. */
  logs: string[];
  /** The hooks of this attempt, in order. Runner only. */
  hooks: Hook[];
  /** Belong to this attempt. JSON values set in the worker reach the runner with the outcome. */
  attributes: Attributes;
  /** Playwright's own test case. Runner only. */
  testCase?: TestCase;
  /** Playwright's own result. Runner only, and absent if the test never started. */
  testResult?: PlaywrightResult;
  /** Playwright's own `testInfo`. Worker only. */
  testInfo?: TestInfo;
  /** The test's live page, if it has one. Worker only. */
  page?: Page;
  /** The driver from `driverFixture`, else `page`. Worker only. */
  driver?: unknown;
}

/** One call of a test's body or of a hook. */
export interface Invocation {
  type: 'test' | HookType;
  /** The title; for a hook without one, its type. */
  name: string;
  file: string;
  line: number;
  status: 'started' | 'passed' | 'failed' | 'skipped';
  error?: TestError;
  startTime: Date;
  duration: number;
  /** The attempt that it ran for. */
  result: TestResult;
}

export interface Hook extends Invocation {
  type: HookType;
}

/** A finished Playwright call. */
export interface Action {
  /** The first word of `title` in lower case: `navigate`, `click`, `fill`, … */
  name: string;
  /** As Playwright's reports show it, with the locator or URL. */
  title: string;
  file: string;
  line: number;
  startTime: Date;
  duration: number;
  error?: TestError;
}

/** Whether the attempt failed, tolerated or not. */
export function isFailure(status: TestStatus): boolean {
  return status === 'failed' || status === 'timedOut' || status === 'withinPercentage';
}

/** Our status for Playwright's pair of actual and expected status. */
export function statusOf(actual: PlaywrightResult['status'], expected: PlaywrightResult['status']): TestStatus {
  if (actual === 'skipped' || actual === 'interrupted') return actual;
  if (actual === expected) return 'passed';
  return actual === 'timedOut' ? 'timedOut' : 'failed';
}

/** The errors of a failed attempt. Playwright records none for a `test.fail` test that passes. */
export function failureErrors(errors: TestError[]): TestError[] {
  return errors.length ? errors : [{ name: 'Error', message: 'Expected to fail, but passed.' }];
}

/** The description of the last `skip` or `fixme` annotation. */
export function skipReasonOf(annotations: readonly { type: string; description?: string }[]): string | undefined {
  return annotations.findLast(({ type }) => type === 'skip' || type === 'fixme')?.description;
}

/** Whether the test ended on this pass, having failed before. */
export function isFlaky({ status, wasRetried, previousAttempts }: TestResult): boolean {
  return status === 'passed' && !wasRetried && previousAttempts.some((attempt) => isFailure(attempt.status));
}

/** The text of the last `description` annotation. */
export function descriptionOf(annotations: readonly { type: string; description?: string }[]): string | undefined {
  return annotations.findLast(({ type }) => type === 'description')?.description;
}
