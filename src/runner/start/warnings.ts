// What the user should hear before the first test, although the run can go on.
import path from 'node:path';
import type { FullConfig } from '@playwright/test';
import { commandLine } from '../../config/command-line';
import { preview } from '../../input/rules';
import { obtain } from '../../model/collections';
import type { KnownIssueEntry } from '../../plan/known-issue';
import { rerunListName } from '../../model/rerun-list-name';
import type { PlannedTest } from '../planned-test';
import type { RunningSuite } from '../running-suite';
import { isWholeRun } from '../whole-run';

export function warningsBeforeTests(config: FullConfig, tests: PlannedTest[], run: RunningSuite): string[] {
  const { isLastFailed } = commandLine();
  const { knownIssues, localization } = run.settings;
  const folders = { outputDir: run.suite.outputDir, 'history.dir': run.history?.options.dir };
  return [
    ...foldersThatPlaywrightEmpties(config, run.configDir, folders),
    ...unableToFail(tests),
    ...(isLastFailed ? leftOutByLastFailed(tests) : []),
    ...(isLastFailed && localization?.audit === 'fail' ? [unreadByLastFailed] : []),
    ...(knownIssues && isWholeRun(config, tests, run) ? unusedKnownIssues(tests, knownIssues) : []),
  ];
}

function titlesOf([first, ...others]: PlannedTest[]): string {
  return `"${first?.title}"${others.length ? ` and ${others.length} more` : ''}`;
}

/** The verdict is TestNG's, which rounds the allowance up. */
export function unableToFail(tests: PlannedTest[]): string[] {
  const byAdvice = new Map<string, PlannedTest[]>();
  for (const test of tests) {
    const { count = 0, allowance = -1 } = test.plan.invocations ?? {};
    const percentage = test.plan.successPercentage;
    if (allowance < count || !percentage || test.isSkipped) continue;
    const advice =
      `cannot fail: successPercentage ${percentage} tolerates ${allowance} of ${count} invocations. Raise ` +
      `invocationCount to ${Math.ceil(100 / percentage)}, or successPercentage to ${Math.ceil(100 / count)}.`;
    obtain(byAdvice, advice, () => []).push(test);
  }
  return [...byAdvice].map(([advice, affected]) => `${titlesOf(affected)} ${advice}`);
}

/** To Playwright, a test that its prerequisite blocked was skipped on purpose. */
function leftOutByLastFailed(tests: PlannedTest[]): string[] {
  const prerequisites = tests.filter(({ plan }) => plan.groups);
  if (!prerequisites.length) return [];
  return [
    `--last-failed leaves out the dependents that were skipped because of ${titlesOf(prerequisites)}, so they have ` +
      `still not run. Run their files now, and rerun with --test-list and ${rerunListName} in future.`,
  ];
}

const unreadByLastFailed =
  '--last-failed reads only the pages of the tests that failed, so it can pass although the audit failed the run ' +
  `before. Gate on the merge of both, or rerun with --test-list and ${rerunListName}.`;

function unusedKnownIssues(tests: PlannedTest[], entries: readonly KnownIssueEntry[]): string[] {
  return entries
    .filter((entry) => !tests.some(({ knownIssues }) => knownIssues.includes(entry)))
    .map(
      ({ issue, tests: selector }) =>
        `The known issue ${issue} selects no test with ${preview(selector)}. Correct its "tests", or remove it.`,
    );
}

/** `folders` are ours, by the option that sets each. */
export function foldersThatPlaywrightEmpties(
  config: FullConfig,
  configDir: string,
  folders: Record<string, string | undefined>,
): string[] {
  const emptied = [
    ...config.projects.map(({ outputDir }) => outputDir),
    ...config.reporter.flatMap(([name, given]) => {
      const options = given as Record<string, string> | undefined;
      if (name === 'html') return path.resolve(configDir, options?.outputFolder ?? 'playwright-report');
      return name === 'blob' ? path.resolve(configDir, options?.outputDir ?? 'blob-report') : [];
    }),
  ];
  return Object.entries(folders).flatMap(([option, folder]) => {
    const outer = folder && emptied.find((each) => (folder + path.sep).startsWith(each + path.sep));
    if (!outer) return [];
    return `${option} is inside ${outer}, which Playwright empties in every run, so its files are lost. Move it out.`;
  });
}
