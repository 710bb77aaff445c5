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
import { active, missingWithTestNG } from '../config/settings';
import { fromPlaywrightError, stackOf } from '../model/error';
import { isKeptLoaded, leaveSlot, reporterSetting, takeSlot } from '../playwright/reporter-slot';
import { Merge } from './merge/merge';
import { TestRun } from './test-run';

/** The runner side of playwright-testng. `withTestNG` installs it, so there is rarely a reason to name it. */
export class TestNGReporter implements Reporter {
  readonly #live?: TestRun;
  /** Undefined for `--list`, and in an instance that idles. */
  readonly #job?: TestRun | Merge;

  constructor(options: object = {}) {
    const { settings } = active;
    // A run that a test of ours has started inherits the environment, but has a config of its own.
    if (!settings && !isKeptLoaded(__filename)) throw missingWithTestNG();
    if (!settings || !takeSlot(this)) return;

    const { mode, configDir } = reporterSetting(options);
    if (mode === 'test') this.#job = this.#live = active.run = new TestRun(settings, configDir);
    if (mode === 'merge') this.#job = new Merge(settings, configDir);
  }

  printsToStdio(): boolean {
    return false;
  }

  async preprocess(given: {
    config: FullConfig;
    suite: Suite;
    testRun: { exclude(test: TestCase): void };
  }): Promise<void> {
    await this.#live?.run.allure.preprocess(given);
    await this.#live?.preprocess(given.config, given.suite, (test) => given.testRun.exclude(test));
  }

  onBegin(config: FullConfig, suite: Suite): void {
    this.#guard(() => this.#job?.begin(config, suite));
  }

  onTestBegin(test: TestCase, result: TestResult): void {
    this.#guard(() => this.#live?.attempts?.began(test, result));
  }

  onStepBegin(test: TestCase, _result: TestResult, step: TestStep): void {
    this.#guard(() => this.#live?.attempts?.results.running(test)?.stepBegan(step));
  }

  onStepEnd(test: TestCase, _result: TestResult, step: TestStep): void {
    this.#guard(() => this.#live?.attempts?.results.running(test)?.stepEnded(step));
  }

  onTestEnd(test: TestCase, result: TestResult): void {
    this.#guard(() => this.#job?.testEnded(test, result));
  }

  onError(error: TestError): void {
    this.#job?.run.heardError(fromPlaywrightError(error));
  }

  async onEnd(result: FullResult): Promise<{ status: 'failed' } | undefined> {
    const job = this.#job;
    await job?.end(result).catch((error) => job.run.fail(stackOf(error)));
    return job?.run.hasFailed && result.status === 'passed' ? { status: 'failed' } : undefined;
  }

  async onExit(): Promise<void> {
    leaveSlot(this);
    if (this.#live) active.run = undefined;
    this.#job?.run.terminal.flush();
    await this.#job?.exit();
  }

  /** Older versions of Playwright print a reporter's exception and still pass the run. */
  #guard(action: () => void): void {
    try {
      action();
    } catch (error) {
      this.#job?.run.fail(stackOf(error));
    }
  }
}
