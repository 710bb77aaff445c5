import type { FullConfig, FullProject } from '@playwright/test';
import { commandLine } from '../config/command-line';
import { toArray } from '../model/collections';
import { isFocused } from '../playwright/suite-tree';
import type { PlannedTest } from './planned-test';
import type { RunningSuite } from './running-suite';

/** Whether the run has every test of the config. If in doubt, it has not. */
export function isWholeRun(config: FullConfig, tests: PlannedTest[], run: RunningSuite): boolean {
  return !run.isNarrowed && !config.shard && !isFilteredInProjects(tests, run) && hasEveryProject(config, tests);
}

/** Whether tests may be left out in another way than by `--project` or `--shard`. */
export function isFilteredInProjects(tests: PlannedTest[], run: RunningSuite): boolean {
  const asked = commandLine();
  const hasOnly = tests.some(({ testCase }) => isFocused(testCase));
  return asked.isFilteredInProjects || !!asked.testList || run.hasDroppedTests || hasOnly;
}

/** The files of each project are in the run, in a project that has no `grep`. */
export function hasEveryProject({ projects }: FullConfig, tests: PlannedTest[]): boolean {
  const inRun = new Set(tests.map(({ testCase }) => testCase.parent.project()!));
  const unfiltered = [...inRun].filter(
    ({ grep, grepInvert }) => !toArray(grepInvert ?? []).length && String(grep) === '/.*/',
  );
  const filesOf = ({ testDir, testMatch, testIgnore }: FullProject): string =>
    [testDir, testMatch, testIgnore].join('\0');
  return projects.every((project) => unfiltered.some((other) => filesOf(other) === filesOf(project)));
}
