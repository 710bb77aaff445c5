import type { FullConfig, FullResult, Suite, TestCase, TestResult } from '@playwright/test/reporter';
import { checkConfig } from '../config/check-config';
import { commandLine } from '../config/command-line';
import type { ActiveRun, Settings } from '../config/settings';
import { newVariableSecrets } from '../masking/variables';
import { sharedAttributes } from '../model/attributes';
import { writeRunOrder } from '../model/handover';
import type { RunMark, Selection } from '../model/run-mark';
import { Store } from '../model/store';
import { whenProcessEnds } from '../model/temporary-folder';
import { findSharedFolders } from '../playwright/output-folder';
import { takeSnapshotRequest, writeSnapshot } from '../run-tests/snapshot';
import { Attempts } from './attempts';
import { disagreements } from './gate/disagreements';
import { hasSeenAllPages } from './gate/green-run';
import { finishLocalization, localizationChecks, prepareLocalization } from './localization';
import type { PlannedTest } from './planned-test';
import { selectionOfTests, shardedTests } from './record/selection';
import { sign, signResult, writesBlob } from './record/sign';
import { RunningSuite } from './running-suite';
import { intercept } from './start/intercept';
import { Rerun } from './start/rerun';
import { untranslatedSpecs } from './start/untranslated-specs';
import { warningsBeforeTests } from './start/warnings';
import { isFilteredInProjects, isWholeRun } from './whole-run';

/** A run of `playwright test`, from the first listener to the last. */
export class TestRun implements ActiveRun {
  readonly run: RunningSuite;
  /** From the beginning of the tests to their end. After a global timeout, workers go on reporting beyond that. */
  attempts?: Attempts;
  private readonly store = Store.create();
  private readonly stopGuardingStore = whenProcessEnds(() => this.store.remove());
  private readonly snapshotFile = takeSnapshotRequest();
  private readonly rerun = Rerun.ofThisRun();
  private selection?: Selection;
  /** Of a run that writes a blob report. */
  private mark?: RunMark;
  private planned?: { config: FullConfig; tests: PlannedTest[] };
  private starting?: Promise<void>;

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
    const writtenIn = run.settings.localization?.writtenIn;
    if (writtenIn) {
      const { checkWrittenIn } = require('./start/written-in') as typeof import('./start/written-in');
      checkWrittenIn(run.settings, writtenIn, config);
    }
    prepareLocalization(run, config);
    this.rerun?.restore();
    const { listeners, suite } = run;
    return (this.starting = listeners.setUp('onExecutionStart').then(() => listeners.setUp('onSuiteStart', suite)));
  }

  async preprocess(config: FullConfig, root: Suite, exclude: (test: TestCase) => void): Promise<void> {
    // UI mode and editors run the global set-up once, apart from their runs.
    await this.start(config);
    if (this.run.listeners.has('intercept')) writeRunOrder(this.store, await intercept(root, exclude, this.run));
    if (config.shard) this.selection = selectionOfTests(root);
  }

  /** Comes after the `preprocess` of the other reporters, which may leave tests out too. */
  countSelection(root: Suite): void {
    if (this.selection) this.selection.size = shardedTests(root.suites).length;
  }

  begin(config: FullConfig, root: Suite): void {
    const { run, store, selection } = this;
    run.configure(config);
    if (this.rerun) run.clearOutputDir();

    const testCases = root.allTests();
    findSharedFolders(store, testCases);
    const results = run.begin(testCases, run.listeners);
    this.attempts = new Attempts(results, run, store);
    if (!this.starting && testCases.length) results.queue.add(() => this.start(config));

    const { tests } = (this.planned = { config, tests: [...results.tests.values()] });
    if (writesBlob(config)) {
      const isFiltered = isFilteredInProjects(tests, run);
      this.mark = sign(config, run.suite, { selection, isFiltered, emptyListTime: this.rerun?.emptyListTime });
    }
    for (const warning of warningsBeforeTests(config, tests, run)) run.warn(warning);
    run.terminal.beginTests(config);
    for (const message of untranslatedSpecs(tests, run.settings.localization?.writtenIn)) run.fail(message);
  }

  testEnded(test: TestCase, attempt: TestResult): void {
    this.attempts?.ended(test, attempt);
    this.run.terminal.attemptEnded();
  }

  async end(result: FullResult): Promise<void> {
    const { run, attempts } = this;
    this.attempts = undefined;
    // A worker hands over its last variables as it exits.
    run.learnSecrets(newVariableSecrets(this.store));
    if (this.mark) signResult(this.mark, result);
    const unretried = attempts?.results.close(result.status) ?? [];
    await this.starting?.catch(() => {});
    await attempts?.results.queue.drained();
    run.terminal.hold();

    for (const { title } of unretried) run.warn(`"${title}" was granted a retry, but Playwright did not run it.`);
    for (const message of disagreements(run.suite, result)) run.fail(message);
    this.conclude(result);
    const { isInteractive, isDebugging } = commandLine();
    if (!isInteractive && !isDebugging) run.history?.record(run.suite);
    if (this.starting) await run.listeners.emit('onSuiteFinish', run.suite);
    await run.generateReports();
    if (this.starting) await run.listeners.emit('onExecutionFinish');
  }

  exit(): void {
    const { run, snapshotFile } = this;
    if (snapshotFile) writeSnapshot(snapshotFile, run.suite, run.settings, [...run.secrets]);
    this.stopGuardingStore();
    this.store.remove();
  }

  private conclude(result: FullResult): void {
    const { run, planned, mark, rerun } = this;
    const { suite } = run;
    const { status } = result;
    const { isInteractive, passesWithNoTests } = commandLine();
    const testCount = planned?.tests.length ?? 0;
    // A run with errors, such as a spec that does not load, lacks tests for another reason.
    const lostTests = !suite.errors.length && status !== 'interrupted' && rerun?.problemWith(suite, run.isNarrowed);
    if (testCount) run.findings.conclude(suite, run.configDir, !!run.settings.localization?.audit);
    const isFiltered = run.isNarrowed || isFilteredInProjects(planned?.tests ?? [], run);
    const isPart = isFiltered || !!suite.shard || status === 'interrupted';
    // The tests may all be in other shards, which the merge will check.
    const isShardOfSome = !!suite.shard && this.selection?.size !== 0;

    const reasons = run.conclude(result, {
      jobs: [{ status, isJudgedAgain: false }],
      testCount,
      mayHaveNoTest: passesWithNoTests || isInteractive || isShardOfSome || rerun?.emptyListTime !== undefined,
      missingParts: lostTests ? [lostTests] : [],
      localization: testCount ? localizationChecks(run, { isPart }) : [],
    });
    if (mark && reasons.every(({ check }) => check)) mark.failedChecks = reasons.map(({ check }) => check!);

    if (!planned) return;
    finishLocalization(run, planned.config, {
      hasEnded: status !== 'interrupted' && status !== 'timedout',
      isWhole: testCount > 0 && hasSeenAllPages(suite, reasons) && isWholeRun(planned.config, planned.tests, run),
      updates: true,
    });
  }
}
