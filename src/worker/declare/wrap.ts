import { active } from '../../config/settings';
import { check, isObject, listOf } from '../../input/rules';
import { listenerRule } from '../../listeners/rules';
import type { WorkerListener } from '../../listeners/types';
import type { Rows } from '../../plan/rows';
import { callAt, type CallSite, callSiteOf, withoutOwnFrames } from '../../playwright/call-site';
import { currentSuite } from '../../playwright/test-type';
import { declareDescribe } from './describes';
import { declareInstances, declareRows, type EachRequest } from './each';
import { followInterceptedOrder } from './intercepted-order';
import { memberOf, type RawFunction, type RawTest } from './raw-test';
import { isInOurDescribe, scopeOf } from './scope';
import { type Call, declareTest } from './tests';

/** These are modifiers too, as in `test.skip(condition, reason)`. */
const modifiers = ['skip', 'fixme', 'fail'];
const testVariants = ['only', ...modifiers];

/** A function that hands its caller's position to `handler`, and whose errors point there. */
function located(handler: (site: CallSite, ...args: unknown[]) => unknown): RawFunction {
  return function self(...args) {
    try {
      return handler(callSiteOf(self), ...args);
    } catch (error) {
      throw withoutOwnFrames(error);
    }
  };
}

/**
 * Adds test options, `each` and `listeners` to a `test` of Playwright's. Members that declare no test stay
 * Playwright's own, whichever its version has.
 */
export function wrapTest(test: RawTest, expect: unknown): RawTest {
  const wrapped = wrapTestVariant(test, []);
  return Object.assign(wrapped, {
    expect,
    describe: wrapDescribeVariant(test, ['describe']),
    extend: located((site, fixtures) =>
      wrapTest(callAt(site, memberOf(test, ['extend']), fixtures) as RawTest, expect),
    ),
    listeners: located((_, ...listeners) => {
      check(listeners, listOf(listenerRule('worker', active.settings?.listeners)), 'test.listeners');
      scopeOf(currentSuite(test, 'test.listeners()')).listeners.push(...(listeners as WorkerListener[]));
    }),
  }) as unknown as RawTest;
}

function wrapTestVariant(test: RawTest, path: string[]): RawFunction {
  const original = memberOf(test, path);
  const wrapped = located((site, ...args) => {
    const isDeclaration = typeof args[0] === 'string' && (typeof args[1] === 'function' || isObject(args[1]));
    if (!isDeclaration && modifiers.includes(path.at(-1)!)) return callAt(site, original, ...args);
    return declare({ test, path, site }, args, declareTest);
  });
  const variants = testVariants.filter((name) => name in original);
  return Object.assign(
    wrapped,
    original,
    Object.fromEntries(variants.map((name) => [name, wrapTestVariant(test, [...path, name])])),
    { each: eachOf(test, path, declareRows) },
  );
}

function wrapDescribeVariant(test: RawTest, path: string[]): RawFunction {
  const original = memberOf(test, path);
  const wrapped = located((site, ...args) =>
    declare({ test, path, site }, typeof args[0] === 'function' ? ['', ...args] : args, declareDescribe),
  );
  const variants = ['only', 'skip', 'fixme', 'serial', 'parallel'].filter((name) => name in original);
  return Object.assign(
    wrapped,
    original,
    Object.fromEntries(variants.map((name) => [name, wrapDescribeVariant(test, [...path, name])])),
    { each: eachOf(test, path, declareInstances) },
  );
}

function eachOf(test: RawTest, path: string[], declareAll: typeof declareRows): RawFunction {
  return (rows) =>
    located((site, ...args) =>
      declare({ test, path, site }, args, (call, request) => declareAll(call, rows as Rows<unknown>, request)),
    );
}

/** Reads the arguments `(title, options?, body)`. */
function declare(call: Call, args: unknown[], declareOne: (call: Call, request: EachRequest) => void): void {
  const [title, second, third] = args;
  if (typeof second === 'function' && third !== undefined) {
    throw new TypeError(
      `"${String(title)}" has an argument after its body, which would be ignored. Options come before the body.`,
    );
  }
  declareOne(
    call,
    typeof second === 'function' ? { title, options: {}, body: second } : { title, options: second, body: third },
  );
  const suite = currentSuite(call.test, 'test()');
  if (!isInOurDescribe(suite)) followInterceptedOrder(suite);
}
