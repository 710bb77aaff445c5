// Reports a driver's commands as steps, whichever client sends them, and keeps our own commands apart from the test's.
import { AsyncLocalStorage } from 'node:async_hooks';
import type { Location } from '@playwright/test';
import { namesPasswordField } from '../../masking/names';
import { fromThrown } from '../../model/error';
import { beginStep, type Step } from '../../playwright/steps';
import { runningAttempt, runningTestInfo } from '../current';
import { knownPasswords } from '../evidence/passwords';
import { lineOfTest } from '../users-line';

export interface Command {
  /** What it does, and to which locator or URL. */
  title: string;
  location: Location | undefined;
  /** The text that it types, which no title or error of a step may show. */
  typed?: string;
  /** It polls a condition of the user's, whose commands are steps inside its own. */
  isWait?: boolean;
}

/** What a command is sent from: our own code, the client on behalf of another command, or the condition of a wait. */
type Sender = 'plugin' | 'client' | { step: Step; location: Location };

const senders = new AsyncLocalStorage<Sender>();
const runningCaptures = new Set<Promise<unknown>>();

/** The commands that `work` sends are no steps. */
export function unreported<T>(work: () => T): T {
  return senders.run('plugin', work);
}

/**
 * For evidence: `work` is unreported, and the test's next command waits for it. After a soft failure the test goes on,
 * and could open a dialog that our next command would then dismiss. So `work` must end by itself.
 */
export function forEvidence<T>(work: () => Promise<T>): Promise<T> {
  const result = unreported(work);
  const settled: Promise<unknown> = result.catch(() => {}).then(() => runningCaptures.delete(settled));
  runningCaptures.add(settled);
  return result;
}

export function isOurs(): boolean {
  return senders.getStore() === 'plugin';
}

/** Whether a command that is sent now is a step. */
export function isReported(): boolean {
  return typeof senders.getStore() !== 'string';
}

export function afterEvidence<T>(send: () => T): T | Promise<T> {
  return runningCaptures.size && !isOurs() ? Promise.all(runningCaptures).then(send) : send();
}

/**
 * Sends a command as a step. Returns what the client has returned, and a promise with the same outcome that settles
 * once the step has ended. That one is for the caller to pass on, so that a rejection that nobody awaits still fails the test.
 */
export function sendAsStep<T>(command: Command, send: () => T): [returned: T, outcome: Promise<Awaited<T>>] {
  const testInfo = runningTestInfo();
  if (!testInfo) {
    const returned = send();
    return [returned, Promise.resolve(returned)];
  }
  const { title, typed, isWait } = command;
  const wait = senders.getStore() as Exclude<Sender, string> | undefined;
  const location = command.location ?? wait?.location ?? lineOfTest(testInfo);
  const step = beginStep(testInfo, { category: 'pw:api', title, location }, wait?.step);
  if (typed && namesPasswordField(title)) noteSecret(typed);
  const passed = (value: Awaited<T>): Awaited<T> => (step.complete({}), value);
  const failed = (error: unknown): never => {
    step.complete({ error: withoutTyped(error, typed) });
    throw error;
  };
  try {
    const returned = senders.run(isWait ? { step, location } : 'client', send);
    return [returned, Promise.resolve(returned).then(passed, failed)];
  } catch (error) {
    return failed(error);
  }
}

/** WebdriverIO's errors can quote a command's arguments. The test gets the real error, and the reports mask it. */
function withoutTyped(error: unknown, typed = ''): unknown {
  const { name, message, stack = '' } = fromThrown(error);
  const quoted = JSON.stringify(typed);
  if (!typed || !message.includes(quoted)) return error;
  noteSecret(typed);
  const hide = (text: string): string => text.replaceAll(quoted, '"***"');
  return Object.assign(new Error(hide(message)), { name, stack: hide(stack) });
}

function noteSecret(typed: string): void {
  // WebDriver writes keys such as Enter as characters of the private use area.
  const text = typed.replace(/[\ue000-\ue05d]/g, '');
  if (!knownPasswords.has(text)) runningAttempt()?.evidence.notePasswords([text]);
}

/** `getElementText` becomes "Get element text". */
export function toWords(name: string): string {
  const words = name.replace(/(?<=[a-z])(?=[A-Z])/g, ' ').toLowerCase();
  return words.charAt(0).toUpperCase() + words.slice(1);
}

export type Method = (this: unknown, ...args: unknown[]) => unknown;

/** Calls no getter, since WebdriverIO's have effects. */
function valueOf(target: object | null, name: string): unknown {
  return (
    target &&
    (Object.getOwnPropertyDescriptor(target, name) ?? { value: valueOf(Reflect.getPrototypeOf(target), name) }).value
  );
}

/** Replaces a method of this one object. The object's keys stay as they are. */
export function wrapMethod(target: object, name: string, wrap: (original: Method) => Method): void {
  const original = valueOf(target, name);
  if (typeof original !== 'function' || !Object.isExtensible(target)) return;
  const enumerable = Object.prototype.propertyIsEnumerable.call(target, name);
  // V8 takes a hundred times as long to change a property of a large object as to delete it and add a new one.
  Reflect.deleteProperty(target, name);
  Reflect.defineProperty(target, name, {
    value: wrap(original as Method),
    configurable: true,
    writable: true,
    enumerable,
  });
}
