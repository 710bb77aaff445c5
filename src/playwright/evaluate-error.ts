/** An error that code in the browser threw, as Playwright reports it in the test. */
export interface PageError {
  /** Such as `TypeError`. Missing where the page threw something that is not an Error. */
  name?: string;
  message: string;
}

const CALL = /^\w+\.(?:evaluate(?:All|Handle)?|\$\$?eval|waitForFunction): /;
// Chromium's frames, then Firefox's.
const STACK = /(?:\n {4}at .*)+\n?$|(?:\n.*@(?:debugger eval code|\w+:\/\/).*)+\n?$/;

/**
 * Playwright rethrows such an error as one message: the call, the error's name, its message and the browser's stack,
 * as in "page.evaluate: TypeError: No cart\n    at eval (…)". Returns `undefined` for any other message.
 */
export function parsePageError(message: string): PageError | undefined {
  if (!CALL.test(message)) return undefined;
  const described = message.replace(CALL, '');
  const text = described.replace(STACK, '');
  // Without a stack, "Name: " may be the start of a thrown string.
  const named = text === described ? /^(\w*(?:Error|Exception)): / : /^([\w$]+)(?:: |$)/;
  const [prefix = '', name] = named.exec(text) ?? [];
  return { name, message: text.slice(prefix.length) };
}
