import type {
  FullConfig,
  FullResult,
  Reporter,
  Suite,
  TestCase,
  TestError,
  TestResult,
  TestStep,
} from '@playwright/test/reporter';
import { active, missingWithTestNG, outputDirOf } from '../config/settings';
import { fromPlaywrightError } from '../model/error';
import { processWide } from '../model/process-wide';
import { takeSnapshotRequest, writeOutputDir } from '../model/snapshot';
import { forgetReporterChannel } from '../playwright/reporter-channel';
import { isKeptLoaded, reporterMode } from '../playwright/reporter-slot';
import { LiveRun } from './live-run';
import { MergedRun } from './merged-run';
import type { Run } from './run';

/** The reporter is named both in the config and in the environment. The first instance serves, and the other idles. */
const serving = processWide<{ reporter?: object }>('reporter', () => ({}));

/** The runner side of playwright-testng. `withTestNG` installs it, so there is rarely a reason to name it. */
export class TestNGReporter implements Reporter {
  #run?: Run;
  readonly #isListing: boolean = false;

  constructor(options: object = {}) {
    const { settings } = active;
    // A run that a test of ours has started inherits the environment, but has a config of its own.
    if (!settings && !isKeptLoaded(__filename)) throw missingWithTestNG();
    if (!settings || serving.reporter) return;
    serving.reporter = this;
    forgetReporterChannel();

    const mode = reporterMode(options);
    this.#isListing = mode === 'list';
    if (mode === 'merge') this.#run = new MergedRun(settings);
    if (mode === 'test') this.#run = active.run = new LiveRun(settings);
  }

  printsToStdio(): boolean {
    return false;
  }

  async preprocess(given: {
    config: FullConfig;
    suite: Suite;
    testRun: { exclude(test: TestCase): void };
  }): Promise<void> {
    await this.#run?.session.allure.preprocess(given);
    await this.#run?.preprocess?.(given.config, given.suite, (test) => given.testRun.exclude(test));
  }

  onBegin(config: FullConfig, suite: Suite): void {
    const request = this.#isListing && takeSnapshotRequest();
    if (request) writeOutputDir(request, outputDirOf(active.settings ?? {}, config));
    this.#guard((run) => run.begin(config, suite));
  }

  onTestBegin(test: TestCase, result: TestResult): void {
    this.#guard((run) => run.testBegan?.(test, result));
  }

  onStepBegin(test: TestCase, _result: TestResult, step: TestStep): void {
    this.#guard((run) => run.stepBegan?.(test, step));
  }

  onStepEnd(test: TestCase, _result: TestResult, step: TestStep): void {
    this.#guard((run) => run.stepEnded?.(test, step));
  }

  onTestEnd(test: TestCase, result: TestResult): void {
    this.#guard((run) => run.testEnded(test, result));
  }

  onError(error: TestError): void {
    this.#run?.session.suite.errors.push(fromPlaywrightError(error));
  }

  async onEnd(result: FullResult): Promise<{ status: 'failed' } | undefined> {
    const run = this.#run;
    await run?.end(result).catch((error) => run.session.fault(error));
    return run?.session.hasFailed && result.status === 'passed' ? { status: 'failed' } : undefined;
  }

  onExit(): Promise<void> {
    if (serving.reporter === this) serving.reporter = active.run = undefined;
    this.#run?.session.output.flush();
    return Promise.resolve(this.#run?.exit());
  }

  /** Older versions of Playwright print a reporter's exception and still pass the run. */
  #guard(action: (run: Run) => void): void {
    try {
      if (this.#run) action(this.#run);
    } catch (error) {
      this.#run?.session.fault(error);
    }
  }
}
