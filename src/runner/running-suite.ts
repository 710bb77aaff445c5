import { setImmediate } from 'node:timers/promises';
import type { FullConfig, FullProject } from '@playwright/test';
import type { FullResult, TestCase, TestError as PlaywrightError } from '@playwright/test/reporter';
import { commandLine, isRerun } from '../config/command-line';
import { environmentOf } from '../config/environment';
import { parametersOf } from '../config/parameters';
import { maskOf } from '../config/mask';
import { outputDirOf, type Settings } from '../config/settings';
import { History } from '../history/history';
import { liveOrigin, type Origin } from '../history/origin';
import { Dispatcher } from '../listeners/dispatcher';
import { configSecrets } from '../masking/config';
import { Findings } from '../localization/run/findings';
import { type Attributes, localAttributes } from '../model/attributes';
import { obtain } from '../model/collections';
import { stackOf } from '../model/error';
import type { TestContext, TestParameters, TestResult, TestSuite } from '../model/result';
import { markOf } from '../model/run-mark';
import { emptyTally } from '../model/status';
import { followVerdict, type PlaywrightReport } from '../playwright/report-writers';
import { Allure } from '../reports/allure/listener';
import { runErrors } from '../reports/outcomes';
import { createOutputDir, removeOldResults } from '../reports/output-dir';
import { rerunList } from '../reports/rerun-list';
import { groupByCause } from '../failures/cause-groups';
import { ListenerQueue } from './announce/listener-queue';
import { Results } from './announce/results';
import { Terminal } from './announce/terminal';
import { type Facts, type Reason, whyNotGreen } from './gate/green-run';
import { type PlannedTest, planTests } from './planned-test';
import { RunErrors } from './run-errors';

/** What a live run and a merge have in common: the suite, the listeners and the problems that decide the exit code. */
export class RunningSuite {
  readonly suite: TestSuite;
  readonly listeners: Dispatcher;
  readonly allure: Allure;
  readonly history?: History;
  readonly terminal = new Terminal();
  readonly findings = new Findings();
  /** Those of the config and the workers' variables, and the passwords that tests have typed. */
  readonly secrets = new Set<string>();
  readonly errors: RunErrors;
  /** Whether `fail` has been called. */
  hasFailed = false;
  /** Whether a listener's `intercept` has left tests out. */
  hasDroppedTests = false;
  /** Playwright's own object, into which it puts the verdicts of the reporters after ours. */
  private result?: FullResult;
  private reasons: Reason[] = [];
  /** Set while the reports that were written are green. */
  private withdrawPrintedReports?: () => void;
  private playwrightReports: PlaywrightReport[] = [];
  private environment = '';
  private mask: TestSuite['mask'];
  private readonly contexts = new Map<string, TestContext>();
  private readonly warnings = new Set<string>();

  constructor(
    readonly settings: Settings,
    readonly configDir: string,
    private readonly attributesOf: (project?: string) => Attributes = () => localAttributes(),
  ) {
    const live = liveOrigin(isRerun(), () => this.suite.rootDir);
    const originOf = ({ testCase }: Partial<TestResult>): Origin => markOf(testCase?.parent.project()) ?? live;
    const warn = (message: string): void => this.warn(message);
    if (settings.history) this.history = new History(settings.history, configDir, warn, originOf);
    this.mask = maskOf(settings, [], configDir);
    this.learnSecrets(configSecrets(settings.plainConfig));
    this.suite = {
      ...newGroup(settings.suiteName, settings.suiteParameters, attributesOf()),
      contexts: [],
      status: 'started',
      errors: [],
      causes: [],
      localization: { findings: [], seen: [] },
      outputDir: outputDirOf(settings, configDir),
      failsOnFlakyTests: settings.failsOnFlakyTests || commandLine().failsOnFlakyTests,
      historyRuns: this.history?.options.runs,
      rootDir: '',
      playwrightVersion: '',
      print: (text) => this.terminal.write('stdout', String(text)),
      mask: (text) => this.mask(text),
    };
    this.errors = new RunErrors(this.suite, this.terminal);
    this.allure = new Allure({ ...settings, commandLineReporters: commandLine().reporters }, this);
    this.listeners = new Dispatcher([...(settings.listeners ?? []), ...this.allure.listeners(), rerunList()], {
      timeout: settings.listenerTimeout,
      onError: (message) => this.listenerFailed(message),
      // Otherwise a stray error fails the run, whoever it comes from.
      tracesErrors: settings.onListenerError === 'warn',
    });
  }

  /** Whether tests may be left out in another way than by a shard or a test list. */
  get isNarrowed(): boolean {
    return commandLine().isFiltered || this.hasDroppedTests;
  }

  /** True until the run has shown that it is green, and again after anything has failed since. */
  get isRed(): boolean {
    return this.suite.status !== 'passed' || this.suite.errors.length > 0 || this.result?.status !== 'passed';
  }

  /** Takes the other reporters, of which Playwright's JUnit, JSON, HTML and blob must show our verdict. */
  join(reporters: object[]): void {
    this.terminal.join(reporters);
    this.playwrightReports = followVerdict(reporters, {
      reasons: () => (this.isRed ? this.whyRed().map((message) => this.mask(message)) : []),
      isOutdated: (error) => this.errors.isOutdated(error),
    });
  }

  /** From here on, whatever ends the run, nothing in `outputDir` passes for its result. */
  clearOutputDir(): void {
    const { outputDir } = this.suite;
    createOutputDir(outputDir);
    this.allure.start(this.configDir, outputDir);
    for (const problem of removeOldResults(outputDir, this.settings.listeners)) this.warn(problem);
  }

  configure(config: FullConfig): void {
    const { rootDir, version, shard, configFile } = config;
    Object.assign(this.suite, { rootDir, configFile, playwrightVersion: version, shard: shard ?? undefined });
    this.environment = environmentOf(config);
    this.terminal.configure(config);
    this.allure.configure(config, this.configDir, this.suite.outputDir);
  }

  plan(tests: TestCase[]): PlannedTest[] {
    return planTests(tests, ({ parent }) => this.contextOf(parent.project()!), this.settings.knownIssues ?? []);
  }

  /** For the tests that will have results, which `listeners` hear of. */
  begin(testCases: TestCase[], listeners: Dispatcher): Results {
    const tests = this.plan(testCases);
    this.suite.contexts.push(...new Set(tests.map(({ context }) => context)));
    return new Results(tests, new ListenerQueue(tests, listeners, (error) => this.fail(stackOf(error))), this.history);
  }

  learnSecrets(secrets: string[]): void {
    if (secrets.every((secret) => this.secrets.has(secret))) return;
    for (const secret of secrets) this.secrets.add(secret);
    this.mask = maskOf(this.settings, [...this.secrets], this.configDir);
  }

  /** Says a thing once, however often it comes up. */
  warn(message: string): void {
    if (this.warnings.has(message)) return;
    this.warnings.add(message);
    this.terminal.write('stderr', `playwright-testng: warning: ${message}`);
  }

  /** Also says a thing once. */
  fail(message: string): void {
    this.hasFailed = true;
    if (this.suite.status === 'passed') this.suite.status = 'failed';
    this.errors.add(message);
  }

  listenerFailed(message: string): void {
    if (this.settings.onListenerError === 'warn') this.warn(message);
    else this.fail(message);
  }

  heardError(error: PlaywrightError): void {
    this.errors.heard(error);
  }

  /** Gives the suite its verdict, its causes and its times. Returns why it is not green. */
  conclude(result: FullResult, facts: Omit<Facts, 'suite'>): Reason[] {
    const { suite } = this;
    const reasons = (this.reasons = whyNotGreen({ ...facts, suite }));
    for (const { message, check } of reasons) if (check) this.errors.add(message, check);
    // Playwright's reporters would end such a run with the word "passed".
    if (result.status === 'passed' && !suite.errors.length)
      for (const { message } of reasons) this.errors.print(message);
    const isAllSkipped = facts.testCount > 0 && suite.skipped.length === facts.testCount && !suite.knownIssues.length;
    if (isAllSkipped && !reasons.length) this.warn('Every test was skipped, so this run has checked nothing.');

    if (!reasons.length) result.status = 'passed';
    else if (result.status === 'passed') result.status = 'failed';
    this.result = result;
    suite.status = result.status === 'timedout' ? 'timedOut' : result.status;
    suite.causes = groupByCause(suite.failed, suite);
    suite.startTime = result.startTime;
    suite.duration = Math.round(result.duration);
    suite.endTime = new Date(suite.startTime.getTime() + suite.duration);
    return reasons;
  }

  async generateReports(): Promise<void> {
    const { suite } = this;
    createOutputDir(suite.outputDir);
    const isGreen = suite.status === 'passed';
    const withdraw = await this.terminal.withdrawable(() =>
      this.listeners.emit('generateReport', suite, suite.outputDir),
    );
    if (isGreen) this.withdrawPrintedReports = withdraw;
  }

  /** A listener or a reporter can still fail the run once the reports are written, and none of them may stay green. */
  async correctReports(): Promise<void> {
    // Node reports a rejection that a listener has left behind only when the current task has ended.
    await setImmediate();
    // Playwright would end the process with 0 all the same.
    if (process.exitCode && !this.isRed)
      this.fail(`A listener or a reporter has set process.exitCode to ${process.exitCode}.`);
    if (!this.isRed) return;
    if (this.result?.status === 'passed') this.result.status = 'failed';
    const { suite, settings, withdrawPrintedReports } = this;
    if (withdrawPrintedReports) {
      this.withdrawPrintedReports = undefined;
      withdrawPrintedReports();
      suite.status = 'failed';
      // A report that cannot be written has said so the first time.
      const options = { timeout: settings.listenerTimeout, onError: () => {} };
      const again = new Dispatcher([...(settings.listeners ?? []), rerunList()], options);
      await again.emit('generateReport', suite, suite.outputDir);
      await this.allure.addRunErrors(suite);
    }
    for (const report of this.playwrightReports) await report.update();
  }

  /** For a process that is ending with a failure, and has no time left to write reports. Returns whether ours were green. */
  removeGreenReports(): boolean {
    for (const report of this.playwrightReports) report.removeUnlessRed();
    if (!this.withdrawPrintedReports) return false;
    removeOldResults(this.suite.outputDir, this.settings.listeners);
    this.allure.markUnfinished();
    return true;
  }

  private whyRed(): string[] {
    const { suite, reasons } = this;
    if (!suite.errors.length && reasons.length) return reasons.map(({ message }) => message);
    return runErrors({ ...suite, status: 'failed' }).map(({ message }) => message);
  }

  private contextOf(project: FullProject): TestContext {
    const { name, use } = project;
    const environment = markOf(project)?.environment ?? this.environment;
    return obtain(this.contexts, `${environment}\0${name}`, () => {
      const { projectParameters, suiteParameters } = this.settings;
      const parameters =
        'parameters' in use ? parametersOf(use, suiteParameters) : (projectParameters.get(name) ?? suiteParameters);
      return {
        ...newGroup(name, parameters, this.attributesOf(name)),
        environment,
        suite: this.suite,
      };
    });
  }
}

function newGroup(name: string, parameters: TestParameters, attributes: Attributes): Omit<TestContext, 'suite'> {
  return { name, parameters, attributes, startTime: new Date(), duration: 0, ...emptyTally() };
}
