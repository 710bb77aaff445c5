import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { runPlaywright } from '../run-tests/run-playwright';

const HELP = `Usage: playwright-testng merge <folder> [options]

Merges the blob reports in the folder, of shards and their reruns, and writes the config's reports.

Options:
  -c, --config <file>  The Playwright config, or its folder; default: the one in the working directory
  --reporter <names>   Playwright's reporters to use in place of the config's, between commas
  -h, --help           Show this text

Exit code: 0 if the merged run passed, 1 if it did not, 2 if it could not be merged.`;

const OPTIONS = {
  config: { type: 'string', short: 'c', default: '.' },
  reporter: { type: 'string', multiple: true },
  help: { type: 'boolean', short: 'h' },
} as const;

/** Returns the exit code. Throws if it cannot run. */
export async function runMerge(args: string[]): Promise<number> {
  const { values, positionals } = parseArgs({ args, options: OPTIONS, allowPositionals: true });
  if (values.help) {
    console.log(HELP);
    return 0;
  }
  const [folder, ...more] = positionals;
  if (!folder || more.length) throw new Error(`Name one folder of blob reports.\n\n${HELP}`);
  refuseNestedBlobs(folder);

  const reporters = values.reporter ? [`--reporter=${values.reporter.join(',')}`] : [];
  const { exitCode, answer } = await runPlaywright('merge-reports', [...reporters, path.resolve(folder)], values);
  if (exitCode !== 0) throw new Error('The blob reports could not be merged; see above.');
  if (!answer) {
    throw new Error('The merge has no verdict. Name a Playwright config that is wrapped in withTestNG with --config.');
  }
  const hasPassed = answer.toString() === 'passed';
  console.error(`The merged run ${hasPassed ? 'passed' : 'did not pass'}.`);
  return hasPassed ? 0 : 1;
}

/** CI services like to put each job's files into a folder of its own, where Playwright would pass over them. */
function refuseNestedBlobs(folder: string): void {
  if (!fs.statSync(folder, { throwIfNoEntry: false })?.isDirectory()) {
    throw new Error(`There is no folder ${path.resolve(folder)}. Name the one that holds the blob reports.`);
  }
  const nested = fs
    .readdirSync(folder, { recursive: true, encoding: 'utf8' })
    // A merge unpacks attachments, traces among them, into `resources`.
    .find((file) => file.endsWith('.zip') && !/^(\.|resources)$/.test(path.dirname(file)));
  if (nested) throw new Error(`${path.join(folder, nested)} would not be merged. Move it into ${folder} itself.`);
}
