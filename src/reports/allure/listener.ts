import { createRequire } from 'node:module';
import path from 'node:path';
import { parseArgs } from 'node:util';
import type { FullConfig, FullProject } from '@playwright/test';
import { untimed } from '../../listeners/dispatcher';
import type { RunListener } from '../../listeners/types';
import { fromThrown, headline } from '../../model/error';
import type { TestResult } from '../../model/result';
import { AllureReport, type AllureSetup } from './allure-report';
import { isAllurePlaywright } from './reporter-id';
import type { AllureOptions, ListedAllure } from './types';

interface Settings {
  allure?: boolean | AllureOptions;
  listedAllure?: ListedAllure;
}

/** Carries out the `allure` option. The report needs Playwright's config, which a listener is not given. */
export class Allure {
  private report?: AllureReport;
  private isConfigured = false;

  constructor(
    private readonly settings: Settings,
    private readonly problems: { warn(message: string): void; listenerFailed(message: string): void },
  ) {}

  listeners(): (RunListener & { name: string; [untimed]: true })[] {
    if (!this.settings.allure) return [];
    const write = (result: TestResult): unknown => this.report?.write(result);
    return [
      {
        name: 'allure',
        [untimed]: true,
        onTestSuccess: write,
        onTestFailure: write,
        onTestSkipped: write,
        onTestRetry: write,
        generateReport: (suite, outputDir) => this.report?.generateReport(suite, outputDir),
      },
    ];
  }

  /** The first call comes before the specs load, in time for an Allure test plan. */
  configure(config: FullConfig, configDir: string, outputDir: string): void {
    const { settings, problems } = this;
    if (!settings.allure || this.isConfigured) return;
    this.isConfigured = true;
    if (reportersInUse(config).some(isAllurePlaywright)) {
      return problems.warn(
        'allure-playwright was added as a reporter outside withTestNG, so it runs on its own, without the "allure" ' +
          'option and what that adds. Leave it out of --reporter: the option writes the results anyway.',
      );
    }
    try {
      const Reporter = loadReporter(settings, configDir);
      if (!('onConfigure' in Reporter.prototype)) {
        problems.warn('allure-playwright 2 takes no failure kinds, flaky marks, reasons or rows. Upgrade it to 3.');
      }
      const options = optionsOf(settings, configDir);
      this.report = new AllureReport({ Reporter, options, config: withAProject(config), outputDir });
    } catch (error) {
      const id = settings.listedAllure?.id ?? 'allure-playwright';
      problems.listenerFailed(`Cannot start ${id} (${headline(fromThrown(error))}). Install it, or turn "allure" off.`);
    }
  }

  async preprocess(given: unknown): Promise<void> {
    await this.report?.preprocess(given);
  }
}

/** In a merge, the config does not show the command line's reporters. */
function reportersInUse({ reporter }: FullConfig): string[] {
  const list = { type: 'string', multiple: true } as const;
  const { values } = parseArgs({ strict: false, options: { reporter: list, 'add-reporter': list } });
  const named = [values.reporter, values['add-reporter']].flat().flatMap((ids) => String(ids).split(','));
  return [...reporter.map(([id]) => id), ...named];
}

/** Allure reads the first project's folders, and in a merge older versions of Playwright give the config no projects. */
function withAProject(config: FullConfig): FullConfig {
  if (config.projects.length) return config;
  return { ...config, projects: [{ outputDir: '', snapshotDir: '' } as FullProject] };
}

/** The user's own copy if they list one, resolved as Playwright would. */
function loadReporter({ listedAllure }: Settings, configDir: string): AllureSetup['Reporter'] {
  const load = listedAllure ? createRequire(path.join(configDir, 'index.js')) : require;
  return (load(listedAllure?.id ?? 'allure-playwright') as { default: AllureSetup['Reporter'] }).default;
}

function optionsOf({ allure, listedAllure }: Settings, configDir: string): AllureOptions {
  const own = typeof allure === 'object' ? allure : {};
  const options = { ...own, ...listedAllure?.options };
  if (own.resultsDir) return { ...options, resultsDir: path.resolve(configDir, own.resultsDir) };
  // Results of a listed reporter stay where the user's CI has been finding them.
  return listedAllure ? { ...options, resultsDir: path.resolve(options.resultsDir || 'allure-results') } : options;
}
