import type { TestStatus } from '../model/result';
import type { RunListener, WorkerListener } from './types';

export type Method = keyof RunListener | keyof WorkerListener;
export type Side = 'run' | 'worker';

interface MethodTraits {
  side: Side | 'both';
  /** Called in the reverse of registration order. */
  reversed?: true;
  /** Called on a listener that lacks this method. */
  fallback?: Method;
}

// The order is TestNG's, which does not reverse onAfterClass or generateReport.
export const methods: Record<Method, MethodTraits> = {
  onExecutionStart: { side: 'run' },
  onExecutionFinish: { side: 'run', reversed: true },
  onSuiteStart: { side: 'run' },
  onSuiteFinish: { side: 'run', reversed: true },
  onStart: { side: 'run' },
  onFinish: { side: 'run', reversed: true },
  onBeforeClass: { side: 'run' },
  onAfterClass: { side: 'run' },
  onTestStart: { side: 'both' },
  onTestSuccess: { side: 'both', reversed: true },
  onTestFailure: { side: 'both', reversed: true },
  onTestSkipped: { side: 'both', reversed: true },
  onTestFailedWithTimeout: { side: 'both', reversed: true, fallback: 'onTestFailure' },
  onTestFailedButWithinSuccessPercentage: { side: 'run', reversed: true, fallback: 'onTestSuccess' },
  onTestRetry: { side: 'run', reversed: true },
  beforeConfiguration: { side: 'run' },
  onConfigurationSuccess: { side: 'run', reversed: true },
  onConfigurationFailure: { side: 'run', reversed: true },
  onConfigurationSkip: { side: 'run', reversed: true },
  beforeInvocation: { side: 'worker' },
  afterInvocation: { side: 'worker', reversed: true },
  aroundTest: { side: 'worker' },
  aroundHook: { side: 'worker' },
  onAction: { side: 'run' },
  intercept: { side: 'run' },
  generateReport: { side: 'run' },
};

export const outcomeMethods = {
  passed: 'onTestSuccess',
  failed: 'onTestFailure',
  timedOut: 'onTestFailedWithTimeout',
  skipped: 'onTestSkipped',
  interrupted: 'onTestSkipped',
  withinPercentage: 'onTestFailedButWithinSuccessPercentage',
} as const satisfies Record<Exclude<TestStatus, 'started'>, Method>;
