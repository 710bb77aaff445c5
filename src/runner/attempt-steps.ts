import type { TestCase, TestStep } from '@playwright/test/reporter';
import type { Hook, TestResult } from '../model/result';
import { hooksOf } from '../playwright/suite-tree';
import type { Announcer } from './announcer';
import type { Outcome } from './results';
import { actionOfStep, hookOfStep, hookOutcome, newHook } from './steps';

/** Announces the hooks and actions of one running attempt. */
export class AttemptSteps {
  private readonly running = new Map<TestStep, Hook>();
  private readonly hooks: Hook[] = [];
  private beforeAllFailed = false;
  /** A test that its prerequisites block is skipped inside its first beforeEach step, though no hook runs. */
  isBlocked = false;

  constructor(
    private readonly test: TestCase,
    private readonly result: TestResult,
    private readonly announcer: Announcer,
  ) {}

  began(step: TestStep): void {
    const declared = hookOfStep(this.test, step);
    if (!declared || (this.isBlocked && declared.type.endsWith('Each'))) return;
    const hook = newHook(declared, this.result, step.startTime);
    this.running.set(step, hook);
    this.hooks.push(hook);
    this.announcer.hookStarted(hook);
  }

  ended(step: TestStep, withActions: boolean): void {
    const action = withActions && actionOfStep(step);
    if (action) this.announcer.acted(action, this.result);

    const hook = this.running.get(step);
    if (!hook) return;
    this.running.delete(step);
    const outcome = hookOutcome(step);
    this.announcer.hookEnded(hook, outcome);
    if (hook.type !== 'beforeAll' || outcome.status !== 'failed' || this.beforeAllFailed) return;
    this.beforeAllFailed = true;
    this.skipEachHooks();
  }

  /** Ends the hooks that a crash or the end of the run cut short, and returns all that ran. */
  close({ error, didNotRun }: Outcome): Hook[] {
    for (const hook of this.running.values()) {
      this.announcer.hookEnded(hook, { status: error ? 'failed' : 'skipped', error, duration: 0 });
    }
    if (didNotRun && this.result.testResult) this.skipEachHooks();
    return this.hooks;
  }

  private skipEachHooks(): void {
    const declared = hooksOf(this.test.parent);
    for (const type of ['beforeEach', 'afterEach']) {
      for (const each of declared.filter((candidate) => candidate.type === type)) {
        const hook = newHook(each, this.result, new Date());
        this.announcer.hookStarted(hook);
        this.announcer.hookEnded(hook, { status: 'skipped', duration: 0 });
      }
    }
  }
}
