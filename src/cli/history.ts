import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { shared } from '../history/file';
import { readFolder } from '../history/folder';
import { resolveHistory } from '../history/options';
import { type FailingTest, type FlakyTest, type ListedTest, type Overview, overviewOf } from '../history/overview';
import { oneLine } from '../reports/plain-text';
import { counted } from '../reports/wording';
import { askConfig } from './load-config';

const HELP = `Usage: playwright-testng history [dir] [options]

Lists the flakiest tests and the tests that are failing. Without a folder, it reads the one that the config names.

Options:
  -c, --config <file>  The Playwright config, or its folder; default: the one in the working directory
  --all                List every test, not the first 20 of each list
  --json               Print every test as JSON
  -h, --help           Show this text

Exit code: 0 whatever it lists, 2 if it could not run.`;

const OPTIONS = {
  config: { type: 'string', short: 'c' },
  all: { type: 'boolean' },
  json: { type: 'boolean' },
  help: { type: 'boolean', short: 'h' },
} as const;

/** Returns the exit code. Throws if it cannot run. */
export async function runHistory(args: string[]): Promise<number> {
  const { values, positionals } = parseArgs({ args, options: OPTIONS, allowPositionals: true });
  if (values.help) {
    console.log(HELP);
    return 0;
  }
  if (positionals.length + Number(values.config !== undefined) > 1) {
    throw new Error(`Name one folder or one config, or neither.\n\n${HELP}`);
  }
  const dir = positionals[0] === undefined ? await configuredFolder(values.config) : givenFolder(positionals[0]);
  const contents = readFolder(dir, (warning) => console.error(oneLine(warning)));
  const overview = overviewOf(contents);
  const hasSeveral = [...contents.environments.keys()].filter((name) => name !== shared).length > 1;
  console.log(
    values.json ? JSON.stringify(overview, null, 2) : asText(overview, dir, values.all ? Infinity : 20, hasSeveral),
  );
  return 0;
}

function givenFolder(dir: string): string {
  if (fs.statSync(dir, { throwIfNoEntry: false })?.isDirectory()) return path.resolve(dir);
  throw new Error(`There is no folder ${path.resolve(dir)}. Name a history folder, or none for that of the config.`);
}

async function configuredFolder(config?: string): Promise<string> {
  const { history, configDir } = await askConfig('history', config);
  // A config may turn history on only in CI, whose folder somebody has downloaded.
  return resolveHistory(history || true, configDir).dir;
}

function asText({ tests, flaky, failing }: Overview, dir: string, limit: number, namesEnvironments: boolean): string {
  if (!tests) return `No run is recorded in ${dir}. Runs are recorded with withTestNG(config, { history: true }).`;
  const section = <Test extends ListedTest>(
    title: string,
    listed: Test[],
    describe: (test: Test) => string,
  ): string[] =>
    listed.length
      ? [
          title,
          ...listed.slice(0, limit).flatMap((test) => linesOf(test, describe(test), namesEnvironments)),
          ...(listed.length > limit ? [`  and ${listed.length - limit} more, which --all lists`] : []),
          '',
        ]
      : [];
  return [
    ...section('Flakiest tests', flaky, describeFlaky),
    ...section('Failing tests', failing, describeFailing),
    `${flaky.length} flaky and ${failing.length} failing of ${counted(tests, 'test')} in ${dir}.`,
  ]
    .map(oneLine)
    .join('\n');
}

function linesOf(test: ListedTest, description: string, namesEnvironment: boolean): string[] {
  const { environment, project, titlePath, causes, stale, lastRun } = test;
  return [
    `  ${[...(project ? [`[${project}]`] : []), ...titlePath].join(' › ')}${namesEnvironment && environment ? ` (${environment})` : ''}`,
    `    ${description}${stale ? `; not run since ${minuteOf(lastRun)}` : ''}`,
    ...causes
      .slice(0, 3)
      .map(({ id, failureKind, headline, runs }) => `    ${counted(runs, 'run')}: ${failureKind}: ${headline} [${id}]`),
    ...(causes.length > 3 ? [`    and ${counted(causes.length - 3, 'other cause')}`] : []),
  ];
}

function describeFlaky({ rate, flakyRuns, runs, timeLost }: FlakyTest): string {
  const lost = timeLost < 120_000 ? `${(timeLost / 1000).toFixed(1)} s` : `${Math.round(timeLost / 60_000)} min`;
  return `${Number((rate * 100).toFixed(1))}% flaky (${flakyRuns} of ${counted(runs, 'run')}), ${lost} lost to retries`;
}

function describeFailing({ failedRuns, since, passedBefore, knownIssue }: FailingTest): string {
  const streak = `failing for ${counted(failedRuns, 'run')}, since ${minuteOf(since)}`;
  return streak + (passedBefore ? '' : ', its first on record') + (knownIssue ? `; known issue ${knownIssue}` : '');
}

function minuteOf(time: Date): string {
  return `${time.toISOString().slice(0, 16).replace('T', ' ')} UTC`;
}
