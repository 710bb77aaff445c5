import type { TestDetails } from '@playwright/test';
import type { Suite, TestCase } from '@playwright/test/reporter';
import { active } from '../../config/settings';
import { anObject, check } from '../../input/rules';
import { toArray } from '../../model/collections';
import { toJson } from '../../model/json';
import { liveOptions } from '../../plan/live-options';
import { checkTestOptions, splitOptions, type TestOptions, withoutUndefined } from '../../plan/options';
import { extendPlan, failureAllowance, planOf } from '../../plan/test-plan';
import { transform } from '../../plan/transform';
import { callAt, type CallSite } from '../../playwright/call-site';
import { serialGroupOf } from '../../playwright/suite-tree';
import { currentSuite } from '../../playwright/test-type';
import { arrangeFileLater } from './arrange';
import { type Body, wrapBody } from './body';
import { declarations, invisibleSuites } from './declarations';
import { withEarlyDrivers } from './early-drivers';
import { memberOf, type RawTest } from './raw-test';
import { defaultsOf, isInOurDescribe, listenersOf, scopesAround, suiteOfBody } from './scope';

/** A call of `test` or of one of its variants. */
export interface Call {
  test: RawTest;
  /** The variant, such as `['fail', 'only']`. */
  path: readonly string[];
  site: CallSite;
}

export interface TestRequest {
  title: unknown;
  options: unknown;
  body: unknown;
  /** Set by `test.each`. A placeholder stands for a provider without rows. */
  each?: { template?: string; row?: { value: unknown }; isPlaceholder?: boolean };
}

/** Declares one test, or one data row, with all its invocations. */
export function declareTest(call: Call, { title, options: given = {}, body, each }: TestRequest): void {
  const suite = currentSuite(call.test, 'test()');
  const name = String(title);
  const label = `test "${name}"`;
  const row = each?.row ?? scopesAround(suite).findLast((scope) => scope.row)?.row;
  const options = resolveOptions(suite, name, given, row?.value, label);
  const [details, own] = splitOptions(options);
  checkPlacement(suite, own, given as TestOptions, label);

  const { description, enabled, invocationCount = 1, successPercentage = 100, expectedError } = own;
  if (description !== undefined) annotate(details, 'description', description);
  if (enabled === false) annotate(details, 'skip', 'Disabled with enabled: false');
  const names = [name, ...toArray(each?.template)];
  const allowance = failureAllowance(invocationCount, successPercentage);
  const invocations = allowance ? { count: invocationCount, allowance } : undefined;
  const hasStartListener = listenersOf(suite).some((listener) => 'onTestStart' in listener);
  const declare = memberOf(hasStartListener ? withEarlyDrivers(call.test, body as Body) : call.test, call.path);

  inInvisibleSuite(call, { timeout: own.timeout, mode: invocations && 'default' }, () => {
    for (let number = 1; number <= invocationCount; number++) {
      const fn = wrapBody({ body: body as Body, site: call.site, row: row?.value, takesRow: !!each, expectedError });
      liveOptions.set(fn, { row: row?.value, options: own, names });
      suiteOfBody.set(fn, suite);
      callAt(call.site, declare, invocationCount > 1 ? `${name} #${number}` : title, details, fn);
      // Most tests have nothing to plan, and every worker declares them again.
      if (!each && isEmpty(own)) continue;

      const testCase = currentSuite(call.test, 'test()').entries().at(-1) as TestCase;
      extendPlan(testCase, { ...planOf(own), row: row && toJson(row.value), invocations });
      declarations.set(testCase, {
        site: call.site,
        names,
        options: own,
        inheritsDependsOn: (given as TestOptions).dependsOn === undefined && defaultsOf(suite).dependsOn !== undefined,
        isPlaceholder: each?.isPlaceholder ?? false,
      });
    }
  });
  if (!isInOurDescribe(suite)) arrangeFileLater(suite, own, call.site);
}

function annotate(details: TestDetails, type: string, description: string): void {
  details.annotation = [...toArray(details.annotation), { type, description }];
}

function resolveOptions(suite: Suite, title: string, given: unknown, row: unknown, label: string): TestOptions {
  check(given, anObject, `${label}: options`);
  const transformers = active.settings?.transformers ?? [];
  let options = { ...defaultsOf(suite), ...withoutUndefined(given as TestOptions) };
  if (transformers.length) {
    const file = suite.location?.file ?? '';
    options = transform(options, { title, titlePath: [...suite.titlePath(), title], file, row }, [...transformers]);
  }
  // Checked last, so that a transformer can turn an option of the user's own into ours.
  if (!isEmpty(options))
    checkTestOptions(options, `${label}: options${transformers.length ? ' (after transformers)' : ''}`);
  return options;
}

function isEmpty(options: TestOptions): boolean {
  return Object.keys(options).length === 0;
}

function checkPlacement(suite: Suite, options: TestOptions, given: TestOptions, label: string): void {
  if (given.alwaysRun && options.dependsOn === undefined) {
    throw new Error(`${label}: alwaysRun has no effect without dependsOn. Add dependsOn, or remove alwaysRun.`);
  }
  if ((options.successPercentage ?? 100) < 100 && serialGroupOf(suite)) {
    throw new Error(
      `${label}: successPercentage does not work in serial mode, where a tolerated failure would skip the tests ` +
        `after it. Remove serial mode, and use dependsOn for the order.`,
    );
  }
}

/** Playwright takes a timeout or a mode only for a `describe`. One without a title changes no test's id or path. */
function inInvisibleSuite(
  { test, site }: Call,
  wanted: { timeout?: number; mode?: string },
  declare: () => void,
): void {
  if (wanted.timeout === undefined && wanted.mode === undefined) return declare();
  callAt(site, test.describe, () => {
    invisibleSuites.add(currentSuite(test, 'test()'));
    test.describe.configure(wanted);
    declare();
  });
}
