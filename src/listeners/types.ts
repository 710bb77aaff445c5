import type {
  Action,
  Hook,
  Invocation,
  TestClass,
  TestContext,
  TestMethod,
  TestResult,
  TestSuite,
} from '../model/result';

/** The methods that both kinds of listener have. A returned promise is awaited. */
export interface TestListener {
  onTestStart?(result: TestResult): unknown;
  onTestSuccess?(result: TestResult): unknown;
  onTestFailure?(result: TestResult): unknown;
  onTestSkipped?(result: TestResult): unknown;
  /** Falls back to `onTestFailure`. */
  onTestFailedWithTimeout?(result: TestResult): unknown;
}

/**
 * Lives in the runner for the whole run: it keeps its state and sees every test's verdict, but has no browser.
 *
 * @example
 * class Notifier implements RunListener {
 *   onSuiteFinish(suite: TestSuite) {
 *     suite.print(`${suite.failed.length} failed`);
 *   }
 * }
 * export default withTestNG(config, { listeners: [new Notifier()] });
 */
export interface RunListener extends TestListener {
  /** Finishes before the first test starts. If it throws, no test runs. */
  onExecutionStart?(): unknown;
  onExecutionFinish?(): unknown;
  /** Finishes before the first test starts. If it throws, no test runs. */
  onSuiteStart?(suite: TestSuite): unknown;
  onSuiteFinish?(suite: TestSuite): unknown;
  onStart?(context: TestContext): unknown;
  onFinish?(context: TestContext): unknown;
  onBeforeClass?(testClass: TestClass): unknown;
  onAfterClass?(testClass: TestClass): unknown;
  /** Falls back to `onTestSuccess`. */
  onTestFailedButWithinSuccessPercentage?(result: TestResult): unknown;
  /** The outcome of an attempt that is followed by another. It comes as that one starts. */
  onTestRetry?(result: TestResult): unknown;
  beforeConfiguration?(hook: Hook): unknown;
  onConfigurationSuccess?(hook: Hook): unknown;
  onConfigurationFailure?(hook: Hook): unknown;
  onConfigurationSkip?(hook: Hook): unknown;
  onAction?(action: Action, result: TestResult): unknown;
  /** Returns the tests to keep, in order. Needs Playwright 1.62. */
  intercept?(tests: TestMethod[]): TestMethod[] | Promise<TestMethod[]>;
  /** The only method that `playwright merge-reports` calls. */
  generateReport?(suite: TestSuite, outputDir: string): unknown;
}

/**
 * Lives in a worker, next to the live page or driver. It sees attempts, not verdicts, and its state is lost when
 * Playwright replaces the worker, as it does after every failure.
 *
 * @example
 * test.listeners({
 *   onTestFailure: (result) => log(`Failed at ${result.page?.url()}`),
 * });
 */
export interface WorkerListener extends TestListener {
  beforeInvocation?(method: Invocation, result: TestResult): unknown;
  afterInvocation?(method: Invocation, result: TestResult): unknown;
  /** Owns the outcome: `run()` rejects if the body fails, and the test fails if this throws or never calls it. */
  aroundTest?(run: () => Promise<void>, result: TestResult): unknown;
  /** As `aroundTest`, for a hook. */
  aroundHook?(run: () => Promise<void>, hook: Hook): unknown;
}
