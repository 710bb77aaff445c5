import path from 'node:path';
import type { PlaywrightTestConfig, ReporterDescription } from '@playwright/test';
import { anObject, check } from '../input/rules';
import { followVariables } from '../masking/variables';
import { toArray } from '../model/collections';
import { withoutOwnFrames } from '../playwright/call-site';
import { keepReporterLoaded, pluginConfig } from '../playwright/reporter-slot';
import { retriesNotSet } from '../playwright/retries';
import { provideAllureRuntime } from '../reports/allure/installation';
import { takeListedAllure } from '../reports/allure/option';
import { checkOptions, refuseMisplacedOptions } from './option-rules';
import type { TestNGOptions } from './options';
import { parametersOf } from './parameters';
import { active, settingsKey } from './settings';

const reporterFile = path.join(__dirname, 'reporter.js');
const globalSetupFile = path.join(__dirname, 'global-setup.js');

/**
 * Adds playwright-testng to a Playwright config. The config's own reporters, global set-up and projects stay in force.
 *
 * @example
 * export default withTestNG(defineConfig({ projects: [{ name: 'de', use: { locale: 'de-DE' } }] }), {
 *   listeners: [consoleLog(), htmlReport()],
 *   retry: { analyzer: smartRetry() },
 * });
 */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- a config may have fixture options of any type
export function withTestNG<Config extends PlaywrightTestConfig<any, any>>(
  config: Config,
  options?: TestNGOptions,
): Config;
export function withTestNG(config: PlaywrightTestConfig, options: TestNGOptions = {}): PlaywrightTestConfig {
  try {
    checkPlainConfig(config);
    checkOptions(options);
    return install(config, options);
  } catch (error) {
    throw withoutOwnFrames(error);
  }
}

function checkPlainConfig(config: PlaywrightTestConfig): void {
  check(config, anObject, 'withTestNG: the config');
  refuseMisplacedOptions(config);
  if (settingsKey in config) {
    throw new Error(
      'withTestNG: this config has been wrapped already, and its first options would be lost. Export the plain ' +
        'config and the options from a shared file, and call withTestNG once in each config file.',
    );
  }
}

function install(config: PlaywrightTestConfig, options: TestNGOptions): PlaywrightTestConfig {
  const suiteParameters = parametersOf(config.use);
  const { reporters, listedAllure } = takeListedAllure(reportersOf(config), options.allure);
  const id = (active.settings?.id ?? 0) + 1;
  active.settings = {
    ...options,
    id,
    listedAllure,
    plainConfig: config,
    listenerTimeout: options.listenerTimeout ?? 30_000,
    failsOnFlakyTests: config.failOnFlakyTests,
    suiteName: config.name ?? 'Suite',
    suiteParameters,
    projectParameters: new Map(
      config.projects?.map(({ name, use }) => [name ?? '', parametersOf(use, suiteParameters)]),
    ),
  };
  keepReporterLoaded(reporterFile);
  provideAllureRuntime();
  followVariables();

  return {
    ...config,
    ...pluginConfig(config),
    ...{ [settingsKey]: id },
    // Our reporter comes first, so that the other reporters see its decisions about retries.
    reporter: [[reporterFile], ...reporters],
    globalSetup: [globalSetupFile, ...toArray(config.globalSetup)],
    retries: config.retries ?? retriesNotSet,
  };
}

/** Playwright adds its default reporter only to an empty list, which ours no longer is. */
function reportersOf({ reporter = process.env.CI ? 'dot' : 'list' }: PlaywrightTestConfig): ReporterDescription[] {
  return typeof reporter === 'string' ? [[reporter]] : [...reporter];
}
