import type { FullConfig, FullResult, Suite, TestCase, TestResult } from '@playwright/test/reporter';
import type { Settings } from '../../config/settings';
import { Dispatcher } from '../../listeners/dispatcher';
import { recoverSecrets } from '../../masking/places';
import { keepPlan } from '../../plan/test-plan';
import { marksIn } from '../../model/run-mark';
import { isUnfinished, statusOf } from '../../model/status';
import { onlySaysStopped } from '../../playwright/stopped-early';
import { takeSnapshotRequest, writeAnswer } from '../../run-tests/snapshot';
import { hasSeenAllPages } from '../gate/green-run';
import { rerunsWithoutRun } from '../gate/reruns';
import { missingShards } from '../gate/shards';
import { finishLocalization, localizationChecks } from '../localization';
import type { PlannedTest } from '../planned-test';
import { annotatedFailure, readExtras } from '../record/extras';
import { RunningSuite } from '../running-suite';
import { hasEveryProject } from '../whole-run';
import { foldReruns } from './fold';
import { jobsOf } from './jobs';
import { replay, type StoredAttempt } from './replay';
import { type Runs, runOf, sameTests } from './same-tests';

/**
 * `playwright merge-reports`: rebuilds the suite from what the runs recorded, and writes the reports. It asks no
 * analyzer and calls no other listener method, since each run has done both.
 */
export class Merge {
  readonly run: RunningSuite;
  private readonly attempts: StoredAttempt[] = [];
  private readonly verdictFile = takeSnapshotRequest();
  private blobs?: { config: FullConfig; root: Suite };

  constructor(settings: Settings, configDir: string) {
    this.run = new RunningSuite(settings, configDir);
    this.run.clearOutputDir();
  }

  begin(config: FullConfig, root: Suite): void {
    this.run.configure(config);
    this.run.suite.failsOnFlakyTests ||= marksIn(config).some((mark) => mark.failsOnFlakyTests);
    this.blobs = { config, root };
    root.allTests().forEach(keepPlan);
  }

  testEnded(testCase: TestCase, attempt: TestResult): void {
    const { expectedStatus: expected } = testCase;
    const extras = readExtras(attempt);
    extras.failure ??= annotatedFailure(attempt, statusOf(attempt.status, expected));
    this.run.learnSecrets(recoverSecrets(attempt, extras.logs ?? [], extras.secrets ?? []));
    this.attempts.push({ testCase, attempt, expected, extras });
  }

  async end(result: FullResult): Promise<void> {
    const { run } = this;
    const { suite } = run;
    const { root } = this.blobs!;
    const [all, tests] = [root.allTests(), sameTests(root)];
    run.history?.leaveOut(all);
    const nobody = new Dispatcher([], { timeout: 0, onError: () => {} });
    const results = run.begin(
      tests.map(([first]) => first),
      nobody,
    );
    replay(this.attempts, tests, results);
    results.close(result.status);
    await results.queue.drained();

    run.terminal.hold();
    this.gatherFindings(tests);
    this.nameAbsentProjects();
    this.conclude(result, tests, [...results.tests.values()]);
    run.history?.record(suite);
    await run.generateReports();
    foldReruns(tests, all, suite);
  }

  /** `merge-reports` takes its exit code from its reporters' exceptions, not from the tests. */
  exit(): void {
    if (this.run.hasFailed) throw new Error('playwright-testng could not write all of its reports; see above.');
    if (this.verdictFile) writeAnswer(this.verdictFile, this.run.suite.status);
  }

  private conclude(result: FullResult, tests: Runs[], planned: PlannedTest[]): void {
    const { run } = this;
    const { config, root } = this.blobs!;
    const marks = marksIn(config);
    const firstRuns = marks.filter(({ isRerun }) => !isRerun);

    const isPart = !!run.suite.absentProjects || (firstRuns.length > 0 && firstRuns.every((mark) => mark.isFiltered));

    // Each run has made these checks only on its own part.
    const localization = localizationChecks(run, { isPart });
    const checks: string[] = localization.map(({ name }) => name);
    run.errors.removeOutdated((_error, check = '') => checks.includes(check));
    const isCompleted = firstRuns.length < marks.length && !run.suite.skipped.some(isUnfinished);
    if (isCompleted) run.errors.removeOutdated(onlySaysStopped);

    const reasons = run.conclude(result, {
      jobs: jobsOf(marks, root.allTests(), result, checks),
      testCount: tests.length,
      mayHaveNoTest: firstRuns.length > 0 && firstRuns.every(({ passesWithNoTests }) => passesWithNoTests),
      missingParts: [...missingShards(config, root), ...rerunsWithoutRun(marks, tests)],
      localization,
    });

    // The blobs of 0.2.0 and earlier do not tell whether they were filtered.
    const isUnfiltered = tests.every(([first]) => runOf(first)?.isFiltered === false) && !isPart && tests.length > 0;
    finishLocalization(run, config, {
      hasEnded: marks.every(({ status }) => status === 'passed' || status === 'failed'),
      isWhole: isUnfiltered && hasEveryProject(config, planned) && hasSeenAllPages(run.suite, reasons),
      updates: false,
    });
  }

  private gatherFindings(tests: Runs[]): void {
    const { run } = this;
    const ids = new Map(tests.flatMap((runs) => runs.map((testCase) => [testCase, runs[0].id] as const)));
    for (const { testCase, attempt, extras } of this.attempts) {
      run.findings.add(extras.observations, ids.get(testCase), attempt.status === 'passed');
    }
    run.findings.conclude(run.suite, run.configDir, !!run.settings.localization?.audit);
  }

  /** Their jobs may be lost, or they may never have been meant to run. */
  private nameAbsentProjects(): void {
    const { suite, settings } = this.run;
    const absent = [...settings.projectParameters.keys()].filter(
      (name) => !suite.contexts.some((c) => c.name === name),
    );
    if (!absent.length) return;
    suite.absentProjects = absent;
    this.run.warn(`This merge has no result of these projects of the config: ${absent.join(', ')}.`);
  }
}
