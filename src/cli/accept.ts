import path from 'node:path';
import { parseArgs } from 'node:util';
import { lineOf, type Entries } from '../localization/baseline/format';
import { acceptFindings, readLastRun } from '../localization/baseline/last-run';
import { askConfig } from './load-config';

const HELP = `Usage: playwright-testng accept [options]

Writes the localization findings of the last run or merge to the config's baseline, and lists what it adds and
removes. It starts no browser and changes no snapshot.

Options:
  -c, --config <file>  The Playwright config, or its folder; default: the one in the working directory
  -h, --help           Show this text

Exit code: 0 if the findings are accepted, 1 if those of a language cannot be, 2 if nothing could be done.`;

const OPTIONS = {
  config: { type: 'string', short: 'c' },
  help: { type: 'boolean', short: 'h' },
} as const;

/** Returns the exit code. Throws if it cannot run. */
export async function runAccept(args: string[]): Promise<number> {
  const { values } = parseArgs({ args, options: OPTIONS });
  if (values.help) {
    console.log(HELP);
    return 0;
  }
  const { baseline, outputDir } = await askConfig('baseline', values.config);
  if (!baseline) {
    throw new Error(`The config names no baseline. Add localization: { baseline: 'localization-baseline.json' }.`);
  }
  const findings = readLastRun(outputDir);
  const { added, removed } = acceptFindings(baseline, findings);
  const list = (sign: string, entries: Entries['pages'][]): string[] =>
    entries.map((entry) => `${sign} ${lineOf('pages', entry)}`).sort();
  const name = path.relative(process.cwd(), baseline);
  console.log(
    [...list('+', added), ...list('-', removed), `${name}: ${added.length} added, ${removed.length} removed.`].join(
      '\n',
    ),
  );
  if (!Object.keys(findings.checked).length) {
    console.log('Entries are removed only after a run in which every test ran and passed, and every page was read.');
  }
  for (const locale of findings.withoutEffect) {
    console.error(`Nothing was accepted for ${locale}, because that language never took effect on the pages.`);
  }
  return findings.withoutEffect.length ? 1 : 0;
}
