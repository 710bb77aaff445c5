import type { Dispatcher } from '../../listeners/dispatcher';
import { outcomeMethods } from '../../listeners/methods';
import { obtain } from '../../model/collections';
import type { Tally, TestClass, TestContext, TestResult } from '../../model/result';
import { finalsOf, isFlaky } from '../../model/status';
import type { PlannedTest } from '../planned-test';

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
  private readonly notBegun: Set<TestContext | TestClass>;

  constructor(
    tests: PlannedTest[],
    readonly listeners: Dispatcher,
    private readonly onFault: (error: unknown) => void,
  ) {
    const byName = new Map<string, TestClass>();
    for (const test of tests) {
      const { context, testCase } = test;
      const [, project, file = '', name = file] = testCase.parent.titlePath();
      const key = `${project}\0${file}\0${name}`;
      const testClass = obtain(byName, key, () => ({ name, file: testCase.location.file, context }));
      this.classes.set(test, testClass);
      for (const group of [context, testClass]) this.testsLeft.set(group, (this.testsLeft.get(group) ?? 0) + 1);
    }
    this.notBegun = new Set(this.testsLeft.keys());
  }

  add(task: (listeners: Dispatcher) => Promise<void>): void {
    this.queue = this.queue.then(() => task(this.listeners)).catch(this.onFault);
  }

  drained(): Promise<void> {
    return this.queue;
  }

  started(test: PlannedTest, result: TestResult): void {
    this.add(async (listeners) => {
      const { context, startTime } = result;
      const testClass = this.classes.get(test)!;
      if (this.notBegun.delete(context)) await listeners.emit('onStart', Object.assign(context, { startTime }));
      if (this.notBegun.delete(testClass)) await listeners.emit('onBeforeClass', testClass);
      await listeners.emit('onTestStart', result);
    });
  }

  retried(result: TestResult, outcome: Partial<TestResult>): void {
    this.add((listeners) => {
      count(Object.assign(result, outcome), 'retried');
      return listeners.emit('onTestRetry', result);
    });
  }

  finished(test: PlannedTest, result: TestResult, outcome: Partial<TestResult>): void {
    this.add(async (listeners) => {
      const status = Object.assign(result, outcome).status as keyof typeof outcomeMethods;
      count(result, tallies[status]);
      if (isFlaky(result)) count(result, 'flaky');
      if (result.knownIssue) count(result, 'knownIssues');
      await listeners.emit(outcomeMethods[status], result);

      const testClass = this.classes.get(test)!;
      if (this.ends(testClass)) await listeners.emit('onAfterClass', testClass);
      if (this.ends(result.context)) await listeners.emit('onFinish', closed(result.context));
    });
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
