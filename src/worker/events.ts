import type { Suite } from '@playwright/test/reporter';
import type { Settings } from '../config/settings';
import { runAround } from '../listeners/around';
import { Dispatcher } from '../listeners/dispatcher';
import { outcomeMethods } from '../listeners/methods';
import { obtain } from '../model/collections';
import { fromPlaywrightError, fromThrown } from '../model/error';
import type { JournalEntry } from '../model/handover';
import type { Hook, Invocation, TestStatus } from '../model/result';
import { isFailure } from '../model/status';
import { type Code, offTheStack, type Stage } from '../playwright/stages';
import { hookName, hooksOf } from '../playwright/suite-tree';
import { listenersOf } from './declare/scope';
import type { WorkerResult } from './result';

type InvokedStage = Extract<Stage, { kind: 'body' | 'hook' }>;

const invocationMethods = ['beforeInvocation', 'afterInvocation', 'aroundTest', 'aroundHook'] as const;

const dispatchers = new WeakMap<object, Dispatcher>();
/** A listener's error can come after its attempt has ended, and then goes into the newest one's journal. */
let tellRunner: (entry: JournalEntry) => void;

/** Tells the worker listeners about one attempt. */
export class WorkerEvents {
  private readonly listeners: Dispatcher;
  private started = false;
  private announced?: TestStatus;

  constructor(
    private readonly result: WorkerResult,
    private readonly suite: Suite | undefined,
    settings: Settings,
    journal: typeof tellRunner,
  ) {
    tellRunner = journal;
    // A test that was skipped in advance gets here if it runs its suite's afterAll hooks. Only their failure is news.
    if (result.status === 'skipped') this.announced = 'skipped';
    this.listeners = obtain(dispatchers, suite ?? settings, () => {
      const onError = (listenerError: string): void => tellRunner({ listenerError });
      return new Dispatcher(listenersOf(suite), { timeout: settings.listenerTimeout, onError });
    });
  }

  /** Runs the body or a hook between its events. `run` rejects if the code that it is given fails. */
  async invoke(stage: InvokedStage, code: Code, run: (code: Code) => Promise<void>): Promise<void> {
    const { listeners, result } = this;
    if (!this.started && (stage.kind === 'body' || stage.type === 'beforeEach')) {
      // Only an error that is thrown inside the stage fails the test.
      const failure = await this.start();
      if (failure) return run(() => Promise.reject(failure));
    }

    if (!invocationMethods.some((name) => listeners.has(name))) return run(code);
    const method = this.describe(stage);
    const { errors } = result.testInfo;
    const errorsBefore = errors.length;
    await listeners.emit('beforeInvocation', method, result);
    try {
      await run(this.wrap(method, code));
      method.status = 'passed';
    } finally {
      const error = errors[errorsBefore];
      if (error) Object.assign(method, { status: 'failed', error: fromPlaywrightError(error) });
      if (method.status === 'started') method.status = 'skipped';
      method.duration = Date.now() - method.startTime.getTime();
      await listeners.emit('afterInvocation', method, result);
    }
  }

  /** Announces the outcome once. A failure in a teardown that follows a success or a skip is announced too. Returns whether it was news. */
  async conclude(): Promise<boolean> {
    const { status } = this.result;
    if (status === 'started' || status === 'withinPercentage') return false;
    if (this.announced && (isFailure(this.announced) || !isFailure(status))) return false;
    this.announced = status;
    if (!this.started) {
      // A beforeAll hook or a fixture has ended the attempt, so there is nothing left to set up or to fail.
      const failure = await this.start();
      if (failure) tellRunner({ warning: fromThrown(failure).message });
    }
    await this.listeners.emit(outcomeMethods[status], this.result);
    return true;
  }

  private start(): Promise<Error | undefined> {
    this.started = true;
    return this.listeners.setUp('onTestStart', this.result).then(
      () => undefined,
      (error: Error) => error,
    );
  }

  private describe(stage: InvokedStage): Invocation {
    const { result } = this;
    const common = { status: 'started', startTime: new Date(), duration: 0, result } as const;
    if (stage.kind === 'body')
      return { type: 'test', name: result.name, file: result.file, line: result.line, ...common };
    const { type, location } = stage;
    const declared = hooksOf(this.suite).find((hook) => hook.location === location);
    return { type, name: declared ? hookName(declared) : type, file: location.file, line: location.line, ...common };
  }

  private wrap(method: Invocation, code: Code): Code {
    const { listeners, result } = this;
    const wrappers =
      method.type === 'test'
        ? listeners.handlers('aroundTest').map(({ label, call }) => ({ label, call: (run: Run) => call(run, result) }))
        : listeners
            .handlers('aroundHook')
            .map(({ label, call }) => ({ label, call: (run: Run) => call(run, method as Hook) }));
    if (!wrappers.length) return code;

    return async () => {
      // Once test.skip() has been called, Playwright fails a test that passes. So a wrapper cannot swallow a skip.
      let skip: Error | undefined;
      await runAround(wrappers, async () => {
        const wasSkipped = result.testInfo.expectedStatus === 'skipped';
        try {
          await offTheStack(code);
        } catch (error) {
          if (!wasSkipped && result.testInfo.expectedStatus === 'skipped') skip = error as Error;
          throw error;
        }
      });
      if (skip) throw skip;
    };
  }
}

type Run = () => Promise<void>;
