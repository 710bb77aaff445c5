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
import { stackOf } from '../model/error';
import {
  allReporters,
  findReportersOfMerge,
  isKeptLoaded,
  leaveSlot,
  reporterSetting,
  takeSlot,
} from '../playwright/reporter-slot';
import { Merge } from './merge/merge';
import { guardProcess } from './process-guard';
import { TestRun } from './test-run';

/** The runner side of playwright-testng. `withTestNG` installs it, so there is rarely a reason to name it. */
export class TestNGReporter implements Reporter {
  readonly #live?: TestRun;
  /** Undefined for `--list`, and in an instance that idles. */
  readonly #job?: TestRun | Merge;
  readonly #checkReportersFound?: () => void;
  readonly #stopGuardingProcess?: () => void;
  #hasEndedRed = false;

  constructor(options: object = {}) {
    const { settings } = active;
    // A run that a test of ours has started inherits the environment, but has a config of its own.
    if (!settings && !isKeptLoaded(__filename)) throw missingWithTestNG();
    if (!settings || !takeSlot(this, (others) => this.#join(others))) return;

    const { mode, configDir } = reporterSetting(options);
    if (mode === 'test') this.#job = this.#live = active.run = new TestRun(settings, configDir);
    if (mode === 'merge') {
      this.#job = new Merge(settings, configDir);
      this.#checkReportersFound = findReportersOfMerge();
    }
    if (this.#job) this.#stopGuardingProcess = guardProcess(this.#job.run, { isMerge: mode === 'merge' });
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
    this.#guard(() => this.#checkReportersFound?.());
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
    this.#job?.run.heardError(error);
  }

  async onEnd(result: FullResult): Promise<Pick<FullResult, 'status'> | undefined> {
    const job = this.#job;
    if (!job) return undefined;
    await job.end(result).catch((error) => job.run.fail(stackOf(error)));
    await job.run.correctReports();
    this.#hasEndedRed = job.run.isRed;
    return { status: job.run.isRed && result.status === 'passed' ? 'failed' : result.status };
  }

  /** The HTML reporter's `onExit`, which comes after this, may serve its report and never return. */
  async onExit(): Promise<void> {
    await this.#job?.run.correctReports();
    this.#job?.run.terminal.flush();
    if (!allReporters()) await this.#leave();
  }

  /** Returns the part of us that comes after the other reporters. */
  #join(others: object[]): Reporter {
    const run = this.#job?.run;
    run?.join(others);
    return {
      preprocess: ({ suite }) => Promise.resolve(this.#live?.countSelection(suite)),
      onEnd: ({ status }) => {
        if (status !== 'passed' || !run?.isRed) return Promise.resolve(undefined);
        if (this.#hasEndedRed)
          run.fail('Another reporter has passed a run that failed. To excuse a failure, declare a known issue.');
        return Promise.resolve({ status: 'failed' });
      },
      onExit: () => this.#leave(),
    };
  }

  async #leave(): Promise<void> {
    try {
      await this.#job?.run.correctReports();
      this.#job?.exit();
    } finally {
      leaveSlot(this);
      if (this.#live) active.run = undefined;
      this.#stopGuardingProcess?.();
    }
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
