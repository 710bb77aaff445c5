import type {
  FullConfig,
  FullResult,
  Suite,
  TestCase,
  TestResult as PlaywrightResult,
} from '@playwright/test/reporter';
import type { Settings } from '../config/settings';
import { Dispatcher } from '../listeners/dispatcher';
import { recoverSecrets } from '../masking/places';
import { statusOf } from '../model/status';
import { ListenerQueue } from './announce/listener-queue';
import { Results } from './announce/results';
import { supportProjects } from './planned-test';
import { readOutcome } from './read/outcome';
import { annotatedFailure, type Extras, readExtras } from './record/extras';
import { missingShards } from './record/shards';
import { RunningSuite } from './running-suite';

interface StoredAttempt {
  testCase: TestCase;
  attempt: PlaywrightResult;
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

  testEnded(testCase: TestCase, attempt: PlaywrightResult): void {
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
    const planned = this.run.begin(this.root ? withoutRepeatedSetUp(this.root) : []);
    const tests = new Map(planned.map((test) => [test.testCase, test]));
    const fail = (error: unknown): void => this.run.fault(error);
    const queue = new ListenerQueue(planned, new Dispatcher([], { timeout: 0, onError: fail }), fail);
    const results = new Results(planned, queue, this.run.history);

    for (const { testCase, attempt, expected, extras } of this.attempts) {
      const test = tests.get(testCase);
      if (!test || results.isFinal(test)) continue;
      results.begin(test, attempt, extras.blocked);
      const { hooks } = results.running(test)!;
      for (const step of attempt.steps.flatMap(({ steps }) => steps)) {
        hooks.began(step);
        if (step.duration >= 0) hooks.ended(step);
      }
      const isFollowed = attempt !== testCase.results.at(-1) || extras.failure?.rerun === true;
      results.end(test, readOutcome(test, attempt, expected, extras), isFollowed, extras);
    }
    results.close(status);
    await queue.drained();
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
