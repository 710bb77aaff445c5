// How Playwright words an error: its own words first, and then a call log that tells what the call went through.
import type { Range } from '../model/range';

const logStart = /\n(?:Call log|Browser logs):|\n={5,} logs/;
/** Also the "Call Log" of `expect.poll` and `toPass`, and the body of a response. */
const appendixStart = /\n(?:Call log|Browser logs|Response text):|\n={5,} logs/i;

/** An error's own words. Its call log quotes locators and page content, which can hold any text. */
export function withoutCallLog(message: string): string {
  return message.split(logStart, 1)[0]!.trim();
}

/** The message up to its call log, or up to the response that it quotes. */
export function withoutAppendix(message: string): string {
  return message.split(appendixStart, 1)[0]!;
}

/** The matcher or the call, such as `expect(locator).toHaveText` or `locator.click`. */
export function callIn(words: string): string {
  return /^expect(?:\.\w+)?\(.*?\)(?:\.\w+)+|^[a-z]\w*\.[\w$]+(?=: )/m.exec(words)?.[0] ?? '';
}

/** A quoted stack or code frame, the elements of a strict-mode violation, and how long an assertion waited. */
export const asideLine = /^(?: {4,}at | +>? *\d* \|| +\d+\) <| +\.\.\.$|Timeout: )/;

/** The words by which an error shows what happened. */
export const phrases = {
  failedMatcher: /^expect(?:\.\w+)?\(.*\)\.(?:\w+\.)*\w+\(/m,
  failedCall: /^(?:page|locator|frame|elementHandle|browser\w*|apiRe\w+|keyboard|mouse)\.[\w$]+: /,
  strictMode: /^(?:[\w.]+: )*strict mode violation/m,
  workerCrash: /^worker process exited unexpectedly/,
  browserCrash: /\b(?:Page|Target) crashed|page crashed!|Browser (?:closed\.|has disconnected)/,
  /** Also what a test gets for using a page that it closed itself, or that its timeout closed. */
  closedTarget: /Target (?:page, context or browser has been )?closed|Browser has been closed/,
  abortedRequest: /(?<=^Error: (?:apiRe\w+\.\w+: |route\.fetch: )?)aborted$/m,
  skipped: /^Test is skipped:/,
};

/** Where an error says that a locator has several elements, and where it lists each. A long list ends in "...". */
export function strictModeViolationIn(message: string): { heading: Range; elements: Range[] } | undefined {
  const found = /^((?:[\w.]+: )*strict mode violation.*)((?:\n {4}(?:\d+\) .*|\.\.\.))+)/dm.exec(
    withoutAppendix(message),
  );
  if (!found) return undefined;
  const [, heading, [start]] = found.indices as [Range, Range, Range];
  const lines = [...found[2]!.matchAll(/\S.*/g)];
  return { heading, elements: lines.map(({ index, 0: line }) => [start + index, start + index + line.length]) };
}

export interface CallLog {
  /** The locator, the method and URL, or whatever else was waited for. */
  asked?: string;
  /** The first line that says what was waited for. */
  firstWait?: string;
  /** The line with the URL of a navigation or a request. */
  address?: string;
  /** What last kept an action from its element, or else that the element was found. */
  lastState?: string;
  /** Of the last response. */
  status?: string;
}

const question = /^[ -]*(?:waiting for (.+)|navigating to "(.+?)"|→ (\w+ \S+))/m;
const element = /^[ -]*waiting for ((?:locator|getBy|frameLocator).+)/gm;
/** What keeps an action from its element. */
const obstacle =
  /element (?:is not \w+|is outside|is inert|was detached)|intercepts pointer events|did not find some options|option being selected is not enabled/g;

export function readCallLog(message: string): CallLog {
  // A response's text can stand before or after the log.
  const [log = ''] = /\n(?:Call log:|={5,} logs)[^]*?(?=\nResponse text:|$)/.exec(message.slice(0, 200_000)) ?? [];
  return {
    // A drag waits for two elements, and is stuck on the last.
    asked: [...log.matchAll(element)].at(-1)?.[1] ?? question.exec(log)?.slice(1).find(Boolean),
    firstWait: /^ *- waiting for .*/m.exec(log)?.[0],
    address: /^ *- (?:navigating to|→ \w+) (.*)/m.exec(log)?.[1],
    lastState: (log.match(obstacle) ?? log.match(/locator resolved/))?.at(-1),
    status: [...log.matchAll(/^[ -]*← (\d{3})/gm)].at(-1)?.[1],
  };
}

/** A call log tells what the page went through, such as a spinner. Only the state that it ended in is the failure. */
export function withoutEarlierTries(message: string): string {
  const [, head, log] = /^([^]*?\nCall log:\n)([^]*)$/.exec(message) ?? [];
  if (!head || !log) return message;
  if (log.includes('- unexpected value ')) {
    const [start, ...tries] = log.split(/^(?=[ \d×-]*locator resolved to )/m);
    return head + start + (head.includes('element(s) not found') ? '' : (tries.at(-1) ?? ''));
  }
  const last = log.match(obstacle)?.at(-1);
  const lines = log.split('\n').filter((line) => (line.match(obstacle)?.[0] ?? last) === last);
  return head + lines.join('\n');
}

/** What Playwright prints for every failure of a kind, and which therefore tells none from another. */
export const boilerplate = new RegExp(
  [
    /^Timeout: +\d+ms$/,
    / with timeout \d+ms$/,
    /Timeout \d+ms exceeded while waiting on the predicate/,
    // In the error of the call that the test hung on. The test's own error begins with it.
    /(?<=: |- )Test timeout of \d+ms exceeded\.?/,
    /^(?:Locator|Expected|Received|Call [Ll]og)\b(?: string| substring| pattern)?:/,
    /(?<=^ +- )(?:waiting for\b|Expect "[\w. ]+")/,
    /\b(?:Array|Object) (?=\{$|\[$)/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'gm',
);

const headlineOrLabel = /^.*|(?<=\n)expect\(.*|Matcher error|Call log|waiting for|strict mode|Timeout \d+ms/g;
const quotedOrJoint = /(['"`].*['"`]|\(\/.*\/|\w+:\/\/\S+)|\b\w|\B[A-Z]|(?<=[Tt]ime)out/g;

/**
 * Puts a filler into an error's own wording: before it, between its words, and inside names such as `toEqual`. What it
 * quotes stays whole. So a pattern that still matches holds no more of that wording than one common word.
 */
export function withWordingBroken(message: string): string {
  const breakUp = (wording: string): string =>
    wording.replace(quotedOrJoint, (found, quoted?: string) => quoted ?? `x ${found}`);
  return message.replace(headlineOrLabel, breakUp).replace(/^(?:Expected|Received)\b|- Expect "[\w. ]+"/gm, 'x');
}
