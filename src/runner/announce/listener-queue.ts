import type { Dispatcher } from '../../listeners/dispatcher';
import { outcomeMethods } from '../../listeners/methods';
import { obtain } from '../../model/collections';
import type { Action, Hook, Tally, TestClass, TestContext, TestResult } from '../../model/result';
import { finalsOf, isFlaky } from '../../model/status';
import type { PlannedTest } from '../planned-test';
import type { HookOutcome } from '../read/hooks-and-actions';

const hookMethods = {
  passed: 'onConfigurationSuccess',
  failed: 'onConfigurationFailure',
  skipped: 'onConfigurationSkip',
} as const;

const tallies = {
  passed: 'passed',
  failed: 'failed',
  timedOut: 'failed',
  skipped: 'skipped',
  interrupted: 'skipped',
  withinPercentage: 'withinPercentage',
} as const;

/**
 * Delivers a run's events to its listeners one after another, while the tests go on. The model changes only inside
 * that queue, so a slow listener still sees each result and context as it was at the event.
 */
export class ListenerQueue {
  private queue = Promise.resolve();
  private readonly classes = new Map<PlannedTest, TestClass>();
  /** A context or a class begins with its first test and ends with its last. */
  private readonly testsLeft = new Map<TestContext | TestClass, number>();
  private readonly begun = new Set<TestContext | TestClass>();

  constructor(
    tests: PlannedTest[],
    private readonly listeners: Dispatcher,
    private readonly onFault: (error: unknown) => void,
  ) {
    const byName = new Map<string, TestClass>();
    for (const test of tests) {
      const { context, testCase } = test;
      const [, project, file = '', name = file] = testCase.parent.titlePath();
      const testClass = obtain(byName, `${project}\0${file}\0${name}`, () => ({
        name,
        file: testCase.location.file,
        context,
      }));
      this.classes.set(test, testClass);
      for (const group of [context, testClass]) this.testsLeft.set(group, (this.testsLeft.get(group) ?? 0) + 1);
    }
  }

  drained(): Promise<void> {
    return this.queue;
  }

  started(test: PlannedTest, result: TestResult): void {
    this.enqueue(async () => {
      const { context, startTime } = result;
      const testClass = this.classes.get(test)!;
      if (this.begins(context)) await this.listeners.emit('onStart', Object.assign(context, { startTime }));
      if (this.begins(testClass)) await this.listeners.emit('onBeforeClass', testClass);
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
      count(Object.assign(result, outcome), 'retried');
      return this.listeners.emit('onTestRetry', result);
    });
  }

  finished(test: PlannedTest, result: TestResult, outcome: Partial<TestResult>): void {
    this.enqueue(async () => {
      const status = Object.assign(result, outcome).status as keyof typeof outcomeMethods;
      count(result, tallies[status]);
      if (isFlaky(result)) count(result, 'flaky');
      if (result.knownIssue) count(result, 'knownIssues');
      await this.listeners.emit(outcomeMethods[status], result);

      const testClass = this.classes.get(test)!;
      if (this.ends(testClass)) await this.listeners.emit('onAfterClass', testClass);
      if (this.ends(result.context)) await this.listeners.emit('onFinish', closed(result.context));
    });
  }

  enqueue(task: () => Promise<void>): void {
    this.queue = this.queue.then(task).catch(this.onFault);
  }

  private begins(group: TestContext | TestClass): boolean {
    const isFirst = !this.begun.has(group);
    this.begun.add(group);
    return isFirst;
  }

  private ends(group: TestContext | TestClass): boolean {
    const left = this.testsLeft.get(group)! - 1;
    this.testsLeft.set(group, left);
    return left === 0;
  }
}

function count(result: TestResult, list: keyof Tally): void {
  result.context[list].push(result);
  result.context.suite[list].push(result);
}

function closed(context: TestContext): TestContext {
  const { startTime } = context;
  const end = finalsOf(context).reduce(
    (last, result) => Math.max(last, result.startTime.getTime() + result.duration),
    startTime.getTime(),
  );
  return Object.assign(context, { endTime: new Date(end), duration: end - startTime.getTime() });
}
