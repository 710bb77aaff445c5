import { aBoolean, check, oneOf, shape } from '../input/rules';
import { toText } from '../model/json';
import { withoutOwnFrames } from '../playwright/call-site';
import { runningAttempt } from './current';

export interface LogOptions {
  /** The reports mark a line of the level `'warn'`. The test still passes. Default: `'info'`. */
  level?: 'info' | 'warn';
  /** Adds a picture of the current driver or page. Await the call, so that the picture shows this moment. */
  screenshot?: boolean;
}

const optionsRule = shape<LogOptions>({ level: oneOf('info', 'warn'), screenshot: aBoolean });

/**
 * Adds a line to the running test's `logs` and to the reports; TestNG's `Reporter.log`. Outside a test it prints.
 *
 * @example
 * log(`Ordered ${quantity} of ${sku}`);
 * log('The price has changed', { level: 'warn' });
 * await log('The cart before paying', { screenshot: true });
 */
export function log(text: string, options: LogOptions & { screenshot: true }): Promise<void>;
export function log(text: string, options?: LogOptions & { screenshot?: false }): void;
export function log(text: string, options: LogOptions): Promise<void> | void;
export function log(text: string): void;
export function log(text: string, ...rest: unknown[]): Promise<void> | void {
  // In `lines.forEach(log)`, an index and the list follow the text.
  const [given = {}, ...others] = typeof rest[0] === 'number' && Array.isArray(rest[1]) ? [] : rest;
  try {
    if (others.length) throw new Error('log takes one text and its options. Put the other values into the text.');
    check(given, optionsRule, 'log: options');
  } catch (error) {
    throw withoutOwnFrames(error);
  }
  const { level = 'info', screenshot = false } = given as LogOptions;
  const attempt = runningAttempt();
  if (!attempt) {
    console.log(text);
    return screenshot ? Promise.resolve() : undefined;
  }
  attempt.log(toText(text));
  if (level === 'info' && !screenshot) return;
  const { addLogDetail } = require('./evidence/log-detail') as typeof import('./evidence/log-detail');
  const added = addLogDetail(attempt, level, screenshot);
  return screenshot ? added : undefined;
}
