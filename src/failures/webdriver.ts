// The errors of selenium-webdriver and WebdriverIO. Each has the kind that the like failure has in Playwright.
import type { TestError } from '../model/error';
import type { FailureKind } from '../model/result';

/** Playwright waits for an element that is missing, replaced, hidden or covered, and then times out. */
const timeoutCodes =
  /^(?:no such (?:element|frame|alert|shadow root)|stale element reference|detached shadow root|element (?:click intercepted|not (?:interactable|selectable))|invalid element state|move target out of bounds|script timeout)$/;
const scriptCodes =
  /^(?:javascript(?: error)?|invalid (?:argument|selector|cookie domain|coordinates)|no such (?:cookie|window)|unexpected alert open|insecure certificate|unable to set cookie|unknown (?:command|method)|unsupported operation)$/;
/** What a driver says under "unknown error", or WebdriverIO inside an error of its own. */
const lostSession =
  /\btab crashed|chrome not reachable|session deleted (?:because of page crash|as the browser has closed)|not connected to DevTools|WebDriverError: (?:invalid session id|A session is either terminated)/;
/** WebdriverIO waits by itself, and then throws an error that has no code. */
const waitOfWebdriverIO =
  /^(?:Can't call \S+ on element with selector .* because element wasn't found|element \(.*\) still .* after \d+ms|waitUntil condition timed out after \d+ms)$|^webdriverio\(middleware\): element did not become interactable|^WebDriverError: Request timed out! .* when running "(?!https?:)/;

/** Undefined for any other error, and for one whose code does not tell its kind. */
export function webDriverKindOf(error: TestError): FailureKind | undefined {
  const { message } = error;
  const code = codeOf(error);
  // Selenium's client says this itself when the test has quit the driver, as if it had closed a page.
  if (code === 'no such session') return message.includes('did you call WebDriver.quit()') ? 'script' : 'browserCrash';
  if (code === 'invalid session id') return 'browserCrash';
  if (timeoutCodes.test(code) || waitOfWebdriverIO.test(message)) return 'timeout';
  if (scriptCodes.test(code) || message.startsWith('WebdriverBidiExeception: ')) return 'script';
  if (lostSession.test(message)) return 'browserCrash';
  return message.startsWith('timeout: WebDriverError: ') ? 'timeout' : undefined;
}

/** The protocol's error code. WebdriverIO makes it the error's name, and Selenium has a class for each. */
function codeOf({ name, message }: TestError): string {
  const ofClass = name.replace(/Error$/, '').replace(/\B[A-Z]/g, ' $&');
  return /^([a-z ]+): WebDriverError: /.exec(message)?.[1] ?? ofClass.toLowerCase();
}

/** WebdriverIO names the command by its path, which holds the id of an element. */
export function withoutElementIds(message: string): string {
  return message.replace(/(?<= when running "(?:element|shadow)\/)[^/"]+/g, '');
}
