import type { FullConfig, FullResult, Suite, TestCase, TestResult } from '@playwright/test/reporter';
import type { Settings } from '../../config/settings';
import { Dispatcher } from '../../listeners/dispatcher';
import { recoverSecrets } from '../../masking/places';
import { marksIn } from '../../model/run-mark';
import { statusOf } from '../../model/status';
import { takeSnapshotRequest, writeAnswer } from '../../run-tests/snapshot';
import { auditError, isAuditError, settleBaseline } from '../localization/gate';
import { annotatedFailure, readExtras } from '../record/extras';
import { RunningSuite } from '../running-suite';
import { replay, type StoredAttempt } from './replay';
import { type Runs, sameTests } from './same-tests';
import { isMended, lostResults } from './verdict';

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
    const { config, root } = this.blobs!;
    const tests = sameTests(root);
    run.history?.leaveOut(root.allTests());
    const nobody = new Dispatcher([], { timeout: 0, onError: () => {} });
    const results = run.begin(
      tests.map(([first]) => first),
      nobody,
    );
    replay(this.attempts, tests, results);
    results.close(result.status);
    await results.queue.drained();

    run.terminal.hold();
    this.judgeLocalization(tests);
    for (const message of lostResults(config, tests)) this.addError(message);
    this.nameAbsentProjects();
    const hasMended = isMended(suite, config, root.allTests());
    if (hasMended) suite.errors.length = 0;
    const isRed = result.status === 'passed' && suite.errors.length + suite.failed.length > 0;
    run.conclude({ ...result, status: hasMended ? 'passed' : isRed ? 'failed' : result.status });
    run.history?.record(suite);
    await run.generateReports();
  }

  /** `merge-reports` takes its exit code from its reporters' exceptions, not from the tests. */
  async exit(): Promise<void> {
    await this.run.correctReports(false);
    if (this.run.hasFailed) throw new Error('playwright-testng could not write all of its reports; see above.');
    if (this.verdictFile) writeAnswer(this.verdictFile, this.run.suite.status);
  }

  /** It fails the merged run, not the merge. */
  private addError(message: string): void {
    this.run.suite.errors.push({ name: 'Error', message });
    this.run.warn(this.run.suite.mask(message));
  }

  private judgeLocalization(tests: Runs[]): void {
    const { run } = this;
    const { suite } = run;
    const ids = new Map(tests.flatMap((runs) => runs.map((testCase) => [testCase, runs[0].id] as const)));
    for (const { testCase, extras } of this.attempts) run.findings.add(extras.observations, ids.get(testCase));
    run.findings.conclude(suite, run.configDir, !!run.settings.localization?.audit);
    settleBaseline(run, this.blobs!.config);
    if (run.settings.localization?.audit !== 'fail') return;
    // Each run has judged only its own part.
    suite.errors = suite.errors.filter((each) => !isAuditError(each));
    const error = auditError(run, true);
    if (error) this.addError(error);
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
