// A driver's way from `create` to `quit`, in either scope.
import { preview } from '../../input/rules';
import { withDeadline } from '../../model/deadline';
import { fromThrown } from '../../model/error';
import type { LiveDriver } from '../evidence/subject';
import { unreported } from './commands';
import type { Awaitable, DriverOptions } from './options';
import { isSelenium, reportSeleniumCommands } from './selenium';
import { driverSubject, isLost, quitterOf } from './webdriver';
import { isWebdriverIO, reportWebdriverIOCommands } from './webdriverio';

export interface StartedDriver<Driver> extends LiveDriver {
  driver: Driver;
  isLost: () => Promise<boolean>;
  quit: () => Promise<void>;
}

/** Milliseconds. A session that starts after `create`'s timeout takes a grid's slot or a device until it is quit. */
const leastWaitForLateDriver = 30_000;

/** `create` can give the same driver again, such as one that a beforeAll hook has made. */
const reported = new WeakSet<object>();

/**
 * Playwright does not tear down a fixture whose set-up failed or was interrupted, yet the driver may still arrive. So
 * `cleanups` gets a function that quits it, unless that has been done.
 */
export async function startDriver<Driver>(
  options: DriverOptions<Driver>,
  given: Parameters<DriverOptions<Driver>['create']>[0],
  cleanups: (() => unknown)[],
): Promise<StartedDriver<Driver>> {
  const { timeout = 120_000 } = options;
  const inTime = <T>(what: string, work: Awaitable<T>): Promise<T> =>
    withDeadline(work, timeout, `driverFixture: ${what} did not finish within ${timeout} ms (see its timeout option).`);

  const created = Promise.resolve(options.create(given));
  let quitting: Promise<void> | undefined;
  const quitOnceCreated = async (): Promise<void> => {
    const wait = timeout && Math.max(timeout, leastWaitForLateDriver);
    const stillStarting = `driverFixture: create has still not finished ${wait} ms later, so its session may stay open.`;
    const [arrival] = await withDeadline(Promise.allSettled([created]), wait, stillStarting);
    if (arrival.status === 'fulfilled') await inTime('quit', quitUnlessGone(arrival.value, options));
  };
  const quit = (): Promise<void> => (quitting ??= quitOnceCreated());
  cleanups.push(() => quitting === undefined && quit());

  const driver = await inTime('create', created);
  if (!quitterOf(driver, options)) {
    throw new TypeError(
      `driverFixture: create gave ${preview(driver)}, which has no quit() or deleteSession(). Return the driver, ` +
        `or pass a quit function.`,
    );
  }
  reportCommands(Object(driver) as object);
  return { driver, quit, subject: () => driverSubject(driver, options), isLost: () => isLost(driver) };
}

function reportCommands(driver: object): void {
  if (reported.has(driver)) return;
  reported.add(driver);
  if (isWebdriverIO(driver)) reportWebdriverIOCommands(driver);
  else if (isSelenium(driver)) reportSeleniumCommands(driver);
}

async function quitUnlessGone<Driver>(driver: Driver, options: DriverOptions<Driver>): Promise<void> {
  const quit = quitterOf(driver, options);
  try {
    if (quit) await unreported(quit);
  } catch (error) {
    // The test has quit the driver itself, or its browser is gone.
    const { name, message } = fromThrown(error);
    if (!/NoSuchSessionError|invalid session id/.test(name + message)) throw error;
  }
}
