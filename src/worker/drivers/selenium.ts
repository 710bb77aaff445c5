// The commands of selenium-webdriver. All of a driver's and its elements' go through the driver's `execute`, and from
// there to its executor, once the elements that they are for have been found.
import type { Location } from '@playwright/test';
import { isObject } from '../../input/rules';
import { usersLine } from '../users-line';
import { afterEvidence, isReported, sendAsStep, toWords, wrapMethod } from './commands';
import { KeptLogs } from './kept-logs';

export interface SeleniumDriver {
  getExecutor(): object;
}

interface SeleniumCommand {
  getName(): string;
  getParameters(): Record<string, unknown>;
}

/** The first word is the action's name, so the common commands begin as Playwright's do. */
const titles: Record<string, string> = {
  get: 'Navigate to',
  clickElement: 'Click',
  clearElement: 'Clear',
  sendKeysToElement: 'Type into',
  findElement: 'Find',
  findChildElement: 'Find',
  findElements: 'Find all',
  findChildElements: 'Find all',
};

export function isSelenium(driver: object): driver is SeleniumDriver {
  return 'execute' in driver && typeof (driver as Partial<SeleniumDriver>).getExecutor === 'function';
}

export function reportSeleniumCommands(driver: SeleniumDriver): void {
  const locations = new WeakMap<object, Location | undefined>();
  /** By the ids of the elements that they have found. */
  const locators = new Map<unknown, string>();
  const logs = new KeptLogs();

  wrapMethod(driver, 'execute', (execute) => (command) => {
    if (isReported()) locations.set(command as object, usersLine());
    return execute.call(driver, command);
  });

  const executor = driver.getExecutor();
  wrapMethod(executor, 'execute', (execute) => (given) => {
    const command = given as SeleniumCommand;
    const name = command.getName();
    const { id, using, value, url, text, type } = command.getParameters();
    const answer = (): unknown => afterEvidence(() => execute.call(executor, command));
    const send = name === 'getLog' ? () => logs.complete(type, answer()) : answer;
    if (!locations.has(command)) return send();

    const own = typeof using === 'string' ? `By(${using}, ${String(value)})` : undefined;
    const locator = [locators.get(idOf(id)), own].filter(Boolean).join(' > ');
    const title = [titles[name] ?? toWords(name), name === 'get' ? url : locator].filter(Boolean).join(' ');
    const typed = typeof text === 'string' ? text : undefined;
    const [, outcome] = sendAsStep({ title, typed, location: locations.get(command) }, send);
    if (!own) return outcome;
    return outcome.then((found) => {
      for (const element of [found].flat()) locators.set(idOf(element), locator);
      return found;
    });
  });

  wrapMethod(driver, 'wait', (wait) => (...args) => {
    if (!isReported()) return wait.apply(driver, args);
    const command = { title: titleOfWait(args[0]), location: usersLine(), isWait: true };
    const [returned, outcome] = sendAsStep(command, () => wait.apply(driver, args));
    if (returned instanceof Promise) return outcome;
    // A wait for an element returns a WebElementPromise, which can be clicked before it is awaited.
    return Reflect.construct((returned as object).constructor, [driver, outcome]) as unknown;
  });
}

/** The protocol writes an element as an object whose one value is the id. */
function idOf(element: unknown): unknown {
  return isObject(element) ? Object.values(element)[0] : element;
}

function titleOfWait(condition: unknown): string {
  const { description } = Object(condition) as { description?: unknown };
  return typeof description === 'function' ? String(description.call(condition)).replace(/^Waiting/, 'Wait') : 'Wait';
}
