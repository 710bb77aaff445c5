// What a run or a merge leaves in its output folder, so that `playwright-testng accept` needs no browser.
import fs from 'node:fs';
import path from 'node:path';
import { writeAtomically } from '../../model/files';
import { updateBaseline, type BaselineChange } from './file';
import type { Entries } from './format';

export const lastRunName = 'localization-findings.json';
const VERSION = 1;

/** What a run has to say to the baseline. */
export interface RunFindings {
  /** False if the run was interrupted or ran out of time. */
  hasEnded: boolean;
  entries: Entries['pages'][];
  /**
   * By locale, the rules whose every finding the run has met. Only a run that has all its tests, has passed them and
   * has read all their pages shows that an entry is no longer needed.
   */
  checked: Record<string, string[]>;
  /** The locales that never took effect. Their pages were in another language, so `entries` has nothing of them. */
  withoutEffect: string[];
}

export function writeLastRun(outputDir: string, findings: RunFindings): void {
  fs.mkdirSync(outputDir, { recursive: true });
  writeAtomically(path.join(outputDir, lastRunName), JSON.stringify({ version: VERSION, ...findings }));
}

/** Throws if there is none, or if it did not come to its end. */
export function readLastRun(outputDir: string): RunFindings {
  const file = path.join(outputDir, lastRunName);
  const again = 'Run the tests to their end, or merge their blob reports, and then accept.';
  if (!fs.existsSync(file)) throw new Error(`There is no finished run to accept: ${file} is missing. ${again}`);
  const findings = parse(fs.readFileSync(file, 'utf8'));
  if (!findings) throw new Error(`${file} is damaged, or is from another version of playwright-testng. ${again}`);
  if (!findings.hasEnded) throw new Error(`The last run was interrupted, so it may have missed findings. ${again}`);
  return findings;
}

function parse(text: string): RunFindings | undefined {
  try {
    const { version, ...findings } = JSON.parse(text) as RunFindings & { version: unknown };
    return version === VERSION && Array.isArray(findings.entries) ? findings : undefined;
  } catch {
    return undefined;
  }
}

/** Writes a run's findings into the baseline, and removes the entries that the run has shown to be needless. */
export function acceptFindings(baseline: string, { entries, checked }: RunFindings): BaselineChange<'pages'> {
  const isChecked = ({ locale, fault }: Entries['pages']): boolean =>
    Object.hasOwn(checked, locale) && checked[locale]!.includes(fault);
  return updateBaseline(baseline, 'pages', entries, isChecked);
}
