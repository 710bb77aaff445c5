import path from 'node:path';
import type { FullConfig, FullProject } from '@playwright/test';
import { untimed } from '../../listeners/dispatcher';
import type { RunListener } from '../../listeners/types';
import { fromThrown, headline } from '../../model/error';
import type { TestResult, TestSuite } from '../../model/result';
import { cannotWrite } from '../write-report';
import { AllureReport } from './allure-report';
import { isAllurePlaywright, loadReporter } from './installation';
import { type AllureSettings, optionsOf } from './option';
import { markFinished, markUnfinished, removeOldResults, writeRunErrors } from './results-folder';

/** Carries out the `allure` option. The report needs Playwright's config, which a listener is not given. */
export class Allure {
  private folder?: { dir: string; isChosen: boolean };
  private report?: AllureReport;
  private runsOnItsOwn = false;
  private isConfigured = false;
  /** The first is reported at the end, once and not for every test. */
  private readonly failures: unknown[] = [];

  constructor(
    /** In a merge, the config does not show the command line's reporters. */
    private readonly settings: AllureSettings & { commandLineReporters: string[] },
    private readonly problems: { warn(message: string): void; listenerFailed(message: string): void },
  ) {}

  listeners(): (RunListener & { name: string; [untimed]: true })[] {
    if (!this.settings.allure) return [];
    const write = (result: TestResult): unknown => this.guard(() => this.report?.write(result));
    return [
      {
        name: 'allure',
        [untimed]: true,
        onTestSuccess: write,
        onTestFailure: write,
        onTestSkipped: write,
        onTestRetry: write,
        generateReport: (suite) => this.finish(suite),
      },
    ];
  }

  /** For the start of a run or a merge. From here to its end, the results do not look green. */
  start(configDir: string, outputDir: string): void {
    if (!this.settings.allure || this.folder) return;
    const { resultsDir } = optionsOf(this.settings, configDir);
    const dir = resultsDir ?? path.join(outputDir, 'allure-results');
    this.folder = { dir, isChosen: resultsDir !== undefined };
    try {
      if (!resultsDir) removeOldResults(dir);
      if (!this.settings.commandLineReporters.some(isAllurePlaywright)) markUnfinished(dir);
    } catch (error) {
      this.failures.push(error);
    }
  }

  /** The first call comes before the specs load, in time for an Allure test plan. */
  configure(config: FullConfig, configDir: string, outputDir: string): void {
    const { settings, problems } = this;
    this.start(configDir, outputDir);
    if (!this.folder || this.isConfigured) return;
    this.isConfigured = true;
    this.runsOnItsOwn = [...config.reporter.map(([id]) => id), ...settings.commandLineReporters].some(
      isAllurePlaywright,
    );
    if (this.runsOnItsOwn) {
      return problems.warn(
        'allure-playwright was added as a reporter outside withTestNG, so it runs on its own, without the "allure" ' +
          'option and what that adds. Leave it out of --reporter: the option writes the results anyway.',
      );
    }
    try {
      const Reporter = loadReporter(settings.listedAllure?.id, configDir);
      if (!('onConfigure' in Reporter.prototype)) {
        problems.warn('allure-playwright 2 takes no failure kinds, flaky marks, reasons or rows. Upgrade it to 3.');
      }
      const options = { ...optionsOf(settings, configDir), resultsDir: this.folder.dir };
      this.report = new AllureReport(Reporter, options, withAProject(config));
    } catch (error) {
      const id = settings.listedAllure?.id ?? 'allure-playwright';
      problems.listenerFailed(`Cannot start ${id} (${headline(fromThrown(error))}). Install it, or turn "allure" off.`);
    }
  }

  async preprocess(given: unknown): Promise<void> {
    await this.report?.preprocess(given);
  }

  /** For a run that was green when its results were written, and has failed since. */
  async addRunErrors(suite: TestSuite): Promise<void> {
    const { folder, report } = this;
    if (folder && report) await this.guard(() => writeRunErrors(folder.dir, suite));
  }

  /** For a process that ends with a failure after its results were written. */
  markUnfinished(): void {
    if (this.folder && this.report) markUnfinished(this.folder.dir);
  }

  private async finish(suite: TestSuite): Promise<void> {
    const { folder, report, failures } = this;
    if (!folder || (!report && !this.runsOnItsOwn)) return;
    for (const part of report?.remainingParts(suite) ?? []) await this.guard(part);
    // After a failure results are missing, as the mark says.
    if (!failures.length) await this.guard(() => markFinished(folder.dir));
    if (!failures.length) return;
    const [error] = failures;
    const isFromFileSystem = error instanceof Error && 'syscall' in error;
    throw isFromFileSystem ? cannotWrite(folder.dir, error, folder.isChosen ? 'resultsDir' : 'outputDir') : error;
  }

  private async guard(action: () => unknown): Promise<void> {
    try {
      await action();
    } catch (error) {
      this.failures.push(error);
    }
  }
}

/** Allure reads the first project's folders, and in a merge older versions of Playwright give the config no projects. */
function withAProject(config: FullConfig): FullConfig {
  if (config.projects.length) return config;
  return { ...config, projects: [{ outputDir: '', snapshotDir: '' } as FullProject] };
}
