import type { TestInfo } from '@playwright/test';
import type { TestParameters } from '../../model/result';

export type Awaitable<T> = T | PromiseLike<T>;

export interface DriverOptions<Driver> {
  /** Makes the driver of one attempt, or of one worker. */
  create: (given: { parameters: TestParameters; locale: string; testInfo: TestInfo }) => Awaitable<Driver>;
  /** Default: the driver's `quit()` or `deleteSession()`. */
  quit?: (driver: Driver) => unknown;
  /** A PNG, as bytes or base64. Default: the driver's `takeScreenshot()`. */
  screenshot?: (driver: Driver) => Awaitable<string | Uint8Array>;
  /** Default: the driver's `getPageSource()`. */
  pageSource?: (driver: Driver) => Awaitable<string>;
  /** Text, lines or WebDriver log entries. Default: the driver's `browser` log. */
  logs?: (driver: Driver) => Awaitable<string | readonly unknown[]>;
  /** Milliseconds for `create`, and again for `quit`, apart from the test's timeout; 0 for no limit. Default: 120,000. */
  timeout?: number;
  /** Every test gets the driver without asking for it, so page objects need only `currentDriver()`. */
  auto?: boolean;
}

/** For one driver that all tests and `beforeAll` hooks of a worker share. */
export interface WorkerDriverOptions<Driver> extends DriverOptions<Driver> {
  scope: 'worker';
}
