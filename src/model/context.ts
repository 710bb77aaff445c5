import type { Attributes } from './attributes';
import type { TestError } from './error';
import type { TestResult } from './result';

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
  /** The passed that had failed before. */
  flaky: TestResult[];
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
  /** The folder that Playwright's paths are relative to: the config's `testDir`. */
  rootDir: string;
  playwrightVersion: string;
  /** Prints a line without garbling Playwright's own reporter, which `console.log` in a run listener would. */
  print(text: string): void;
}

/** The outermost titled `describe`, else the file, in one project. */
export interface TestClass {
  name: string;
  file: string;
  context: TestContext;
}

export function emptyTally(): Tally {
  return { passed: [], failed: [], skipped: [], withinPercentage: [], flaky: [], retried: [] };
}
