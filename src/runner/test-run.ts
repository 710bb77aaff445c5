import type { FullConfig, FullResult, Suite, TestCase, TestResult } from '@playwright/test/reporter';
import { checkConfig } from '../config/check-config';
import { commandLine, isRerun } from '../config/command-line';
import type { ActiveRun, Settings } from '../config/settings';
import { newVariableSecrets } from '../masking/variables';
import { sharedAttributes } from '../model/attributes';
import { writeRunOrder } from '../model/handover';
import { Store } from '../model/store';
import { whenProcessEnds } from '../model/temporary-folder';
import { findSharedFolders } from '../playwright/output-folder';
import { takeSnapshotRequest, writeSnapshot } from '../run-tests/snapshot';
import { Attempts } from './attempts';
import { checkVerdicts } from './check-verdicts';
import { auditError, checkBaseline, settleBaseline } from './localization/gate';
import type { PlannedTest } from './planned-test';
import { sign } from './record/sign';
import { RunningSuite } from './running-suite';
import { intercept } from './start/intercept';
import { Rerun } from './start/rerun';
import { warningsBeforeTests } from './start/warnings';
import { isWholeRun } from './whole-run';

/** A run of `playwright test`, from the first listener to the last. */
export class TestRun implements ActiveRun {
  readonly run: RunningSuite;
  /** From the beginning of the tests to their end. After a global timeout, workers go on reporting beyond that. */
  attempts?: Attempts;
  private readonly store = Store.create();
  private readonly stopGuardingStore = whenProcessEnds(() => this.store.remove());
  private readonly snapshotFile = takeSnapshotRequest();
  private readonly rerun = Rerun.ofThisRun();
  private signResult?: (result: FullResult) => void;
  private planned?: { config: FullConfig; tests: PlannedTest[] };
  private starting?: Promise<void>;
  private ending?: { result: FullResult; errorCount: number };

  constructor(settings: Settings, configDir: string) {
    this.run = new RunningSuite(settings, configDir, (project) => sharedAttributes(this.store, project));
    this.run.clearOutputDir();
  }

  /** Called by the global set-up, which Playwright awaits and whose error stops the run. */
  start(config: FullConfig): Promise<void> {
    if (this.starting) return this.starting;
    const { run } = this;
    run.configure(config);
    checkConfig(config, run.settings, run.listeners.has('intercept'));
    checkBaseline(run, config);
    this.rerun?.restore();
    const { listeners, suite } = run;
    return (this.starting = listeners.setUp('onExecutionStart').then(() => listeners.setUp('onSuiteStart', suite)));
  }

  async preprocess(config: FullConfig, root: Suite, exclude: (test: TestCase) => void): Promise<void> {
    // UI mode and editors run the global set-up once, apart from their runs.
    await this.start(config);
    if (this.run.listeners.has('intercept')) writeRunOrder(this.store, await intercept(root, exclude, this.run));
  }

  begin(config: FullConfig, root: Suite): void {
    const { run, store } = this;
    run.configure(config);
    this.signResult = sign(config, run.suite);
    if (this.rerun) run.clearOutputDir();

    const testCases = root.allTests();
    findSharedFolders(store, testCases);
    const results = run.begin(testCases, run.listeners);
    this.attempts = new Attempts(results, run, store);
    if (!this.starting && testCases.length) results.queue.add(() => this.start(config));

    const { tests } = (this.planned = { config, tests: [...results.tests.values()] });
    for (const warning of warningsBeforeTests(config, tests, run)) run.warn(warning);
    run.terminal.beginTests(config);
  }

  testEnded(test: TestCase, attempt: TestResult): void {
    this.attempts?.ended(test, attempt);
    this.run.terminal.attemptEnded();
  }

  async end(result: FullResult): Promise<void> {
    const { run, attempts } = this;
    this.attempts = undefined;
    this.signResult?.(result);
    // A worker hands over its last variables as it exits.
    run.learnSecrets(newVariableSecrets(this.store));
    const unretried = attempts?.results.close(result.status) ?? [];
    await this.starting?.catch(() => {});
    await attempts?.results.queue.drained();
    run.terminal.hold();

    for (const { title } of unretried) run.warn(`"${title}" was granted a retry, but Playwright did not run it.`);
    // A run with errors, such as a spec that does not load, lacks tests for another reason.
    const isExplained = run.suite.errors.length > 0 || result.status === 'interrupted';
    const lost = !isExplained && this.rerun?.problemWith(run.suite, run.isNarrowed);
    if (lost) run.fail(lost);
    checkVerdicts(run, result.status);
    this.judgeLocalization(result);
    run.conclude(result);
    const { isInteractive, isDebugging } = commandLine();
    if (!isInteractive && !isDebugging) run.history?.record(run.suite);
    if (this.starting) await run.listeners.emit('onSuiteFinish', run.suite);
    await run.generateReports();
    if (this.starting) await run.listeners.emit('onExecutionFinish');
    this.ending = { result, errorCount: run.suite.errors.length };
  }

  async exit(): Promise<void> {
    const { run, ending, snapshotFile } = this;
    // The reporters after ours have ended by now, and Playwright has put their verdicts into the same result.
    await run.correctReports(ending?.result.status !== 'passed' || run.suite.errors.length > ending.errorCount);
    if (snapshotFile) writeSnapshot(snapshotFile, run.suite, run.settings, [...run.secrets]);
    this.stopGuardingStore();
    this.store.remove();
  }

  private judgeLocalization({ status }: FullResult): void {
    const { run, planned } = this;
    if (!planned?.tests.length) return;
    const { config, tests } = planned;
    run.findings.conclude(run.suite, run.configDir, !!run.settings.localization?.audit);
    // A test that ends on a known issue has not come to all its pages.
    const isGreen = status === 'passed' && !run.hasFailed && !run.suite.knownIssues.length;
    const isPart = isRerun() || (!!config.shard && !!this.signResult);
    const error = auditError(run, status !== 'interrupted' && !isPart && !commandLine().isInteractive);
    if (error) run.fail(error);
    settleBaseline(run, config, { isWholeAndGreen: isGreen && !error && isWholeRun(config, tests, run) });
  }
}
