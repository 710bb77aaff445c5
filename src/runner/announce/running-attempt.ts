import type { TestCase, TestStep } from '@playwright/test/reporter';
import { fromPlaywrightError } from '../../model/error';
import type { Action, Hook, HookType, TestResult } from '../../model/result';
import { type DeclaredHook, hookName, hooksOf } from '../../playwright/suite-tree';
import type { PlannedTest } from '../planned-test';
import type { Outcome } from '../read/outcome';
import type { ListenerQueue } from './listener-queue';

const hookMethods = {
  passed: 'onConfigurationSuccess',
  failed: 'onConfigurationFailure',
  skipped: 'onConfigurationSkip',
} as const;

type HookOutcome = Pick<Hook, 'error' | 'duration'> & { status: keyof typeof hookMethods };

/** Announces the hooks and the actions of one attempt, as Playwright's steps show them. */
export class RunningAttempt {
  private readonly hooks = new Map<TestStep, Hook>();
  private readonly unfinished = new Set<Hook>();
  private beforeAllFailed = false;

  constructor(
    readonly test: PlannedTest,
    readonly result: TestResult,
    private readonly queue: ListenerQueue,
    /** A test that its prerequisites block is skipped inside its first beforeEach step, though no hook runs. */
    readonly isBlocked: boolean,
  ) {}

  stepBegan(step: TestStep): void {
    const declared = hookOf(this.test.testCase, step);
    if (!declared || (this.isBlocked && declared.type.endsWith('Each'))) return;
    this.hooks.set(step, this.beginHook(declared, step.startTime));
  }

  stepEnded(step: TestStep): void {
    const action = this.queue.listeners.has('onAction') && actionOf(step);
    if (action) this.queue.add((listeners) => listeners.emit('onAction', action, this.result));
    const hook = this.hooks.get(step);
    if (!hook) return;
    const outcome = outcomeOf(step);
    this.endHook(hook, outcome);
    if (hook.type !== 'beforeAll' || outcome.status !== 'failed' || this.beforeAllFailed) return;
    this.beforeAllFailed = true;
    this.skipEachHooks();
  }

  /** Ends the hooks that a crash or the end of the run cut short, and returns all that ran. */
  close({ error, didNotRun }: Outcome): Hook[] {
    for (const hook of this.unfinished)
      this.endHook(hook, { status: error ? 'failed' : 'skipped', error, duration: 0 });
    if (didNotRun && this.result.testResult) this.skipEachHooks();
    return [...this.hooks.values()];
  }

  private skipEachHooks(): void {
    const declared = hooksOf(this.test.testCase.parent);
    for (const each of ['beforeEach', 'afterEach'].flatMap((type) => declared.filter((hook) => hook.type === type))) {
      this.endHook(this.beginHook(each, new Date()), { status: 'skipped', duration: 0 });
    }
  }

  private beginHook(declared: DeclaredHook, startTime: Date): Hook {
    const { file, line } = declared.location;
    const place = { type: declared.type, name: hookName(declared), file, line };
    const hook: Hook = { ...place, status: 'started', startTime, duration: 0, result: this.result };
    this.unfinished.add(hook);
    this.queue.add((listeners) => listeners.emit('beforeConfiguration', hook));
    return hook;
  }

  private endHook(hook: Hook, outcome: HookOutcome): void {
    this.unfinished.delete(hook);
    this.queue.add((listeners) => listeners.emit(hookMethods[outcome.status], Object.assign(hook, outcome)));
  }
}

function hookOf(test: TestCase, { category, parent, location, title }: TestStep): DeclaredHook | undefined {
  if (category !== 'hook' || !parent || !location) return undefined;
  const declared = hooksOf(test.parent).find(
    (hook) => hook.title === title && hook.location.line === location.line && hook.location.column === location.column,
  );
  if (declared || title.endsWith(' modifier')) return declared;
  // A merge has only the title. Where that is the user's own, the hook is taken for the commoner kind.
  const type = /^((?:before|after)(?:Each|All)) hook$/.exec(title)?.[1] as HookType | undefined;
  return { type: type ?? (parent.title === 'Before Hooks' ? 'beforeEach' : 'afterEach'), title, location };
}

function outcomeOf({ error, duration }: TestStep): HookOutcome {
  if (!error) return { status: 'passed', duration };
  const converted = fromPlaywrightError(error);
  if (converted.message.startsWith('Test is skipped:')) return { status: 'skipped', duration };
  return { status: 'failed', error: converted, duration };
}

/** Calls without a location are Playwright's own, such as those that launch the browser. */
function actionOf({ category, title, subtitle, location, startTime, duration, error }: TestStep): Action | undefined {
  if (category !== 'pw:api' || !location) return undefined;
  return {
    name: title.split(/[\s"]/, 1)[0]!.toLowerCase(),
    title: [title, subtitle].filter(Boolean).join(' '),
    file: location.file,
    line: location.line,
    startTime,
    duration,
    error: error && fromPlaywrightError(error),
  };
}
