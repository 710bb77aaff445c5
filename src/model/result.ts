// What listeners are given. A result, its context and the suite refer to each other, so they share this file.
import type { Page, TestInfo } from '@playwright/test';
import type { TestCase, TestResult as PlaywrightResult } from '@playwright/test/reporter';
import type { Attributes } from './attributes';
import type { TestError } from './error';
import type { Box, Finding, ForeignText, Picture, SourceCounts, UnreadPage } from './observation';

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

export type Standing = 'new' | 'knownFlaky' | 'stillFailing' | 'outage';

/** One earlier run of a test. */
export interface PastRun {
  startTime: Date;
  /** `flaky` if it failed, but passed on the same code: on a retry, in a rerun on CI, or in another repetition. */
  outcome: 'passed' | 'flaky' | 'failed';
  attempts: number;
  /** The cause of each failed attempt, in order. */
  causes: string[];
}

export interface KnownIssueInfo {
  /** Its id or URL in the tracker. */
  issue: string;
  /** The last day on which it is accepted, as `2031-01-31`, in UTC. */
  until: string;
}

/** The final failures that have one cause. */
export interface FailureCause {
  id: string;
  /** The first line of the error, what was asked, and where. */
  headline: string;
  failureKind: FailureKind;
  standing?: Standing;
  results: TestResult[];
}

export type HookType = 'beforeAll' | 'beforeEach' | 'afterEach' | 'afterAll';

export interface Attachment {
  name: string;
  contentType: string;
  path?: string;
  body?: Buffer;
}

/** What `log()` was given beside the text, for a line with the level `'warn'` or a screenshot. */
export interface LogDetail {
  /** Of the line in `logs`. */
  index: number;
  level: 'info' | 'warn';
  /** The name of the attachment that has the picture. */
  screenshot?: string;
  /** Why the picture could not be taken. */
  note?: string;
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
  /** The test's earlier runs, newest first. Undefined without the `history` option. Runner only. */
  history?: PastRun[];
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
  /** A short id of why the attempt failed, the same on every machine and for tests that break in one place. Runner only. */
  cause?: string;
  /** How the failure compares with the test's history. Without history, only `outage`. Runner only. */
  standing?: Standing;
  /** The known issue that this attempt failed on. Its `status` is then `skipped`. Runner only. */
  knownIssue?: KnownIssueInfo;
  /** The known issues that are declared for the test, whether they occurred or not. Runner only. */
  declaredIssues?: KnownIssueInfo[];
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
  logDetails?: LogDetail[];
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

/** A finished Playwright call, or a command of a Selenium or WebdriverIO driver. */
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

/** A project's `use.parameters`, the counterpart of `<parameter>` in testng.xml. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- users read their own values back without a cast
export type TestParameters = Record<string, any>;

/** The results so far. Only the runner has them; in a worker, reading one throws. */
export interface Tally {
  /** Each test ends in exactly one of `passed`, `failed`, `skipped` and `withinPercentage`. */
  passed: TestResult[];
  /** With the timed out. */
  failed: TestResult[];
  /** With the interrupted, and those that did not run. */
  skipped: TestResult[];
  withinPercentage: TestResult[];
  /** Those that passed, or met a known issue, after they had failed. */
  flaky: TestResult[];
  /** The skipped that failed on a known issue. */
  knownIssues: TestResult[];
  /** Attempts that were followed by another. */
  retried: TestResult[];
}

interface Group extends Tally {
  name: string;
  parameters: TestParameters;
  attributes: Attributes;
  startTime: Date;
  /** Set for the finish event. */
  endTime?: Date;
  /** Milliseconds, set for the finish event. */
  duration: number;
}

/** A Playwright project; `<test>` in testng.xml. */
export interface TestContext extends Group {
  /** The config file's name and its `tag`. A merge has a context for each environment of a project. Runner only. */
  environment?: string;
  suite: TestSuite;
}

/** The run; `<suite>` in testng.xml. */
export interface TestSuite extends Group {
  /** Empty in `onSuiteStart`, which comes before the specs load. */
  contexts: TestContext[];
  /** The run's verdict, set for the finish events. */
  status: 'started' | 'passed' | 'failed' | 'timedOut' | 'interrupted';
  /** Errors outside any test, such as a spec that does not load or a listener that threw. */
  errors: TestError[];
  /** The final failures by cause, largest first. Set for the finish events. */
  causes: FailureCause[];
  /** What the audit and `toBeLocalized` have found, and how much they have seen. Set for the finish events. */
  localization: {
    findings: LocalizationFinding[];
    seen: SeenMessages[];
    /** With `localization.sources`. A merge does not know it. */
    sources?: SourceCounts;
    /** The locales whose pages showed only another language's messages, each with an example. */
    withoutEffect?: { locale: string; shown: ForeignText }[];
  };
  /** With `localization.audit`. */
  audit?: {
    /** How many pages were read in each locale. */
    pages: Record<string, number>;
    /** The pages of passing tests that could not be read. */
    unread: (UnreadPage & { results: TestResult[] })[];
    /** For each locale, the keys of the messages that no test has shown. */
    notShown: Record<string, string[]>;
  };
  /** With `localization.baseline`: how many of its findings the run did not meet, and what an update has changed. */
  baseline?: { unseen: number; added: number; removed: number };
  /** The shard that this run is, under `--shard`. A merge is none. */
  shard?: { current: number; total: number };
  /** Playwright's `failOnFlakyTests`, from the config or the command line. */
  failsOnFlakyTests?: boolean;
  /** In a merge, the config's projects of which it has no result, if there are any. */
  absentProjects?: string[];
  /** How many of each test's runs `history` keeps. Undefined without that option. */
  historyRuns?: number;
  configFile?: string;
  /** Where reports go. */
  outputDir: string;
  /** The folder that Playwright's paths are relative to: the config's `testDir`. */
  rootDir: string;
  playwrightVersion: string;
  /** Prints a line without garbling Playwright's own reporter, which `console.log` in a run listener would. */
  print(text: string): void;
  /** The text without credentials, typed passwords and what `evidence.redact` lists. For all that a report writes. */
  mask: (text: string) => string;
}

/** The outermost titled `describe`, else the file, in one project. */
export interface TestClass {
  name: string;
  file: string;
  context: TestContext;
}

/** A text that is not localized, once however many pages and tests have it. Its texts are masked. */
export interface LocalizationFinding extends Omit<Finding, 'id' | 'file'> {
  /** The absolute path of the file that the application took the text from. */
  file?: string;
  /** The tests that met it. */
  results: TestResult[];
  /** Of the audit's findings. Those of one page share the `image`. */
  picture?: { image: Omit<Picture, 'boxes'>; box: Box };
}

/** How many of a locale's messages were on a page, which is how much a green result covers. */
export interface SeenMessages {
  locale: string;
  messages: number;
  total: number;
}
