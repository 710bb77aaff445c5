// Gives src/localization what only the runner has: the config and the suite.
import path from 'node:path';
import type { FullConfig } from '@playwright/test';
import { baselineOf, messageSources } from '../config/settings';
import { readBaseline } from '../localization/baseline/file';
import { acceptFindings, writeLastRun } from '../localization/baseline/last-run';
import { checksOf, languageProblem, type LocalizationCheck } from '../localization/run/gate';
import { indexSources } from '../localization/sources/source-index';
import { attempt } from '../messages/base/errors';
import { findBundles } from '../messages/bundles/bundle';
import { toArray } from '../model/collections';
import { fromThrown } from '../model/error';
import { Store } from '../model/store';
import type { RunningSuite } from './running-suite';

/** Indexes the sources for the workers. Throws if they or the baseline cannot be used, which should stop a run before its tests. */
export function prepareLocalization({ settings, findings, configDir }: RunningSuite, config: FullConfig): void {
  const baseline = baselineOf(settings, config);
  if (baseline) readBaseline(baseline.file, 'pages');
  const folders = toArray(settings.localization?.sources).map((folder) => path.resolve(configDir, folder));
  if (!folders.length) return;
  const bundles = messageSources(settings, config).flatMap((source) => attempt(() => findBundles(source)) ?? []);
  const index = indexSources(folders, {
    bundleFiles: bundles.flatMap(({ files }) => files),
    testFolders: config.projects.map(({ testDir }) => testDir),
  });
  Store.inherited()?.set('localization', 'sources', index);
  findings.sources = { read: index.read, skipped: index.skipped };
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
