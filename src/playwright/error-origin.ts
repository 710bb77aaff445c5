// Playwright marks a failed assertion, but not a matcher that was misused or a call that went wrong. Those show only in
// how they are worded and where they were thrown.
import path from 'node:path';
import { parsePageError } from './evaluate-error';

const CALL = /^\w+\.[\w$]+: /;
/** What `failOnStatusCode` throws is the application's answer. */
const BAD_STATUS = /^apiRequestContext\.\w+: \d{3} /;
const LOST_PAGE = /^\w+\.\w+: (?:Target (?:page, context|crashed)|Execution context was destroyed|Frame was detached)/;
/** The frame that calls a matcher, now and in 1.58. The function that `expect.poll` calls has neither. */
const IN_MATCHER = /\binvokeMatcher \(|\bexpectBundleImpl\.js:/;
const IN_PLAYWRIGHT = /node_modules[\\/]playwright(?:-core)?[\\/]/;

/** Whether Playwright, a matcher or this package raised the error, and not code that the test exercises. */
export function isFromTestTools(error: Error): boolean {
  const { message, name, stack = '' } = error;
  if (BAD_STATUS.test(message)) return false;
  if ('matcherResult' in error || /\nCall log:\n/.test(message) || LOST_PAGE.test(message)) return true;
  if (parsePageError(message)) return name === 'TimeoutError';
  // Playwright rewrites the stack of a failed call, which then lacks the error's name.
  if (CALL.test(message) && (!stack || stack.startsWith(message))) return true;

  // An `async` frame only waits for the code that threw.
  const frames: string[] = String(stack).match(/^ {4}at (?!async ).*/gm) ?? [];
  const isTool = (frame: string): boolean => IN_PLAYWRIGHT.test(frame) || frame.includes(__dirname + path.sep);
  // A library throws for whoever called it.
  const thrower = frames.find((frame) => isTool(frame) || !frame.includes('node_modules'));
  return (!!thrower && isTool(thrower)) || frames.some((frame) => IN_MATCHER.test(frame));
}
