import { nearest } from '../input/nearest';
import { aFunction, check, isObject, isThenable, type Rule } from '../input/rules';
import { type Method, methods, type Side } from './methods';

const homes: Record<Side, string> = {
  run: `the runner. Move that method to a listener in withTestNG's "listeners"`,
  worker: `a worker. Move that method to a listener in withTestNG's "workerListeners" or in test.listeners()`,
};

/** Names from Playwright's reporters, TestNG's older versions and common slips, with the method that is meant. */
const lookalikes = new Map<string, Method>([
  ['onTestBegin', 'onTestStart'],
  ['onTestEnd', 'onTestSuccess'],
  ['onTestFail', 'onTestFailure'],
  ['onTestFailed', 'onTestFailure'],
  ['onTestPassed', 'onTestSuccess'],
  ['onTestSkip', 'onTestSkipped'],
  ['onTestRetried', 'onTestRetry'],
  ['onTestTimeout', 'onTestFailedWithTimeout'],
  ['onSuiteEnd', 'onSuiteFinish'],
]);

/** A listener for this side. One that is also in `otherSide` may have the methods of both. */
export function listenerRule(side: Side, otherSide: unknown = []): Rule {
  return {
    expected: 'a listener object, such as new MyListener() or consoleLog()',
    accepts: (value) => isObject(value) && !isThenable(value),
    descend(value, path) {
      const listener = value as Record<string, unknown>;
      for (const name of propertyNames(listener)) refuseMisspelling(listener, name, path);

      const present = (Object.keys(methods) as Method[]).filter((method) => listener[method] !== undefined);
      if (!present.length) {
        throw new TypeError(`${path} has no listener method, such as onTestFailure, so it would never be called.`);
      }
      const onBothSides = Array.isArray(otherSide) && otherSide.includes(listener);
      for (const method of present) {
        check(listener[method], aFunction, `${path}.${method}`);
        const home = methods[method].side;
        if (home === 'both' || home === side || onBothSides) continue;
        throw new TypeError(`${path} has ${method}(), which is only called in ${homes[home]}.`);
      }
    },
  };
}

function propertyNames(value: object | null): string[] {
  if (value === null || value === Object.prototype) return [];
  return [...Object.getOwnPropertyNames(value), ...propertyNames(Object.getPrototypeOf(value) as object | null)];
}

function refuseMisspelling(listener: Record<string, unknown>, name: string, path: string): void {
  if (Object.hasOwn(methods, name) || !/^(on|before|after|around|generate|interc).{4}/.test(name)) return;
  const meant = lookalikes.get(name) ?? nearest(name, Object.keys(methods), 1, 2)[0];
  if (!meant || typeof listener[name] !== 'function') return;
  throw new TypeError(
    `${path} has ${name}(), which is not a listener method. Did you mean ${meant}()? If it is a helper, rename it.`,
  );
}
