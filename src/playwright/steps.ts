// `test.step` makes only steps of its own category, and runs their work later than it is called. `_addStep` is what
// Playwright reports its own calls with, so that they reach every reporter, a blob report and the trace.
import type { Location, TestInfo, TestStepInfo } from '@playwright/test';
import { unsupported } from './unsupported';

export interface Step {
  info: Pick<TestStepInfo, 'attach'>;
  complete(result: { error?: unknown }): void;
}

export interface StepDescription {
  /** The runner gives each `pw:api` step to `onAction`. */
  category: 'pw:api' | 'test.step';
  title: string;
  location: Location;
}

interface Internals {
  _addStep?(data: StepDescription & { stack: Location[] }, parent?: Step): Step;
}

/** Without a parent, the step goes into the running `test.step`, hook or fixture. */
export function beginStep(testInfo: TestInfo, description: StepDescription, parent?: Step): Step {
  const internals = testInfo as Internals;
  if (!internals._addStep) throw unsupported('steps cannot be added to a test');
  // Playwright 1.58 reads `location`, and formats a stack that it then does not need. Newer versions read `stack`.
  // eslint-disable-next-line @typescript-eslint/unbound-method -- only put back afterwards
  const { prepareStackTrace } = Error;
  Error.prepareStackTrace = () => '';
  try {
    return internals._addStep({ ...description, stack: [description.location] }, parent);
  } finally {
    Error.prepareStackTrace = prepareStackTrace;
  }
}
