// The commands of WebdriverIO, as the test calls them. Its `beforeCommand` hook is left out for a command that starts
// beside another, and its events are those of the protocol, which know no selectors. So each command is wrapped.
import type { Location } from '@playwright/test';
import { fromThrown } from '../../model/error';
import { usersLine } from '../users-line';
import { afterEvidence, type Command, isReported, type Method, sendAsStep, toWords, wrapMethod } from './commands';
import { KeptLogs } from './kept-logs';

/** A browser or an element. */
export interface CommandOwner {
  commandList: string[];
  selector?: unknown;
  parent?: CommandOwner;
  options: object;
  on(event: string, listener: (data: never) => void): void;
  off(event: string, listener: (data: never) => void): void;
}

/** The first word is the action's name, so the common commands begin as Playwright's do. */
const titles: Record<string, string> = {
  url: 'Navigate to',
  navigateTo: 'Navigate to',
  setValue: 'Fill',
  addValue: 'Type into',
  keys: 'Press keys',
};
/** These return a proxy on which the next command can be called at once, so it must reach the test as it is. */
const query = /\$$|^(?:next|previous|parent)Element$/;
const typing = /^(?:setValue|addValue|keys|sendAlertText|elementSendKeys|setValueImmediate|replaceValue)$/;
/** These send nothing. `action` only builds what its `perform` sends. */
const noCommand = /^(?:action|emit|getElement)$/;

const wrapped = new WeakSet<object>();

export function isWebdriverIO(value: unknown): value is CommandOwner {
  return Array.isArray((value as Partial<CommandOwner> | undefined)?.commandList);
}

/**
 * The same session, whose commands are sent only once. WebdriverIO repeats a command for a second and a half even after
 * an answer such as "no such alert", which our own questions mostly get.
 */
export function withoutRetries(browser: CommandOwner): object {
  return Object.create(browser, { options: { value: { ...browser.options, connectionRetryCount: 0 } } }) as object;
}

/**
 * Rejects with the server's answer. WebdriverIO closes its connection after any answer to `deleteSession`, and if that
 * was an error it tries again and reports only that the connection is closed.
 */
export async function quitWithServersError(browser: CommandOwner, quit: () => unknown): Promise<void> {
  let answer: unknown;
  const onRetry = ({ error }: { error: unknown }): void => void (answer = error);
  browser.on('request.retry', onRetry);
  try {
    await quit();
  } catch (error) {
    throw answer && fromThrown(error).message.includes('UND_ERR_CLOSED') ? answer : error;
  } finally {
    browser.off('request.retry', onRetry);
  }
}

export function reportWebdriverIOCommands(browser: CommandOwner): void {
  const logs = new KeptLogs();
  wrapMethod(
    browser,
    'getLogs',
    (getLogs) =>
      function (type) {
        return logs.complete(type, getLogs.call(this, type));
      },
  );
  wrapCommands(browser, undefined);
}

/** `foundAt` is the line that asked for the element, for a command whose own line cannot be told. */
function wrapCommands(owner: unknown, foundAt: Location | undefined): void {
  if (!isWebdriverIO(owner) || wrapped.has(owner)) return;
  wrapped.add(owner);
  for (const name of owner.commandList) {
    if (!noCommand.test(name)) wrapMethod(owner, name, (original) => reporting(owner, name, original, foundAt));
  }
}

function reporting(owner: CommandOwner, name: string, original: Method, foundAt: Location | undefined): Method {
  return function (...args) {
    const isQuery = query.test(name);
    const call = (): unknown => original.apply(this, args);
    const send = isQuery ? call : () => afterEvidence(call);
    const location = isReported() ? (usersLine() ?? foundAt) : foundAt;
    const [returned, outcome] = isReported()
      ? sendAsStep({ ...describe(owner, name, args), location }, send)
      : [send()];
    if (!isQuery) return outcome ?? returned;
    // This handler is older than any of the test's, so the elements are wrapped before the test has them.
    (returned as Promise<unknown>).then(
      (found) => (Array.isArray(found) ? Array.from(found) : [found]).forEach((each) => wrapCommands(each, location)),
      (error) => restoreLine(error, location),
    );
    outcome?.catch(() => {});
    return returned;
  };
}

/** V8 leaves the test's line out of the stack of an error whose promise has a second handler, as a query's then has. */
function restoreLine(error: unknown, location: Location | undefined): void {
  if (!(error instanceof Error) || !location || error.stack?.includes(location.file)) return;
  error.stack += `\n    at ${location.file}:${location.line}:${location.column}`;
}

function describe(owner: CommandOwner, name: string, args: unknown[]): Omit<Command, 'location'> {
  const typed = typing.test(name) ? typedIn(args) : undefined;
  return { title: titleOf(owner, name, args), typed, isWait: name === 'waitUntil' };
}

function titleOf(owner: CommandOwner, name: string, [first]: unknown[]): string {
  const text = typeof first === 'string' ? first : undefined;
  if (name.endsWith('$'))
    return `${name.endsWith('$$') ? 'Find all' : 'Find'} ${locatorOf({ selector: text, parent: owner })}`;
  const action = titles[name] ?? toWords(name);
  return [action, action === 'Navigate to' ? text : locatorOf(owner)].filter(Boolean).join(' ');
}

function locatorOf({ selector, parent }: Partial<CommandOwner>): string {
  const own = typeof selector === 'string' && `$(${JSON.stringify(selector)})`;
  return [parent && locatorOf(parent), own].filter(Boolean).join('.');
}

function typedIn(args: unknown[]): string | undefined {
  const text = args.findLast((arg) => typeof arg === 'string' || typeof arg === 'number');
  return text?.toString();
}
