// What the findings of a run or a merge mean for its verdict and for the baseline.
import type { FullConfig } from '@playwright/test';
import { baselineOf } from '../../config/settings';
import { readBaseline, updateBaseline } from '../../localization/baseline';
import { lineOf } from '../../localization/baseline-format';
import { fromThrown } from '../../model/error';
import type { TestSuite } from '../../model/result';
import { counted } from '../../reports/wording';
import type { RunningSuite } from '../running-suite';

const mostListed = 20;
const [foundNew, readNothing] = ['The localization audit found ', 'The localization audit read no page'];

/** Throws if the baseline cannot be used, which should stop a run before its tests. */
export function checkBaseline({ settings }: RunningSuite, config: FullConfig): void {
  const baseline = baselineOf(settings, config);
  if (baseline) readBaseline(baseline.file, 'pages');
}

/** Why `audit: 'fail'` fails the run. A part of a run, which a merge will complete, need not have a page. */
export function auditError({ suite, settings }: RunningSuite, needsPages: boolean): string | undefined {
  const { audit, baseline } = settings.localization ?? {};
  if (audit !== 'fail') return undefined;
  const fresh = suite.localization.findings.filter(({ accepted }) => !accepted);
  if (!fresh.length) {
    if (!needsPages || hasReadPages(suite)) return undefined;
    const advice = `Its tests must open pages, with the "test" of playwright-testng. For others, use audit: 'report'.`;
    return `${readNothing}, so it has checked nothing. ${advice}`;
  }
  const texts = fresh.slice(0, 3).map(({ text }) => JSON.stringify(text.replace(/^(.{39}).{2,}/su, '$1…')));
  return [
    `${foundNew}${counted(fresh.length, 'new text')} not localized: ${texts.join(', ')}${fresh.length > 3 ? ', …' : ''}`,
    ...fresh.slice(0, mostListed).map(({ locale, description }) => `  [${locale}] ${description}`),
    ...(fresh.length > mostListed ? [`  and ${fresh.length - mostListed} more`] : []),
    `Fix them, or ${baseline ? '' : 'set "localization.baseline" and '}accept them with --update-snapshots.`,
  ].join('\n');
}

export function isAuditError({ message }: { message: string }): boolean {
  return message.startsWith(foundNew) || message.startsWith(readNothing);
}

function hasReadPages({ audit }: TestSuite): boolean {
  return Object.keys(audit?.pages ?? {}).length > 0;
}

/**
 * Sets `suite.baseline`, and carries out `--update-snapshots`. Only a run that has all its tests, and has passed them,
 * shows that an entry is no longer needed.
 */
export function settleBaseline(run: RunningSuite, config: FullConfig, update?: { isWholeAndGreen: boolean }): void {
  const { suite, settings } = run;
  const { file, isUpdating } = baselineOf(settings, config) ?? {};
  if (!file) return;
  const { findings, seen } = suite.localization;
  const removes = (): boolean => !!update?.isWholeAndGreen && seen.length > 0;
  try {
    const change = update && isUpdating ? updateBaseline(file, 'pages', findings, removes) : { added: 0, removed: 0 };
    const met = new Set(findings.map((finding) => lineOf('pages', finding)));
    const unseen = readBaseline(file, 'pages').entries.filter((entry) => !met.has(lineOf('pages', entry))).length;
    suite.baseline = { unseen, ...change };
  } catch (error) {
    run.fail(fromThrown(error).message);
  }
}
