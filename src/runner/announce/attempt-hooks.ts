import type { TestCase, TestStep } from '@playwright/test/reporter';
import type { Hook, TestResult } from '../../model/result';
import { hooksOf } from '../../playwright/suite-tree';
import type { Outcome } from '../read/outcome';
import { hookOfStep, hookOutcome, newHook } from '../read/hooks-and-actions';
import type { ListenerQueue } from './listener-queue';

/** Announces the hooks of one running attempt. */
export class AttemptHooks {
  private readonly running = new Map<TestStep, Hook>();
  private readonly hooks: Hook[] = [];
  private beforeAllFailed = false;

  constructor(
    private readonly test: TestCase,
    private readonly result: TestResult,
    private readonly queue: ListenerQueue,
    /** A test that its prerequisites block is skipped inside its first beforeEach step, though no hook runs. */
    readonly isBlocked: boolean,
  ) {}

  began(step: TestStep): void {
    const declared = hookOfStep(this.test, step);
    if (!declared || (this.isBlocked && declared.type.endsWith('Each'))) return;
    const hook = newHook(declared, this.result, step.startTime);
    this.running.set(step, hook);
    this.hooks.push(hook);
    this.queue.hookStarted(hook);
  }

  ended(step: TestStep): void {
    const hook = this.running.get(step);
    if (!hook) return;
    this.running.delete(step);
    const outcome = hookOutcome(step);
    this.queue.hookEnded(hook, outcome);
    if (hook.type !== 'beforeAll' || outcome.status !== 'failed' || this.beforeAllFailed) return;
    this.beforeAllFailed = true;
    this.skipEachHooks();
  }

  /** Ends the hooks that a crash or the end of the run cut short, and returns all that ran. */
  close({ error, didNotRun }: Outcome): Hook[] {
    for (const hook of this.running.values()) {
      this.queue.hookEnded(hook, { status: error ? 'failed' : 'skipped', error, duration: 0 });
    }
    if (didNotRun && this.result.testResult) this.skipEachHooks();
    return this.hooks;
  }

  private skipEachHooks(): void {
    const declared = hooksOf(this.test.parent);
    for (const type of ['beforeEach', 'afterEach']) {
      for (const each of declared.filter((candidate) => candidate.type === type)) {
        const hook = newHook(each, this.result, new Date());
        this.queue.hookStarted(hook);
        this.queue.hookEnded(hook, { status: 'skipped', duration: 0 });
      }
    }
  }
}
