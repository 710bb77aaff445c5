// Gives src/localization what only the runner has: the config and the suite.
import type { FullConfig } from '@playwright/test';
import { baselineOf } from '../../config/settings';
import { readBaseline } from '../../localization/baseline/file';
import { acceptFindings, writeLastRun } from '../../localization/baseline/last-run';
import { checksOf, languageProblem, type LocalizationCheck } from '../../localization/run/gate';
import { fromThrown } from '../../model/error';
import type { RunningSuite } from '../running-suite';

/** Throws if the baseline cannot be used, which should stop a run before its tests. */
export function checkBaseline({ settings }: RunningSuite, config: FullConfig): void {
  const baseline = baselineOf(settings, config);
  if (baseline) readBaseline(baseline.file, 'pages');
}

export function localizationChecks(run: RunningSuite, { isPart }: { isPart: boolean }): LocalizationCheck[] {
  const { localization = {} } = run.settings;
  const checks = checksOf(run.suite, localization, isPart);
  const language = localization.audit && !checks.length && languageProblem(run.suite);
  if (language) run.warn(language);
  return checks;
}

/** Leaves the findings for `playwright-testng accept`, carries out `--update-snapshots`, and sets `suite.baseline`. */
export function finishLocalization(
  run: RunningSuite,
  config: FullConfig,
  scope: { hasEnded: boolean; isWhole: boolean; updates: boolean },
): void {
  const { suite, settings } = run;
  const { file, isUpdating } = baselineOf(settings, config) ?? {};
  const findings = run.findings.forBaseline(scope);
  try {
    if (file || suite.audit || findings.entries.length) writeLastRun(suite.outputDir, findings);
    if (!file) return;
    const { added = [], removed = [] } = scope.updates && isUpdating ? acceptFindings(file, findings) : {};
    const unseen = readBaseline(file, 'pages').unusedBy(findings.entries).length;
    suite.baseline = { unseen, added: added.length, removed: removed.length };
  } catch (error) {
    run.fail(fromThrown(error).message);
  }
}

export function auditError(run: RunningSuite, needsPages: boolean): string | undefined {
  const problems = localizationChecks(run, { isPart: !needsPages || run.isNarrowed }).flatMap(
    ({ problem }) => problem ?? [],
  );
  return problems.join('\n') || undefined;
}

export function isAuditError({ message }: { message: string }): boolean {
  return /^The (localization audit (found|read no page|could not read)|language \S+ never)/.test(message);
}

export function settleBaseline(run: RunningSuite, config: FullConfig, update?: { isWholeAndGreen: boolean }): void {
  finishLocalization(run, config, { hasEnded: true, isWhole: !!update?.isWholeAndGreen, updates: !!update });
}
