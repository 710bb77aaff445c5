import { test, type TestInfo, type WorkerInfo } from '@playwright/test';
import { parametersOf } from '../../config/parameters';
import { active } from '../../config/settings';
import { aBoolean, aFunction, aNumber, check, isObject, oneOf, shape } from '../../input/rules';
import { longestDelay } from '../../model/deadline';
import type { TestParameters } from '../../model/result';
import { currentAttempt } from '../current';
import { messageLocaleOf } from '../current-messages';
import type { DriverOptions, WorkerDriverOptions } from './options';
import { workerDrivers } from './worker-drivers';

export type { DriverOptions, WorkerDriverOptions };

type Use<Driver> = (driver: Driver) => Promise<void>;

/** What `driverFixture` returns: a fixture definition for `test.extend`. */
export type DriverFixture<Driver> = [
  (fixtures: { parameters: TestParameters }, use: Use<Driver>, testInfo: TestInfo) => Promise<void>,
  { scope: 'test'; timeout: number; auto?: boolean },
];

/** What `driverFixture` returns for `scope: 'worker'`. */
export type WorkerDriverFixture<Driver> = [
  (fixtures: object, use: Use<Driver>, workerInfo: WorkerInfo) => Promise<void>,
  { scope: 'worker'; timeout: number; auto?: boolean },
];

const optionsRule = shape<WorkerDriverOptions<unknown>>(
  {
    create: aFunction,
    quit: aFunction,
    screenshot: aFunction,
    pageSource: aFunction,
    logs: aFunction,
    timeout: aNumber(0, longestDelay),
    auto: aBoolean,
    scope: oneOf('test', 'worker'),
  },
  ['create'],
);

/** The functions of all driver fixtures. */
export const driverDefinitions = new WeakSet<object>();

// Every worker loads this file, and most have no driver.
const start: typeof import('./lifecycle').startDriver = (options, given, cleanups) => {
  const { startDriver } = require('./lifecycle') as typeof import('./lifecycle');
  return startDriver(options, given, cleanups);
};

/**
 * A fixture for a driver other than Playwright's page. Each attempt that asks for it gets a new one, or with
 * `scope: 'worker'` each worker. The driver gives evidence on failure, and is quit exactly once.
 *
 * @example
 * export const test = base.extend({
 *   driver: driverFixture({ create: ({ parameters }) => new Builder().forBrowser(parameters.browser).build() }),
 * });
 */
export function driverFixture<Driver>(options: WorkerDriverOptions<Driver>): WorkerDriverFixture<Driver>;
export function driverFixture<Driver>(options: DriverOptions<Driver> & { scope?: 'test' }): DriverFixture<Driver>;
export function driverFixture<Driver>(options: DriverOptions<Driver> & { scope?: 'test' | 'worker' }): unknown {
  check(options, optionsRule, 'driverFixture: options');
  const { scope = 'test', auto } = options;
  const fixture = scope === 'test' ? forTest(options) : forWorker(options);
  driverDefinitions.add(fixture);
  // A clock of its own: Playwright skips the teardown of a fixture whose test has used up its time.
  return [fixture, { scope, timeout: 0, ...(auto !== undefined && { auto }) }];
}

function forTest<Driver>(options: DriverOptions<Driver>): DriverFixture<Driver>[0] {
  return async ({ parameters }, use, testInfo) => {
    const { result, locale, cleanups, evidence } = currentAttempt('driverFixture');
    // A suite can have a `parameters` fixture of its own, of any type.
    const given = { parameters: isObject(parameters) ? parameters : result.context.parameters, locale, testInfo };
    const started = await start(options, given, cleanups);
    evidence.testDrivers.add(started);
    await use(started.driver);
    evidence.testDrivers.delete(started);
    await started.quit();
  };
}

function forWorker<Driver>(options: DriverOptions<Driver>): object {
  return async (
    { _testngCleanups }: { _testngCleanups: (() => unknown)[] },
    use: Use<Driver>,
    { project }: WorkerInfo,
  ) => {
    // A spec's own options must not count, or the driver would depend on which spec the worker has run first.
    const parameters = parametersOf(project.use, active.settings?.suiteParameters);
    const given = { parameters, locale: messageLocaleOf(project.use), testInfo: test.info() };
    const started = { ...(await start(options, given, _testngCleanups)), isAuto: !!options.auto };
    workerDrivers.add(started);
    await use(started.driver);
    workerDrivers.delete(started);
    await started.quit();
  };
}
