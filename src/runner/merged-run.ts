import type {
  FullConfig,
  FullResult,
  Suite,
  TestCase,
  TestResult as PlaywrightResult,
} from '@playwright/test/reporter';
import type { Settings } from '../config/settings';
import { Dispatcher } from '../listeners/dispatcher';
import { Announcer } from './announcer';
import { annotationOf, annotationTypes, carriedBy } from './carried';
import { supportProjects } from './intercept';
import { Ledger } from './ledger';
import { fileKeyOf, Prerequisites } from './prerequisites';
import { readOutcome } from './results';
import { type Run, unfinishedReason } from './run';
import { Session } from './session';
import { planSpans } from './spans';

interface EndedAttempt {
  test: TestCase;
  attempt: PlaywrightResult;
  expected: TestCase['expectedStatus'];
}

/**
 * `playwright merge-reports`: rebuilds the suite from what the shards recorded, and writes the reports. It decides
 * nothing and calls no other listener method, since each shard has done both.
 */
export class MergedRun implements Run {
  readonly session: Session;
  private readonly attempts: EndedAttempt[] = [];
  private root?: Suite;

  constructor(settings: Settings) {
    this.session = new Session(settings);
  }

  begin(config: FullConfig, root: Suite): void {
    this.session.configure(config);
    this.root = root;
  }

  testEnded(test: TestCase, attempt: PlaywrightResult): void {
    this.attempts.push({ test, attempt, expected: test.expectedStatus });
  }

  async end(result: FullResult): Promise<void> {
    if (this.root) await this.replay(this.root, result);
    this.session.output.hold();
    this.session.conclude(result);
    await this.session.generateReports();
  }

  /** A merge takes its exit code from its reporters' exceptions, not from the tests. */
  exit(): void {
    if (this.session.hasFailed) throw new Error('playwright-testng could not write all of its reports; see above.');
  }

  private async replay(root: Suite, { status }: FullResult): Promise<void> {
    const tests = withoutRepeatedSetUp(root);
    const spans = planSpans(tests, this.session);
    const fail = (error: unknown): void => this.session.fault(error);
    const announcer = new Announcer(new Dispatcher([], { timeout: 0, onError: fail }), fail);
    const ledger = new Ledger(spans, new Prerequisites(tests), announcer);

    for (const { test, attempt, expected } of this.attempts) {
      if (!spans.has(test) || ledger.isFinal(test)) continue;
      ledger.begin(test, attempt);
      const attemptSteps = ledger.stepsOf(test)!;
      attemptSteps.isBlocked = carriedBy(attempt).blocked ?? false;
      for (const step of attempt.steps.flatMap(({ steps }) => steps)) {
        attemptSteps.began(step);
        if (step.duration >= 0) attemptSteps.ended(step, false);
      }
      const isFollowed = attempt !== test.results.at(-1) || annotationOf(attempt, annotationTypes.retry) !== undefined;
      ledger.end(test, readOutcome(attempt, expected), isFollowed);
    }
    ledger.close(unfinishedReason(root, status));
    await announcer.drained();
  }
}

/** Every shard runs the set-up and teardown projects. Of each such test, the worst run is kept. */
function withoutRepeatedSetUp(root: Suite): TestCase[] {
  const support = supportProjects(root);
  const severity = (test: TestCase): number => ['expected', 'skipped', 'flaky', 'unexpected'].indexOf(test.outcome());
  const kept = new Map<unknown, TestCase>();
  for (const test of root.allTests()) {
    const key = support.has(test.parent.project()!.name) ? JSON.stringify([fileKeyOf(test), test.titlePath()]) : test;
    const rival = kept.get(key);
    if (!rival || severity(test) > severity(rival)) kept.set(key, test);
  }
  return [...kept.values()];
}
