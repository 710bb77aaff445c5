import { randomUUID } from 'node:crypto';
import type { FullConfig } from '@playwright/test';
import type { FullResult } from '@playwright/test/reporter';
import { commandLine, isRerun } from '../../config/command-line';
import { environmentOf } from '../../config/environment';
import { currentCommit } from '../../history/origin';
import { markPrefix, type RunMark } from '../../model/run-mark';
import type { TestSuite } from '../../model/result';

/** Signs a run that writes a blob report. For such a run, returns a function to call with its result. */
export function sign(config: FullConfig, suite: TestSuite): ((result: FullResult) => void) | undefined {
  const asked = commandLine();
  if (![...config.reporter.map(([name]) => name), ...asked.reporters].includes('blob')) return undefined;
  const projects = asked.projects.length ? asked.projects : config.projects.map(({ name }) => name);
  const mark: RunMark = {
    environment: environmentOf(config),
    choice: [...projects.toSorted(), ...asked.greps],
    shard: config.shard ?? undefined,
    isRerun: isRerun(asked),
    commit: suite.historyRuns ? currentCommit(config.rootDir) : undefined,
    failsOnFlakyTests: suite.failsOnFlakyTests ?? false,
    startTime: Date.now(),
  };
  const key = markPrefix + randomUUID();
  for (const { metadata } of [config, ...config.projects]) metadata[key] = mark;
  // The blob is written last, and by then another reporter may have failed the run.
  return (result) => Object.defineProperty(mark, 'status', { enumerable: true, get: () => result.status });
}
