// Only Playwright knows how to load a config. So it is asked to list no tests, with a reporter that answers a question.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import type { FullConfig } from '@playwright/test';
import type { Reporter } from '@playwright/test/reporter';
import { active, configDirOf, messageSources, missingWithTestNG, type Settings } from '../config/settings';
import { checkMessages } from '../messages/check/check';
import { reasonOf } from '../messages/base/errors';
import { suggestLibraries } from './suggest-library';

const QUESTION = 'PLAYWRIGHT_TESTNG_QUESTION';
const ANSWER_DESCRIPTOR = 3;

/** These run where the config's functions exist. What they take and return travels as JSON. */
const questions = {
  messages(settings: Settings, config: FullConfig, locales?: string[]) {
    const sources = messageSources(settings, config);
    const { baseline } = (settings as { localization?: { baseline?: string } }).localization ?? {};
    return {
      result: checkMessages(sources, locales),
      hints: suggestLibraries(sources),
      baseline: baseline && path.resolve(configDirOf(config), baseline),
    };
  },
  history: ({ history }: Settings, config: FullConfig) => ({ history, configDir: configDirOf(config) }),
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
): ReturnType<Questions[Name]> {
  const list = ['test', '--list', '--pass-with-no-tests', `--reporter=${__filename}`, '^$'];
  const { output, stderr, error } = spawnSync(
    process.execPath,
    [require.resolve('@playwright/test/cli'), ...list, ...(file ? [`--config=${file}`] : [])],
    {
      env: { ...process.env, [QUESTION]: JSON.stringify({ name, argument }) },
      stdio: ['ignore', 'ignore', 'pipe', 'pipe'],
      encoding: 'utf8',
      maxBuffer: Infinity,
    },
  );
  if (error) throw error;
  const reply = output[ANSWER_DESCRIPTOR];
  if (!reply) throw new Error(`Playwright could not load the config.\n${stderr}`.trimEnd());
  const { answer, failure } = JSON.parse(reply) as { answer: ReturnType<Questions[Name]>; failure?: string };
  if (failure !== undefined) throw new Error(failure);
  return answer;
}

export class ConfigReporter implements Reporter {
  onBegin(config: FullConfig): void {
    fs.writeFileSync(ANSWER_DESCRIPTOR, JSON.stringify(reply(config)));
  }
}

function reply(config: FullConfig): object {
  try {
    if (!config.configFile)
      throw new Error(`There is no Playwright config in ${config.rootDir}. Name one with --config.`);
    if (!active.settings) throw missingWithTestNG();
    const { name, argument } = JSON.parse(process.env[QUESTION]!) as { name: keyof Questions; argument: never };
    return { answer: questions[name](active.settings, config, argument) };
  } catch (error) {
    return { failure: reasonOf(error) };
  }
}
