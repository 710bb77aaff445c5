import { inspect, stripVTControlCharacters } from 'node:util';
import type { TestInfoError } from '@playwright/test';

/** An error as plain data, without ANSI codes. */
export interface TestError {
  /** Such as `TypeError`. `Error` where there is none. */
  name: string;
  message: string;
  stack?: string;
  cause?: TestError;
}

/** One of the things that a matcher of ours found wrong, such as a finding of `toBeLocalized`. */
export interface FailedItem {
  /** As the error's message shows it. A known issue's pattern is tried on this. */
  line: string;
  /** The text that was found. Without its numbers and ids it is the failure's cause, unless there is a `key`. */
  text: string;
  /** The key of the message that the text belongs to. */
  key?: string;
}

/** What a worker knows about an error beyond its message. */
export interface ErrorData {
  /** The assertion's own message. The error's can have more around it, such as the user's message. */
  message: string;
  items?: FailedItem[];
  /** The assertion's values in full: each line of the expected one after "- ", and of the received one after "+ ". */
  diff?: string;
  /** The user gave node:assert a message, which then stands in place of its own. */
  isUsersMessage?: boolean;
  /** `message` is only a line that was added to the error, about what the page shows in place of what was looked for. */
  isPageHint?: boolean;
}

/** Converts an error that Playwright has serialized, whose message starts with its name. */
export function fromPlaywrightError({ message, value, stack, cause }: TestInfoError): TestError {
  const text = stripVTControlCharacters(message ?? value ?? '');
  const [prefix = '', name = 'Error'] = /^((?:[A-Z][\w$]*)?(?:Error|Exception)): ?/.exec(text) ?? [];
  return {
    name,
    message: text.slice(prefix.length),
    ...(stack && { stack: stripVTControlCharacters(stack) }),
    ...(cause && { cause: fromPlaywrightError(cause) }),
  };
}

/** Converts anything that can be thrown. */
export function fromThrown(thrown: unknown, depth = 0): TestError {
  if (!(thrown instanceof Error)) {
    return { name: 'Error', message: typeof thrown === 'string' ? thrown : inspect(thrown) };
  }
  return {
    name: thrown.name || 'Error',
    message: stripVTControlCharacters(String(thrown.message)),
    ...(thrown.stack && { stack: stripVTControlCharacters(thrown.stack) }),
    ...(thrown.cause !== undefined && depth < 10 && { cause: fromThrown(thrown.cause, depth + 1) }),
  };
}

/** Anything that can be thrown, with its stack if it has one. */
export function stackOf(thrown: unknown): string {
  const { message, stack = message } = fromThrown(thrown);
  return stack;
}

/** The errors, each followed by its chain of causes. */
export function withCauses(errors: readonly TestError[]): TestError[] {
  return errors.flatMap((error) => [error, ...withCauses(error.cause ? [error.cause] : [])]);
}

/** The first line of an error, with its name unless that is just `Error`. */
export function headline({ name, message }: TestError): string {
  const [line = ''] = message.trimStart().split('\n', 1);
  return name === 'Error' && line ? line : `${name}: ${line}`;
}
