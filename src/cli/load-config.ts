// What the commands and `runTests` can ask of a config, and the reporter that answers in Playwright's process.
import type { FullConfig } from '@playwright/test';
import type { Reporter } from '@playwright/test/reporter';
import {
  active,
  baselineOf,
  configDirOf,
  messageSources,
  missingWithTestNG,
  outputDirOf,
  type Settings,
} from '../config/settings';
import { checkMessages } from '../messages/check/check';
import { reasonOf } from '../messages/base/errors';
import { askQuestion, questionVariable } from '../run-tests/ask-config';
import { takeSnapshotRequest, writeAnswer } from '../run-tests/snapshot';
import { suggestLibraries } from './suggest-library';

/** These run where the config's functions exist. What they take and return travels as JSON. */
const questions = {
  messages(settings: Settings, config: FullConfig, locales?: string[]) {
    const sources = messageSources(settings, config);
    return {
      result: checkMessages(sources, locales),
      hints: suggestLibraries(sources),
      baseline: baselineOf(settings, config)?.file,
    };
  },
  baseline: (settings: Settings, config: FullConfig) => ({
    baseline: baselineOf(settings, config)?.file,
    outputDir: outputDirOf(settings, config),
  }),
  history: ({ history }: Settings, config: FullConfig) => ({ history, configDir: configDirOf(config) }),
  outputDir: outputDirOf,
};

type Questions = typeof questions;

/**
 * Loads a Playwright config in a child process. `file` is the config or its folder; by default, the one in the working
 * directory. Throws if it does not load or is not wrapped.
 */
export function askConfig<Name extends keyof Questions>(
  name: Name,
  file?: string,
  argument?: Parameters<Questions[Name]>[2],
): Promise<ReturnType<Questions[Name]>> {
  return askQuestion({ name, argument }, { config: file });
}

export class ConfigReporter implements Reporter {
  onBegin(config: FullConfig): void {
    writeAnswer(takeSnapshotRequest()!, JSON.stringify(reply(config)));
  }
}

function reply(config: FullConfig): object {
  try {
    if (!config.configFile)
      throw new Error(`There is no Playwright config in ${config.rootDir}. Name one with --config.`);
    if (!active.settings) throw missingWithTestNG();
    const { name, argument } = JSON.parse(process.env[questionVariable]!) as { name: keyof Questions; argument: never };
    return { answer: questions[name](active.settings, config, argument) };
  } catch (error) {
    return { failure: reasonOf(error) };
  }
}
