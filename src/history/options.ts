import path from 'node:path';
import { aBoolean, aName, anInteger, either, type Rule, shape } from '../input/rules';

/**
 * Where earlier runs are kept, and how many.
 *
 * @example
 * withTestNG(config, { history: { record: process.env.GITHUB_EVENT_NAME !== 'pull_request' } });
 */
export interface HistoryOptions {
  /** A folder of plain files, for a CI cache. Default: `test-history` beside the config. */
  dir?: string;
  /** How many of each test's runs are kept. Default: 50. */
  runs?: number;
  /** `false` only reads, as a pull request should. Default: `true`. */
  record?: boolean;
}

export const historyRule: Rule = either(
  aBoolean,
  shape<HistoryOptions>({ dir: aName, runs: anInteger(1), record: aBoolean }),
);

/** With the defaults and an absolute `dir`. */
export function resolveHistory(option: true | HistoryOptions, configDir: string): Required<HistoryOptions> {
  const { dir = 'test-history', runs = 50, record = true } = option === true ? {} : option;
  return { dir: path.resolve(configDir, dir), runs, record };
}
