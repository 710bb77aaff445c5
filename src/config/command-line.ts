// What Playwright was asked on its command line, which it does not tell a reporter.
import path from 'node:path';
import { parseArgs } from 'node:util';
import { rerunListName } from '../model/rerun-list-name';

export interface CommandLine {
  /** UI mode, watch mode or an editor, whose runs come one after another in one process. */
  isInteractive: boolean;
  isDebugging: boolean;
  isLastFailed: boolean;
  failsOnFlakyTests: boolean;
  passesWithNoTests: boolean;
  ignoresSnapshots: boolean;
  /** Whether tests may be left out in another way than by a shard or `testList`. If in doubt, they may. */
  isFiltered: boolean;
  /** As `isFiltered`, but not by `--project` alone. */
  isFilteredInProjects: boolean;
  /** As `--project` has them. */
  projects: string[];
  /** The file filters. */
  files: string[];
  onlyChanged?: string | boolean;
  /** `--grep` and `--grep-invert`, each with its pattern. */
  greps: string[];
  /** Those of `--reporter` and `--add-reporter`. */
  reporters: string[];
  testList?: string;
  invertedTestList?: string;
}

const filters = ['g', 'grep', 'G', 'grep-invert', 'last-failed', 'only-changed', 'test-list-invert'];
/** Flags whose value may follow as a word of its own, where it would be taken for a file filter. */
const withValues =
  'add-reporter browser c config g G global-timeout grep grep-invert j max-failures output repeat-each reporter retries shard test-list ' +
  'test-list-invert timeout trace tsconfig update-source-method workers';

export function commandLine(args = process.argv.slice(2), env = process.env): CommandLine {
  const options = Object.fromEntries(
    withValues.split(' ').map((name) => [name, { type: 'string', multiple: name.endsWith('reporter') } as const]),
  );
  const { values, positionals, tokens } = parseArgs({ args, options, strict: false, tokens: true });
  const has = (name: string): boolean => name in values;
  const fileOf = (value: unknown): string | undefined => (typeof value === 'string' ? path.resolve(value) : undefined);
  const isInteractive =
    !!env.PWTEST_WATCH || positionals[0] === 'test-server' || ['ui', 'ui-host', 'ui-port'].some(has);
  const { projects, files } = wordsIn(tokens);
  const isFilteredInProjects = isInteractive || files.length > 0 || filters.some(has);
  return {
    isInteractive,
    isDebugging: has('debug') || !['', '0', 'false'].includes(env.PWDEBUG ?? ''),
    isLastFailed: has('last-failed'),
    failsOnFlakyTests: has('fail-on-flaky-tests'),
    passesWithNoTests: has('pass-with-no-tests'),
    ignoresSnapshots: has('ignore-snapshots'),
    isFiltered: isFilteredInProjects || has('project'),
    isFilteredInProjects,
    projects,
    files,
    onlyChanged: values['only-changed'],
    greps: [
      ['--grep', values.grep ?? values.g],
      ['--grep-invert', values['grep-invert'] ?? values.G],
    ].flatMap(([flag, pattern]) => (pattern ? `${String(flag)} ${String(pattern)}` : [])),
    reporters: [values.reporter ?? [], values['add-reporter'] ?? []].flat().flatMap((ids) => String(ids).split(',')),
    testList: fileOf(values['test-list']),
    invertedTestList: fileOf(values['test-list-invert']),
  };
}

/** `--project` takes all the words up to the next flag. The other words after the command are file filters. */
function wordsIn(tokens: { kind: string; name?: string; value?: string }[]): Pick<CommandLine, 'projects' | 'files'> {
  const [projects, words]: [string[], string[]] = [[], []];
  let isOpen = false;
  for (const { kind, name, value } of tokens) {
    if (kind !== 'positional') isOpen = name === 'project' && value === undefined;
    if (value === undefined) continue;
    if (isOpen || name === 'project') projects.push(value);
    else if (kind === 'positional') words.push(value);
  }
  return { projects, files: words.slice(1) };
}

/** Whether this run continues the one before it. */
export function isRerun({ isLastFailed, testList = '' } = commandLine()): boolean {
  return isLastFailed || path.basename(testList) === rerunListName;
}
