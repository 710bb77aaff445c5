import type { Dispatcher } from '../listeners/dispatcher';
import { outcomeMethods } from '../listeners/methods';
import type { Action, Hook, Tally, TestClass, TestContext, TestResult } from '../model/result';
import { isFlaky } from '../model/status';

/** A context or a class, which begins with its first test and ends with its last. */
export interface Span<Subject> {
  subject: Subject;
  begun: boolean;
  testsLeft: number;
}

export interface Spans {
  context: Span<TestContext>;
  testClass: Span<TestClass>;
}

const hookMethods = {
  passed: 'onConfigurationSuccess',
  failed: 'onConfigurationFailure',
  skipped: 'onConfigurationSkip',
} as const;

export type HookOutcome = Pick<Hook, 'error' | 'duration'> & { status: keyof typeof hookMethods };

/**
 * Delivers a run's events to its listeners one after another, while the tests go on. The model changes only inside
 * that queue, so a slow listener still sees each result and context as it was at the event.
 */
export class Announcer {
  private queue = Promise.resolve();

  constructor(
    private readonly listeners: Dispatcher,
    private readonly onFault: (error: unknown) => void,
  ) {}

  drained(): Promise<void> {
    return this.queue;
  }

  started(result: TestResult, { context, testClass }: Spans): void {
    this.enqueue(async () => {
      if (!context.begun) {
        context.begun = true;
        context.subject.startTime = result.startTime;
        await this.listeners.emit('onStart', context.subject);
      }
      if (!testClass.begun) {
        testClass.begun = true;
        await this.listeners.emit('onBeforeClass', testClass.subject);
      }
      await this.listeners.emit('onTestStart', result);
    });
  }

  hookStarted(hook: Hook): void {
    this.enqueue(() => this.listeners.emit('beforeConfiguration', hook));
  }

  hookEnded(hook: Hook, outcome: HookOutcome): void {
    this.enqueue(() => this.listeners.emit(hookMethods[outcome.status], Object.assign(hook, outcome)));
  }

  acted(action: Action, result: TestResult): void {
    this.enqueue(() => this.listeners.emit('onAction', action, result));
  }

  retried(result: TestResult, outcome: Partial<TestResult>): void {
    this.enqueue(() => {
      record(Object.assign(result, outcome, { wasRetried: true }), 'retried');
      return this.listeners.emit('onTestRetry', result);
    });
  }

  finished(result: TestResult, outcome: Partial<TestResult>, { context, testClass }: Spans): void {
    this.enqueue(async () => {
      const status = Object.assign(result, outcome).status as keyof typeof outcomeMethods;
      record(result, tallies[status]);
      if (isFlaky(result)) record(result, 'flaky');
      await this.listeners.emit(outcomeMethods[status], result);

      if (--testClass.testsLeft === 0) await this.listeners.emit('onAfterClass', testClass.subject);
      if (--context.testsLeft === 0) await this.listeners.emit('onFinish', closed(context.subject));
    });
  }

  enqueue(task: () => Promise<void>): void {
    this.queue = this.queue.then(task).catch(this.onFault);
  }
}

const tallies = {
  passed: 'passed',
  failed: 'failed',
  timedOut: 'failed',
  skipped: 'skipped',
  interrupted: 'skipped',
  withinPercentage: 'withinPercentage',
} as const;

function record(result: TestResult, list: keyof Tally): void {
  result.context[list].push(result);
  result.context.suite[list].push(result);
}

function closed(context: TestContext): TestContext {
  const { passed, failed, skipped, withinPercentage, startTime } = context;
  const end = [passed, failed, skipped, withinPercentage]
    .flat()
    .reduce((last, result) => Math.max(last, result.startTime.getTime() + result.duration), startTime.getTime());
  return Object.assign(context, { endTime: new Date(end), duration: end - startTime.getTime() });
}
