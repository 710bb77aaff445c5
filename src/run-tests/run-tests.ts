import { spawn } from 'node:child_process';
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
import { createTemporaryFolder, removeFolder } from '../model/temporary-folder';
import { rerunListName } from '../reports/rerun-list';
import { grepPattern } from './grep-pattern';
import { readSnapshot, snapshotVariable } from './snapshot';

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
  const folder = createTemporaryFolder();
  try {
    const rerun = options.failedOnly
      ? [`--test-list=${await findRerunList(options, path.join(folder, 'list'))}`, '--pass-with-no-tests']
      : [];
    const snapshot = path.join(folder, 'suite');
    const exitCode = await playwright([...selection(options), ...rerun, ...(options.args ?? [])], options, snapshot);
    return { suite: readSnapshot(snapshot), exitCode };
  } finally {
    removeFolder(folder);
  }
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

/** Only the config knows `outputDir`, so Playwright is asked to list no tests with it. */
async function findRerunList(options: RunTestsOptions, answer: string): Promise<string> {
  await playwright(
    ['--list', '--pass-with-no-tests', '--reporter=null', '^$'],
    { ...options, stdio: 'ignore' },
    answer,
  );
  const list = path.join(fs.readFileSync(answer, 'utf8'), rerunListName);
  if (fs.existsSync(list)) return list;
  throw new Error(`runTests: failedOnly needs ${list}, which the last run did not leave. Run all the tests instead.`);
}

async function playwright(
  args: string[],
  { config, signal, stdio = 'inherit' }: RunTestsOptions,
  answer: string,
): Promise<number> {
  signal?.throwIfAborted();
  const configArgs = config ? [`--config=${config}`] : [];
  const child = spawn(process.execPath, [require.resolve('@playwright/test/cli'), 'test', ...configArgs, ...args], {
    env: { ...process.env, [snapshotVariable]: answer },
    stdio: ['ignore', stdio, 'pipe'],
  });
  let errorOutput = '';
  child.stderr?.setEncoding('utf8').on('data', (chunk: string) => {
    errorOutput = (errorOutput + chunk).slice(-4000);
    if (stdio === 'inherit') process.stderr.write(chunk);
  });
  const interrupt = (): boolean => child.kill('SIGINT');
  signal?.addEventListener('abort', interrupt);

  const exitCode = await new Promise<number>((resolve, reject) => {
    child.once('error', reject).once('close', (code) => resolve(code ?? 1));
  }).finally(() => signal?.removeEventListener('abort', interrupt));
  if (fs.existsSync(answer)) return exitCode;
  signal?.throwIfAborted();
  throw new Error(
    `runTests: Playwright exited with code ${exitCode} and gave no results. The config must load, and be wrapped in ` +
      `withTestNG.\n${errorOutput}`.trimEnd(),
  );
}
