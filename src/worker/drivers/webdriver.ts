// What selenium-webdriver and WebdriverIO sessions call the things that we need of a driver.
import { isObject } from '../../input/rules';
import { fromThrown } from '../../model/error';
import { toText } from '../../model/json';
import { BoundedLog } from '../evidence/bounded-log';
import { inTime, type Subject } from '../evidence/subject';
import { forEvidence, unreported } from './commands';
import type { DriverOptions } from './options';
import { isWebdriverIO, quitWithServersError, withoutRetries } from './webdriverio';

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
  switchTo?(): { alert(): PromiseLike<{ getText(): Promise<string> }> };
  getAlertText?(): Promise<string>;
  getAllWindowHandles?(): Promise<unknown>;
  getWindowHandles?(): Promise<unknown>;
  getTimeouts?(): Promise<unknown>;
  isMobile?: boolean;
  isNativeContext?: boolean;
}

const passwordScript = `return Array.from(document.querySelectorAll('input[type="password" i]'), (input) => input.value)`;

/** Undefined if the driver has no way to quit. */
export function quitterOf<Driver>(driver: Driver, { quit }: DriverOptions<Driver>): (() => unknown) | undefined {
  const session = Object(driver) as Session;
  const quitter = quit ? () => quit(driver) : (session.quit ?? session.deleteSession)?.bind(session);
  return quitter && isWebdriverIO(driver) ? () => quitWithServersError(driver, quitter) : quitter;
}

/** For our own questions. */
function sessionOf(driver: unknown): Session {
  return isWebdriverIO(driver) ? withoutRetries(driver) : (Object(driver) as Session);
}

/** Asks with a command that leaves an open dialog alone. A driver that has none of these is taken to be alive. */
export async function isLost(driver: unknown): Promise<boolean> {
  const session = sessionOf(driver);
  // A browser's driver tells its timeouts even when the browser is gone, and an app has no windows.
  const ask = (): Promise<unknown> | undefined =>
    session.isMobile ? session.getTimeouts?.() : (session.getAllWindowHandles?.() ?? session.getWindowHandles?.());
  try {
    await inTime(Promise.resolve(unreported(ask)));
    return false;
  } catch (error) {
    const { name, message } = fromThrown(error);
    return !/unknown ?(?:command|method)|unsupported ?operation|not (?:yet been )?implemented/i.test(name + message);
  }
}

/** The driver as it is now. */
export function driverSubject<Driver>(driver: Driver, options: DriverOptions<Driver>): Subject {
  const session = sessionOf(driver);
  const { isNativeContext } = Object(driver) as Session;
  const screenshot = options.screenshot?.bind(undefined, driver) ?? session.takeScreenshot?.bind(session);
  const pageSource = options.pageSource?.bind(undefined, driver) ?? session.getPageSource?.bind(session);
  const logs =
    options.logs?.bind(undefined, driver) ??
    (isNativeContext ? undefined : session.getLogs?.bind(session, 'browser')) ??
    (session.manage && (() => session.manage!().logs().get('browser')));
  let dialogReading: Promise<string | undefined> | undefined;
  const dialog = (): Promise<string | undefined> => (dialogReading ??= forEvidence(() => inTime(dialogText(session))));
  // By the protocol, nearly every command dismisses a browser's open dialog. An app's dialog stays.
  const live =
    <T>(read: () => T | PromiseLike<T>) =>
    (): Promise<T> => {
      const unlessDialog = async (): Promise<T> => {
        if (!isNativeContext && (await dialog()) !== undefined) throw new Error('it would dismiss the open dialog');
        return read();
      };
      return forEvidence(() => inTime(unlessDialog()));
    };
  const liveText = (read: (() => unknown) | undefined): (() => Promise<string>) | undefined =>
    read && live(async () => toText(await read()));
  return {
    label: 'the driver',
    dialog,
    url: liveText(session.getCurrentUrl?.bind(session) ?? session.getUrl?.bind(session)),
    title: liveText(session.getTitle?.bind(session)),
    screenshot: screenshot && live(async () => toImage(await screenshot())),
    pageSource: liveText(pageSource),
    passwords: live(async () => {
      const values = await session.executeScript?.(passwordScript, []);
      return Array.isArray(values) ? values.map(toText) : [];
    }),
    console: logs && live(async () => toLog(await logs())),
  };
}

/** Undefined if no dialog is open, which the protocol answers with an error. */
async function dialogText(session: Session): Promise<string | undefined> {
  try {
    const text = await (session.getAlertText?.() ?? (await session.switchTo?.().alert())?.getText());
    return typeof text === 'string' ? text : undefined;
  } catch {
    return undefined;
  }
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
