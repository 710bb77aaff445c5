// What selenium-webdriver and WebdriverIO sessions call the things that we need of a driver.
import { isObject } from '../../input/rules';
import { toText } from '../../model/json';
import { BoundedLog } from '../evidence/bounded-log';
import type { Subject } from '../evidence/subject';
import type { DriverOptions } from './options';

interface Session {
  quit?(): unknown;
  deleteSession?(): unknown;
  takeScreenshot?(): Promise<string>;
  getPageSource?(): Promise<string>;
  getCurrentUrl?(): Promise<string>;
  getUrl?(): Promise<string>;
  getTitle?(): Promise<string>;
  getLogs?(type: string): Promise<unknown[]>;
  manage?(): { logs(): { get(type: string): Promise<unknown[]> } };
  executeScript?(script: string, args: unknown[]): Promise<unknown>;
}

const passwordScript = `return Array.from(document.querySelectorAll('input[type="password" i]'), (input) => input.value)`;

/** Undefined if the driver has no way to quit. */
export function quitterOf<Driver>(driver: Driver, { quit }: DriverOptions<Driver>): (() => unknown) | undefined {
  const session = Object(driver) as Session;
  return quit ? () => quit(driver) : (session.quit ?? session.deleteSession)?.bind(session);
}

export function driverSubject<Driver>(driver: Driver, options: DriverOptions<Driver>): Subject {
  const session = Object(driver) as Session;
  const screenshot = options.screenshot?.bind(undefined, driver) ?? session.takeScreenshot?.bind(session);
  const pageSource = options.pageSource?.bind(undefined, driver) ?? session.getPageSource?.bind(session);
  const logs =
    options.logs?.bind(undefined, driver) ??
    session.getLogs?.bind(session, 'browser') ??
    (session.manage && (() => session.manage!().logs().get('browser')));
  return {
    label: 'the driver',
    url: asText(session.getCurrentUrl?.bind(session) ?? session.getUrl?.bind(session)),
    title: asText(session.getTitle?.bind(session)),
    screenshot: screenshot && (async () => toImage(await screenshot())),
    pageSource: asText(pageSource),
    passwords: async () => {
      const values = await session.executeScript?.(passwordScript, []);
      return Array.isArray(values) ? values.map(toText) : [];
    },
    console: logs && (async () => toLog(await logs())),
  };
}

function asText(read: (() => unknown) | undefined): (() => Promise<string>) | undefined {
  return read && (async () => toText(await read()));
}

function toImage(image: string | Uint8Array): Uint8Array {
  return typeof image === 'string' ? Buffer.from(image, 'base64') : Buffer.from(image);
}

function toLog(entries: string | readonly unknown[]): BoundedLog {
  const log = new BoundedLog();
  for (const entry of typeof entries === 'string' ? entries.split('\n') : entries) {
    if (!isObject(entry) || typeof entry.message !== 'string') {
      log.add(toText(entry));
      continue;
    }
    const level = isObject(entry.level) ? entry.level.name : entry.level;
    const time = Number.isFinite(entry.timestamp) ? (entry.timestamp as number) : undefined;
    log.add(level ? `[${toText(level).toLowerCase()}] ${entry.message}` : entry.message, time);
  }
  return log;
}
