import type { TestInfo } from '@playwright/test';
import { aFunction, aNumber, check, isObject, preview, shape } from '../../input/rules';
import { longestDelay, withDeadline } from '../../model/deadline';
import { fromThrown } from '../../model/error';
import type { TestParameters } from '../../model/result';
import { currentAttempt } from '../current';
import type { Awaitable, DriverOptions } from './options';
import { driverSubject, quitterOf } from './webdriver';

export type { DriverOptions };

/** What `driverFixture` returns: a fixture definition for `test.extend`. */
export type DriverFixture<Driver> = [
  (
    fixtures: { parameters: TestParameters },
    use: (driver: Driver) => Promise<void>,
    testInfo: TestInfo,
  ) => Promise<void>,
  { scope: 'test'; timeout: number },
];

const optionsRule = shape<DriverOptions<unknown>>(
  {
    create: aFunction,
    quit: aFunction,
    screenshot: aFunction,
    pageSource: aFunction,
    logs: aFunction,
    timeout: aNumber(0, longestDelay),
  },
  ['create'],
);

/** The functions of all driver fixtures. */
export const driverDefinitions = new WeakSet<object>();

/**
 * A fixture for a driver other than Playwright's page. Each attempt that asks for it gets a new one, which gives
 * evidence on failure and is quit exactly once.
 *
 * @example
 * export const test = base.extend({
 *   driver: driverFixture({ create: ({ parameters }) => new Builder().forBrowser(parameters.browser).build() }),
 * });
 */
export function driverFixture<Driver>(options: DriverOptions<Driver>): DriverFixture<Driver> {
  check(options, optionsRule, 'driverFixture: options');
  const { timeout = 120_000 } = options;
  const inTime = <T>(what: string, work: Awaitable<T>): Promise<T> =>
    withDeadline(work, timeout, `driverFixture: ${what} did not finish within ${timeout} ms (see its timeout option).`);

  const fixture: DriverFixture<Driver>[0] = async ({ parameters }, use, testInfo) => {
    const attempt = currentAttempt('driverFixture');
    // A suite can have a `parameters` fixture of its own, of any type.
    const given = isObject(parameters) ? parameters : attempt.result.context.parameters;
    const created = Promise.resolve(options.create({ parameters: given, locale: attempt.locale, testInfo }));
    let quitting: Promise<void> | undefined;
    const quit = (): Promise<void> => (quitting ??= inTime('quit', quitOnceCreated(created, options)));
    // Playwright does not tear down a fixture whose set-up failed or was interrupted, yet the driver may still arrive.
    attempt.cleanups.push(() => quitting === undefined && quit());

    const driver = await inTime('create', created);
    if (!quitterOf(driver, options)) {
      throw new TypeError(
        `driverFixture: create gave ${preview(driver)}, which has no quit() or deleteSession(). Return the driver, ` +
          `or pass a quit function.`,
      );
    }
    attempt.evidence.drivers.set(driver, driverSubject(driver, options));
    await use(driver);
    attempt.evidence.drivers.delete(driver);
    await quit();
  };
  driverDefinitions.add(fixture);
  // A clock of its own: Playwright skips the teardown of a fixture whose test has used up its time.
  return [fixture, { scope: 'test', timeout: 0 }];
}

async function quitOnceCreated<Driver>(created: Promise<Driver>, options: DriverOptions<Driver>): Promise<void> {
  const quit = await created.then(
    (driver) => quitterOf(driver, options),
    () => undefined,
  );
  try {
    await quit?.();
  } catch (error) {
    // The test has quit the driver itself, or its browser is gone.
    const { name, message } = fromThrown(error);
    if (name !== 'NoSuchSessionError' && !/invalid session id/.test(message)) throw error;
  }
}
