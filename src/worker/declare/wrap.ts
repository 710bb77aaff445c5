import { active } from '../../config/settings';
import { check, isObject, listOf } from '../../input/rules';
import { listenerRule } from '../../listeners/rules';
import type { WorkerListener } from '../../listeners/types';
import type { Rows } from '../../plan/rows';
import { callAt, type CallSite, callSiteOf, withoutOwnFrames } from '../../playwright/call-site';
import { currentSuite, definitionsIn, fixtureDefinitions, isLoading } from '../../playwright/test-type';
import { messagesFollower, withOfferedFixtures } from '../offered-fixtures';
import { declareDescribe } from './describes';
import { declareInstances, declareRows, type EachRequest } from './each';
import { memberOf, type RawFunction, type RawTest } from './raw-test';
import { scopeOf } from './scope';
import { type Call, declareTest } from './tests';

/** These are modifiers too, as in `test.skip(condition, reason)`. */
const modifiers = ['skip', 'fixme', 'fail'];
const testVariants = ['only', ...modifiers];

const ownTests = new WeakMap<object, RawTest>();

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
export function wrapTest(own: RawTest): RawTest {
  const test = withOfferedFixtures(own);
  const wrapped = Object.assign(wrapTestVariant(test, []), {
    describe: wrapDescribeVariant(test, ['describe']),
    extend: located((site, fixtures) => wrapTest(callAt(site, memberOf(own, ['extend']), fixtures) as RawTest)),
    use: located((site, fixtures) => {
      callAt(site, test.use, fixtures);
      if (!isObject(fixtures) || !('messages' in fixtures)) return;
      callAt(site, test.use, messagesFollower([...fixtureDefinitions(own), ...definitionsIn(fixtures)]));
    }),
    listeners: located((_, ...listeners) => {
      check(listeners, listOf(listenerRule('worker', active.settings?.listeners)), 'test.listeners');
      scopeOf(currentSuite(test, 'test.listeners()')).listeners.push(...(listeners as WorkerListener[]));
    }),
  }) as unknown as RawTest;
  ownTests.set(wrapped, own);
  return wrapped;
}

/** What `wrapTest` was given, which has none of the fixtures that might have to give way. */
export function unwrapTest(test: object): object {
  return ownTests.get(test) ?? test;
}

function wrapTestVariant(test: RawTest, path: string[]): RawFunction {
  const original = memberOf(test, path);
  const wrapped = located((site, ...args) => {
    const isModifier = modifiers.includes(path.at(-1)!) && (typeof args[0] !== 'string' || !isLoading(test));
    if (!isWellFormed(args) || isModifier) return callAt(site, original, ...args);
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
  const wrapped = located((site, ...given) => {
    const args = typeof given[0] === 'function' ? ['', ...given] : given;
    if (!isWellFormed(args)) return callAt(site, original, ...args);
    return declare({ test, path, site }, args, declareDescribe);
  });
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

/** Any other call goes to Playwright as it is, so that its verdict on the mistake, and its wording, stay its own. */
function isWellFormed([, second, third]: unknown[]): boolean {
  return typeof second === 'function' || (typeof third === 'function' && (second === undefined || isObject(second)));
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
}
