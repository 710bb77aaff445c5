import path from 'node:path';
import type { FullConfig, PlaywrightTestConfig } from '@playwright/test';
import type { MessageSource } from '../messages';
import { toArray } from '../model/collections';
import { processWide } from '../model/process-wide';
import type { TestParameters } from '../model/result';
import type { ListedAllure } from '../reports/allure/types';
import type { TestNGOptions } from './options';

/** What `withTestNG` was given. Playwright evaluates the config in every process, so each has its own. */
export interface Settings extends TestNGOptions {
  /** Counts the calls of `withTestNG` in this process. The config carries it under `settingsKey`. */
  id: number;
  listenerTimeout: number;
  /** The config's `failOnFlakyTests`, which older versions of Playwright do not tell a reporter. */
  failsOnFlakyTests?: boolean;
  suiteName: string;
  suiteParameters: TestParameters;
  /** By project name, for `merge-reports`, whose projects have lost their `use`. */
  projectParameters: Map<string, TestParameters>;
  listedAllure?: ListedAllure;
  /** As the user wrote it, for the secrets that it holds. A merge has no other `use`. */
  plainConfig?: PlaywrightTestConfig;
}

/** The part of a run that the config's global set-up talks to. */
export interface ActiveRun {
  start(config: FullConfig): Promise<void>;
}

/** Playwright copies config keys that start with `@` into the resolved config. */
export const settingsKey = '@playwright-testng';

export const active = processWide<{ settings?: Settings; run?: ActiveRun }>('active', () => ({}));

export function configDirOf({ configFile, rootDir }: FullConfig): string {
  return configFile ? path.dirname(configFile) : rootDir;
}

export function missingWithTestNG(): Error {
  return new Error(
    `playwright-testng is not set up in the Playwright config, so listeners, retries and test options would not ` +
      `work. Wrap the config: export default withTestNG(defineConfig({ … }), { … });`,
  );
}

export function missingReporter(): Error {
  return new Error(
    `The reporter of playwright-testng is not loaded, so listeners, retries and test options would not work. ` +
      `Something has replaced both the config's reporters and PW_TEST_REPORTER. Put it back in front, as in ` +
      `--reporter=playwright-testng/reporter,line.`,
  );
}

/** The `messages` option with its default, and with absolute folders. */
export function messageSources(options: TestNGOptions | undefined, config: FullConfig | string): MessageSource[] {
  const configDir = typeof config === 'string' ? config : configDirOf(config);
  const sources = toArray<MessageSource>(options?.messages ?? { dir: 'locales' });
  return sources.map((source) => ({ ...source, dir: path.resolve(configDir, source.dir) }));
}

export function outputDirOf({ outputDir = 'test-output' }: TestNGOptions, config: FullConfig | string): string {
  return path.resolve(typeof config === 'string' ? config : configDirOf(config), outputDir);
}

/** The baseline's file, and whether this run updates it. Playwright's default mode, `missing`, does not. */
export function baselineOf(
  { localization }: TestNGOptions,
  config: FullConfig,
): { file: string; isUpdating: boolean } | undefined {
  if (!localization?.baseline) return undefined;
  const file = path.resolve(configDirOf(config), localization.baseline);
  return { file, isUpdating: ['all', 'changed'].includes(config.updateSnapshots) };
}
