import type { FullConfig, FullProject } from '@playwright/test';
import type { FullResult, TestCase } from '@playwright/test/reporter';
import { commandLine, isRerun } from '../config/command-line';
import { environmentOf } from '../config/environment';
import { parametersOf } from '../config/parameters';
import { maskOf, outputDirOf, type Settings } from '../config/settings';
import { History } from '../history/history';
import { liveOrigin, type Origin } from '../history/origin';
import { Dispatcher } from '../listeners/dispatcher';
import { configSecrets } from '../masking/config';
import { type Attributes, localAttributes } from '../model/attributes';
import { obtain } from '../model/collections';
import { stackOf, type TestError } from '../model/error';
import type { TestContext, TestParameters, TestResult, TestSuite } from '../model/result';
import { markOf } from '../model/run-mark';
import { emptyTally } from '../model/status';
import { Allure } from '../reports/allure/listener';
import { createOutputDir, isFileReport, removeOldResults } from '../reports/output-dir';
import { rerunList } from '../reports/rerun-list';
import { groupByCause } from '../failures/cause-groups';
import { ListenerQueue } from './announce/listener-queue';
import { Results } from './announce/results';
import { Terminal } from './announce/terminal';
import { Findings } from './localization/findings';
import { type PlannedTest, planTests } from './planned-test';

const errorPrefix = 'playwright-testng: error: ';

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
  hasFailed = false;
  /** Whether a listener's `intercept` has left tests out. */
  hasDroppedTests = false;
  private areReportsGreen = false;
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
    this.allure = new Allure({ ...settings, commandLineReporters: commandLine().reporters }, this);
    this.listeners = new Dispatcher([...(settings.listeners ?? []), ...this.allure.listeners(), rerunList()], {
      timeout: settings.listenerTimeout,
      onError: (message) => this.listenerFailed(message),
    });
  }

  /** Whether tests may be left out in another way than by a shard or a test list. */
  get isNarrowed(): boolean {
    return commandLine().isFiltered || this.hasDroppedTests;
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
    if (this.hasFailed && this.suite.errors.some((error) => error.message === message)) return;
    this.hasFailed = true;
    if (this.suite.status === 'passed') this.suite.status = 'failed';
    this.suite.errors.push({ name: 'Error', message });
    this.terminal.error(errorPrefix + message);
  }

  listenerFailed(message: string): void {
    if (this.settings.onListenerError === 'warn') this.warn(message);
    else this.fail(message);
  }

  /** An error outside any test, from Playwright. Those of `fail` come back this way, at once and again in a merge. */
  heardError(error: TestError): void {
    const isEcho = this.hasFailed && error.message.startsWith(errorPrefix);
    if (!isEcho) this.suite.errors.push({ ...error, message: error.message.replace(errorPrefix, '') });
  }

  /** Gives the suite its verdict, its causes and its times. */
  conclude({ status, startTime, duration }: FullResult): void {
    const { suite } = this;
    suite.status = status === 'timedout' ? 'timedOut' : status === 'passed' && this.hasFailed ? 'failed' : status;
    suite.causes = groupByCause(suite.failed, suite);
    suite.startTime = startTime;
    suite.duration = Math.round(duration);
    suite.endTime = new Date(startTime.getTime() + suite.duration);
  }

  async generateReports(): Promise<void> {
    createOutputDir(this.suite.outputDir);
    this.areReportsGreen = this.suite.status === 'passed';
    await this.listeners.emit('generateReport', this.suite, this.suite.outputDir);
  }

  /** A listener or a reporter can still fail the run once our reports are written, and they must not stay green. */
  async correctReports(hasFailedSince: boolean): Promise<void> {
    const { suite, settings } = this;
    if (!this.areReportsGreen || !(hasFailedSince || this.hasFailed)) return;
    suite.status = 'failed';
    const ours = (settings.listeners ?? []).filter(isFileReport);
    // One that cannot be written has said so the first time.
    const again = new Dispatcher([...ours, rerunList()], { timeout: 0, onError: () => {} });
    await again.emit('generateReport', suite, suite.outputDir);
    await this.allure.addRunErrors(suite);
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
