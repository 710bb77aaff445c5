import fs from 'node:fs';
import type { FullConfig, FullProject } from '@playwright/test';
import type { FullResult } from '@playwright/test/reporter';
import { parametersOf } from '../config/parameters';
import { configDirOf, maskOf, outputDirOf, type Settings } from '../config/settings';
import { Dispatcher } from '../listeners/dispatcher';
import { type Attributes, localAttributes } from '../model/attributes';
import { obtain } from '../model/collections';
import { fromThrown } from '../model/error';
import type { TestContext, TestParameters, TestSuite } from '../model/result';
import { emptyTally } from '../model/status';
import { Allure } from '../reports/allure/listener';
import { rerunList } from '../reports/rerun-list';
import { Output } from './output';

/** What a live run and a merge have in common: the suite, the listeners and the problems that decide the exit code. */
export class Session {
  readonly suite: TestSuite;
  readonly listeners: Dispatcher;
  readonly allure: Allure;
  readonly output = new Output();
  private readonly contexts = new Map<string, TestContext>();
  private readonly warnings = new Set<string>();
  hasFailed = false;

  constructor(
    readonly settings: Settings,
    private readonly attributesOf: (project?: string) => Attributes = () => localAttributes(),
  ) {
    this.suite = {
      ...newGroup(settings.suiteName, settings.suiteParameters, attributesOf()),
      contexts: [],
      status: 'started',
      errors: [],
      causes: [],
      outputDir: '',
      rootDir: '',
      mask: maskOf(settings),
      playwrightVersion: '',
      print: (text) => this.output.write('stdout', String(text)),
    };
    this.allure = new Allure(settings, this);
    this.listeners = new Dispatcher([...(settings.listeners ?? []), ...this.allure.listeners(), rerunList()], {
      timeout: settings.listenerTimeout,
      onError: (message) => this.listenerFailed(message),
    });
  }

  configure(config: FullConfig): void {
    this.suite.rootDir = config.rootDir;
    this.suite.playwrightVersion = config.version;
    this.suite.outputDir = outputDirOf(this.settings, config);
    this.suite.shard = config.shard ?? undefined;
    this.output.configure(config);
    this.allure.configure(config, configDirOf(config), this.suite.outputDir);
  }

  contextOf({ name, use }: FullProject): TestContext {
    return obtain(this.contexts, name, () => {
      const { projectParameters, suiteParameters } = this.settings;
      const parameters =
        'parameters' in use ? parametersOf(use, suiteParameters) : (projectParameters.get(name) ?? suiteParameters);
      return { ...newGroup(name, parameters, this.attributesOf(name)), suite: this.suite };
    });
  }

  /** Says a thing once, however often it comes up. */
  warn(message: string): void {
    if (this.warnings.has(message)) return;
    this.warnings.add(message);
    this.output.write('stderr', `playwright-testng: warning: ${message}`);
  }

  fail(message: string): void {
    this.hasFailed = true;
    if (this.suite.status === 'passed') this.suite.status = 'failed';
    this.suite.errors.push({ name: 'Error', message });
    this.output.write('stderr', `playwright-testng: error: ${message}`);
  }

  /** An exception in our own code. */
  fault(error: unknown): void {
    const { message, stack = message } = fromThrown(error);
    this.fail(stack);
  }

  listenerFailed(message: string): void {
    if (this.settings.onListenerError === 'warn') this.warn(message);
    else this.fail(message);
  }

  /** Gives the suite its verdict and its times. */
  conclude({ status, startTime, duration }: FullResult): void {
    const { suite } = this;
    suite.status = status === 'timedout' ? 'timedOut' : status === 'passed' && this.hasFailed ? 'failed' : status;
    suite.startTime = startTime;
    suite.duration = Math.round(duration);
    suite.endTime = new Date(startTime.getTime() + suite.duration);
  }

  async generateReports(): Promise<void> {
    const { outputDir } = this.suite;
    // If this fails, each report says so as it tries to write.
    await fs.promises.mkdir(outputDir, { recursive: true }).catch(() => {});
    await this.listeners.emit('generateReport', this.suite, outputDir);
  }
}

function newGroup(name: string, parameters: TestParameters, attributes: Attributes): Omit<TestContext, 'suite'> {
  return { name, parameters, attributes, startTime: new Date(), duration: 0, ...emptyTally() };
}
