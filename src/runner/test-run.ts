import type {
  FullConfig,
  FullResult,
  Suite,
  TestCase,
  TestResult as PlaywrightResult,
  TestStep,
} from '@playwright/test/reporter';
import { commandLine } from '../config/command-line';
import type { ActiveRun, Settings } from '../config/settings';
import { sharedAttributes } from '../model/attributes';
import { writeRunOrder } from '../model/handover';
import { Store } from '../model/store';
import { whenProcessEnds } from '../model/temporary-folder';
import { findSharedFolders } from '../playwright/output-folder';
import { takeSnapshotRequest, writeSnapshot } from '../run-tests/snapshot';
import { ListenerQueue } from './announce/listener-queue';
import { Results } from './announce/results';
import { Attempts } from './attempts';
import { checkVerdicts } from './check-verdicts';
import type { PlannedTest } from './planned-test';
import { actionOfStep } from './read/hooks-and-actions';
import { signShard } from './record/shards';
import { RunningSuite } from './running-suite';
import { checkConfig } from './start/check-config';
import { intercept } from './start/intercept';
import { Rerun } from './start/rerun';
import { foldersThatPlaywrightEmpties, leftOutByLastFailed, unableToFail, unusedKnownIssues } from './start/warnings';

/** A run of `playwright test`, from the first listener to the last. */
export class TestRun implements ActiveRun {
  readonly run: RunningSuite;
  private readonly store = Store.create();
  private readonly stopGuardingStore = whenProcessEnds(() => this.store.remove());
  private readonly snapshotFile = takeSnapshotRequest();
  private readonly rerun = Rerun.ofThisRun();
  private starting?: Promise<void>;
  private ending?: { result: FullResult; errorCount: number };
  /** From the beginning of the tests to their end. After a global timeout, workers go on reporting beyond that. */
  private live?: { tests: Map<TestCase, PlannedTest>; queue: ListenerQueue; results: Results; attempts: Attempts };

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
    signShard(config);
    if (this.rerun) run.clearOutputDir();

    findSharedFolders(store, root.allTests());
    const tests = run.begin(root.allTests());
    const queue = new ListenerQueue(tests, run.listeners, (error) => run.fault(error));
    const results = new Results(tests, queue, run.history);
    const attempts = new Attempts(tests, results, run, store);
    this.live = { tests: new Map(tests.map((test) => [test.testCase, test])), queue, results, attempts };
    if (!this.starting && tests.length) queue.enqueue(() => this.start(config));

    this.warnBeforeTests(config, tests);
    run.terminal.beginTests(config);
  }

  testBegan(test: TestCase, attempt: PlaywrightResult): void {
    this.live?.attempts.began(this.live.tests.get(test)!, attempt);
  }

  stepBegan(test: TestCase, step: TestStep): void {
    if (step.category === 'hook') this.live?.results.running(this.live.tests.get(test)!)?.hooks.began(step);
  }

  stepEnded(test: TestCase, step: TestStep): void {
    const running = this.live?.results.running(this.live.tests.get(test)!);
    const action = this.run.listeners.has('onAction') && actionOfStep(step);
    if (running && action) this.live?.queue.acted(action, running.result);
    running?.hooks.ended(step);
  }

  testEnded(test: TestCase, attempt: PlaywrightResult): void {
    this.live?.attempts.ended(this.live.tests.get(test)!, attempt);
    this.run.terminal.attemptEnded();
  }

  async end(result: FullResult): Promise<void> {
    const { run, live } = this;
    this.live = undefined;
    const unretried = live?.results.close(result.status) ?? [];
    await this.starting?.catch(() => {});
    await live?.queue.drained();
    run.terminal.hold();

    for (const { title } of unretried) run.warn(`"${title}" was granted a retry, but Playwright did not run it.`);
    // A run with errors, such as a spec that does not load, lacks tests for another reason.
    const isExplained = run.suite.errors.length > 0 || result.status === 'interrupted';
    const lost = !isExplained && this.rerun?.problemWith(run.suite, this.isNarrowed());
    if (lost) run.fail(lost);
    checkVerdicts(run, result.status);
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

  private warnBeforeTests(config: FullConfig, tests: PlannedTest[]): void {
    const { run } = this;
    const { isLastFailed, testList } = commandLine();
    const hasGrep = !!config.grepInvert || String(config.grep) !== '/.*/';
    const isWhole = !this.isNarrowed() && !hasGrep && !config.shard && !testList && tests.length > 0;
    const folders = { outputDir: run.suite.outputDir, 'history.dir': run.history?.options.dir };
    for (const warning of [
      ...foldersThatPlaywrightEmpties(config, run.configDir, folders),
      ...unableToFail(tests),
      ...(isLastFailed ? leftOutByLastFailed(tests) : []),
      ...(isWhole ? unusedKnownIssues(tests, run.settings.knownIssues) : []),
    ]) {
      run.warn(warning);
    }
  }

  private isNarrowed(): boolean {
    return commandLine().isFiltered || this.run.listeners.has('intercept');
  }
}
