import type { TestInfo } from '@playwright/test';
import { describeExpectedError, findMismatch, isTestFault } from '../../plan/expected-error';
import type { ExpectedError } from '../../plan/options';
import { type CallSite, locateAt } from '../../playwright/call-site';
import { withFixturesOf } from '../../playwright/fixture-names';
import { currentMessages } from '../current-messages';
import { explainThrownMismatch, thrownMessage } from '../matchers';
import { noticingCalls } from './called-bodies';

export type Body = (fixtures: object, ...rest: unknown[]) => unknown;

export interface BodyPlan {
  body: Body;
  site: CallSite;
  row: unknown;
  /** The body comes from `test.each` and takes the row. */
  takesRow: boolean;
  expectedError?: ExpectedError;
}

/** The function to give Playwright. It is a new one each time, so that it identifies its test. */
export function wrapBody(plan: BodyPlan): Body {
  const { body, row, takesRow, expectedError } = plan;
  // bind() adds no frame to a stack trace.
  const call: Body = takesRow ? (fixtures, testInfo) => body(fixtures, row, testInfo) : body.bind(undefined);
  const wrapped: Body = expectedError
    ? (fixtures, testInfo) => expectError(() => call(fixtures, testInfo), expectedError, plan, testInfo as TestInfo)
    : call;
  return noticingCalls(withFixturesOf(() => body.toString(), wrapped));
}

async function expectError(
  run: () => unknown,
  expected: ExpectedError,
  plan: BodyPlan,
  testInfo: TestInfo,
): Promise<void> {
  let mismatch: string | undefined;
  try {
    await run();
    mismatch = `Expected the test to throw ${describeExpectedError(expected)}, but it threw nothing.`;
  } catch (thrown) {
    const wasEndedFromOutside = testInfo.status === 'timedOut' || testInfo.status === 'interrupted';
    if (testInfo.expectedStatus === 'skipped' || wasEndedFromOutside) throw thrown;
    const text = thrownMessage(thrown);
    if (isTestFault(thrown, text, expected)) throw thrown;
    mismatch = findMismatch(thrown, text, expected) ?? findKeyMismatch(thrown, expected, plan.row);
    if (mismatch) throw locateAt(plan.site, assertionError(mismatch, { cause: thrown }));
  }
  if (mismatch) throw locateAt(plan.site, assertionError(mismatch));
}

function findKeyMismatch(thrown: unknown, { key, args }: ExpectedError, row: unknown): string | undefined {
  if (key === undefined) return undefined;
  const explanation = explainThrownMismatch(
    currentMessages(),
    key,
    typeof args === 'function' ? (args(row) as object) : args,
    thrown,
  );
  return explanation && `Expected the test to throw the message "${key}", but it threw another.\n\n${explanation}`;
}

function assertionError(message: string, options?: ErrorOptions): Error {
  return Object.assign(new Error(message, options), { name: 'AssertionError' });
}
