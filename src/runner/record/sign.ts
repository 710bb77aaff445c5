import { randomUUID } from 'node:crypto';
import type { FullConfig } from '@playwright/test';
import type { FullResult } from '@playwright/test/reporter';
import { commandLine, isRerun } from '../../config/command-line';
import { environmentOf } from '../../config/environment';
import { currentCommit } from '../../history/origin';
import { markPrefix, type RunMark } from '../../model/run-mark';
import type { TestSuite } from '../../model/result';
import { selectionOfFilters } from './selection';

export function writesBlob({ reporter }: FullConfig): boolean {
  return [...reporter.map(([name]) => name), ...commandLine().reporters].includes('blob');
}

/** Signs a run that writes a blob report. The mark can be added to until the run ends. */
export function sign(
  config: FullConfig,
  suite: TestSuite,
  more: Pick<RunMark, 'selection' | 'isFiltered' | 'emptyListTime'>,
): RunMark {
  const asked = commandLine();
  const projects = asked.projects.length ? asked.projects : config.projects.map(({ name }) => name);
  const mark: RunMark = {
    environment: environmentOf(config),
    choice: [...projects.toSorted(), ...asked.greps],
    shard: config.shard ?? undefined,
    isRerun: isRerun(asked),
    commit: suite.historyRuns ? currentCommit(config.rootDir) : undefined,
    failsOnFlakyTests: suite.failsOnFlakyTests ?? false,
    startTime: Date.now(),
    selection: config.shard ? (more.selection ?? selectionOfFilters(config)) : undefined,
    isFiltered: more.isFiltered,
    passesWithNoTests: asked.passesWithNoTests,
    acceptsAnySnapshot: asked.ignoresSnapshots || ['all', 'changed'].includes(config.updateSnapshots),
    emptyListTime: more.emptyListTime,
  };
  const key = markPrefix + randomUUID();
  for (const { metadata } of [config, ...config.projects]) metadata[key] = mark;
  return mark;
}

/** The blob is written last, and by then another reporter may have failed the run. So the status is read then. */
export function signResult(mark: RunMark, result: FullResult): void {
  Object.defineProperty(mark, 'status', { enumerable: true, get: () => result.status });
}
