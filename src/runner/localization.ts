// Gives src/localization what only the runner has: the config and the suite.
import path from 'node:path';
import type { FullConfig } from '@playwright/test';
import type { TestResult } from '@playwright/test/reporter';
import { commandLine } from '../config/command-line';
import { baselineOf, messageSources } from '../config/settings';
import { readBaseline } from '../localization/baseline/file';
import { acceptFindings, writeLastRun } from '../localization/baseline/last-run';
import { checksOf, languageProblem, type LocalizationCheck } from '../localization/run/gate';
import { attempt } from '../messages/base/errors';
import { toArray } from '../model/collections';
import { fromThrown } from '../model/error';
import { Store } from '../model/store';
import { hasShownPage } from '../playwright/page-steps';
import type { PlannedTest } from './planned-test';
import type { Extras } from './record/extras';
import type { RunningSuite } from './running-suite';

/** Indexes the sources for the workers. Throws if they or the baseline cannot be used, which should stop a run before its tests. */
export function prepareLocalization({ settings, findings, configDir }: RunningSuite, config: FullConfig): void {
  const baseline = baselineOf(settings, config);
  if (baseline) readBaseline(baseline.file, 'pages');
  const folders = toArray(settings.localization?.sources).map((folder) => path.resolve(configDir, folder));
  if (!folders.length && (settings.localization?.rules?.hardCoded ?? 'off') !== 'off') {
    throw new Error(
      `The rule "hardCoded" needs "localization.sources", since it looks for a page's texts in the application's code. ` +
        `Name its folders, as in sources: ['../src'].`,
    );
  }
  if (!folders.length) return;
  const { findBundles } = require('../messages/bundles/bundle') as typeof import('../messages/bundles/bundle');
  const { indexSources } =
    require('../localization/sources/source-index') as typeof import('../localization/sources/source-index');
  const bundles = messageSources(settings, config).flatMap((source) => attempt(() => findBundles(source)) ?? []);
  const index = indexSources(folders, {
    bundleFiles: bundles.flatMap(({ files }) => files),
    testFolders: config.projects.map(({ testDir }) => testDir),
  });
  Store.inherited()?.set('localization', 'sources', index);
  findings.sources = { read: index.read, skipped: index.skipped };
}

/** A spec with Playwright's own `test` has none of our fixtures, so its pages are unread. The extras take that to a merge. */
export function noteUnauditedSpec(run: RunningSuite, test: PlannedTest, attempt: TestResult, extras: Extras): void {
  // UI mode and editors load the specs in another process, so there no test is known to be ours.
  const isOurs = test.live || extras.observations || commandLine().isInteractive;
  if (!run.settings.localization?.audit || isOurs || !hasShownPage(attempt.steps)) return;
  const unread = {
    url: test.testCase.titlePath()[2]!,
    reason: 'its "test" comes from @playwright/test, so the audit does not see its pages',
    fix: 'Import "test" from playwright-testng.',
  };
  extras.observations = [{ locale: '', unread }];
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
