import type { FullConfig, FullResult, Suite, TestCase, TestResult } from '@playwright/test/reporter';
import type { Settings } from '../config/settings';
import { Dispatcher } from '../listeners/dispatcher';
import { recoverSecrets } from '../masking/places';
import { statusOf } from '../model/status';
import { supportProjects } from './planned-test';
import { readOutcome } from './read/outcome';
import { annotatedFailure, type Extras, readExtras } from './record/extras';
import { missingShards } from './record/shards';
import { RunningSuite } from './running-suite';

interface StoredAttempt {
  testCase: TestCase;
  attempt: TestResult;
  expected: TestCase['expectedStatus'];
  extras: Extras;
}

/**
 * `playwright merge-reports`: rebuilds the suite from what the shards recorded, and writes the reports. It decides
 * nothing and calls no other listener method, since each shard has done both.
 */
export class Merge {
  readonly run: RunningSuite;
  private readonly attempts: StoredAttempt[] = [];
  private root?: Suite;
  private missing: string[] = [];

  constructor(settings: Settings, configDir: string) {
    this.run = new RunningSuite(settings, configDir);
    this.run.clearOutputDir();
  }

  begin(config: FullConfig, root: Suite): void {
    this.run.configure(config);
    this.root = root;
    this.missing = missingShards(config);
  }

  testEnded(testCase: TestCase, attempt: TestResult): void {
    const { expectedStatus: expected } = testCase;
    const extras = readExtras(attempt);
    extras.failure ??= annotatedFailure(attempt, statusOf(attempt.status, expected));
    this.run.learnSecrets(recoverSecrets(attempt, extras.logs ?? [], extras.secrets ?? []));
    this.attempts.push({ testCase, attempt, expected, extras });
  }

  async end(result: FullResult): Promise<void> {
    const { run, missing } = this;
    await this.replay(result.status);
    run.terminal.hold();
    for (const shard of missing) {
      const message = `Shard ${shard} left no blob report, so its tests are missing from this merge. Run it again.`;
      run.suite.errors.push({ name: 'Error', message });
      run.warn(message);
    }
    run.conclude(missing.length ? { ...result, status: 'failed' } : result);
    run.history?.record(run.suite);
    await run.generateReports();
  }

  /** A merge takes its exit code from its reporters' exceptions, not from the tests. */
  async exit(): Promise<void> {
    await this.run.correctReports(false);
    if (this.run.hasFailed) throw new Error('playwright-testng could not write all of its reports; see above.');
  }

  private async replay(status: FullResult['status']): Promise<void> {
    this.run.history?.leaveOut(this.root?.allTests() ?? []);
    const nobody = new Dispatcher([], { timeout: 0, onError: () => {} });
    const results = this.run.begin(this.root ? withoutRepeatedSetUp(this.root) : [], nobody);
    for (const { testCase, attempt, expected, extras } of this.attempts) {
      const test = results.tests.get(testCase);
      if (!test || results.isFinal(test)) continue;
      const running = results.begin(test, attempt, extras.blocked);
      for (const step of attempt.steps.flatMap(({ steps }) => steps)) {
        running.stepBegan(step);
        if (step.duration >= 0) running.stepEnded(step);
      }
      const isFollowed = attempt !== testCase.results.at(-1) || extras.failure?.rerun === true;
      results.end(running, readOutcome(test, attempt, expected, extras), isFollowed, extras);
    }
    results.close(status);
    await results.queue.drained();
  }
}

/** Every shard runs the set-up and teardown projects. Of each such test, the worst run is kept. */
function withoutRepeatedSetUp(root: Suite): TestCase[] {
  const support = supportProjects(root);
  const severity = (test: TestCase): number => ['expected', 'skipped', 'flaky', 'unexpected'].indexOf(test.outcome());
  const kept = new Map<unknown, TestCase>();
  for (const test of root.allTests()) {
    const key = support.has(test.parent.project()!.name)
      ? JSON.stringify([test.repeatEachIndex, test.titlePath()])
      : test;
    const rival = kept.get(key);
    if (!rival || severity(test) > severity(rival)) kept.set(key, test);
  }
  return [...kept.values()];
}
