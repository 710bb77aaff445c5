// Only Playwright knows how to load a config. So it is asked to list no tests, with a reporter that answers a question.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import type { FullConfig } from '@playwright/test';
import type { Reporter } from '@playwright/test/reporter';
import { active, configDirOf, messageSources, missingWithTestNG, type Settings } from '../config/settings';
import { checkMessages } from '../messages/check/check';
import { reasonOf } from '../messages/base/errors';

const QUESTION = 'PLAYWRIGHT_TESTNG_QUESTION';
const ANSWER_DESCRIPTOR = 3;

/** These run where the config's functions exist. What they take and return travels as JSON. */
const questions = {
  messages: (settings: Settings, config: FullConfig) => checkMessages(messageSources(settings, config)),
  history: ({ history }: Settings, config: FullConfig) => ({ history, configDir: configDirOf(config) }),
};

type Questions = typeof questions;

/**
 * Loads a Playwright config in a child process. `file` is the config or its folder; by default, the one in the working
 * directory. Throws if it does not load or is not wrapped.
 */
export function askConfig<Name extends keyof Questions>(name: Name, file?: string): ReturnType<Questions[Name]> {
  const list = ['test', '--list', '--pass-with-no-tests', `--reporter=${__filename}`, '^$'];
  const { output, stderr, error } = spawnSync(
    process.execPath,
    [require.resolve('@playwright/test/cli'), ...list, ...(file ? [`--config=${file}`] : [])],
    {
      env: { ...process.env, [QUESTION]: name },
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
    return { answer: questions[process.env[QUESTION] as keyof Questions](active.settings, config) };
  } catch (error) {
    return { failure: reasonOf(error) };
  }
}
