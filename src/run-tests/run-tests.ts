import fs from 'node:fs';
import path from 'node:path';
import {
  aBoolean,
  aName,
  aRegExp,
  aString,
  check,
  either,
  listOf,
  oneOf,
  oneOrMany,
  rule,
  shape,
} from '../input/rules';
import { toArray } from '../model/collections';
import type { TestSuite } from '../model/result';
import { rerunListName } from '../model/rerun-list-name';
import { askQuestion } from './ask-config';
import { grepPattern } from './grep-pattern';
import { runPlaywright } from './run-playwright';
import { readSnapshot } from './snapshot';

export interface RunTestsOptions {
  /** The config file or its folder. Default: the one in the working directory. */
  config?: string;
  /** Paths of spec files or folders, or parts of them, each with an optional `:line`. */
  files?: string | readonly string[];
  /** Only tests whose title path or tags contain this text or match this RegExp. */
  grep?: string | RegExp;
  project?: string | readonly string[];
  /** Only the tests of the last run's rerun list. */
  failedOnly?: boolean;
  /** Stops the run as Ctrl-C does. The promise still resolves, with what has run. */
  signal?: AbortSignal;
  /** Further arguments for `playwright test`. */
  args?: readonly string[];
  /** Whether Playwright prints to this process's terminal. Default: `'inherit'`. */
  stdio?: 'inherit' | 'ignore';
}

export interface RunTestsResult {
  /** A copy of the run's suite, without Playwright's own objects. */
  suite: TestSuite;
  /** Playwright's: 0 for a pass, 1 for a failure, 130 when interrupted. */
  exitCode: number;
}

const optionsRule = shape<RunTestsOptions>({
  config: aName,
  files: oneOrMany(aName),
  grep: either(aName, aRegExp),
  project: oneOrMany(aString),
  failedOnly: aBoolean,
  signal: rule('an AbortSignal', (value) => value instanceof AbortSignal),
  args: listOf(aString),
  stdio: oneOf('inherit', 'ignore'),
});

/**
 * Runs Playwright in a child process. Failed tests do not reject; a run that could not start does.
 *
 * @example
 * const { suite, exitCode } = await runTests({ project: 'de', grep: '@smoke' });
 * console.log(suite.failed.map((result) => result.name));
 */
export async function runTests(options: RunTestsOptions = {}): Promise<RunTestsResult> {
  check(options, optionsRule, 'runTests: options');
  const rerun = options.failedOnly ? [`--test-list=${await findRerunList(options)}`, '--pass-with-no-tests'] : [];
  const args = [...selection(options), ...rerun, ...(options.args ?? [])];
  const { exitCode, answer, errorOutput } = await runPlaywright('test', args, options);
  if (answer) return { suite: readSnapshot(answer), exitCode };
  throw new Error(
    `runTests: Playwright exited with code ${exitCode} and gave no results. The config must load, and be wrapped in ` +
      `withTestNG.\n${errorOutput}`.trimEnd(),
  );
}

/** Playwright takes files and `--grep` as patterns. Escaping `-` too keeps a name from being read as a flag. */
function literal(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|/-]/g, '\\$&');
}

function selection({ files, grep, project }: RunTestsOptions): string[] {
  const pattern = typeof grep === 'string' ? `/${literal(grep)}/` : grep && grepPattern(grep);
  return [
    ...toArray(files).map((file) => literal(fs.existsSync(file.replace(/(:\d+)+$/, '')) ? path.resolve(file) : file)),
    ...(pattern ? [`--grep=${pattern}`] : []),
    ...toArray(project).map((name) => `--project=${name}`),
  ];
}

async function findRerunList(options: RunTestsOptions): Promise<string> {
  const list = path.join(await askQuestion<string>({ name: 'outputDir' }, options), rerunListName);
  if (fs.existsSync(list)) return list;
  throw new Error(`runTests: failedOnly needs ${list}, which the last run did not leave. Run all the tests instead.`);
}
