// Adds to the error of a failed locator or assertion what only a look at the page can tell.
import type { Page } from '@playwright/test';
import {
  closesPages,
  frameOf,
  interceptEveryConnection,
  withFailure,
  type Call,
  type Interceptor,
} from '../playwright/intercepted-calls';
import type { Attempt } from './attempt';
import { latest } from './current';

export interface Failure {
  page: Page;
  call: Call;
  /** What Playwright has said. Empty for a call that still waits when its test has timed out. */
  message: string;
}

/** Gives lines for the call's log. If it throws or takes long, it is left out. */
export type FailureHint = (failure: Failure) => Promise<string | string[] | undefined>;

const MAX_WAIT = 3000;

const hints = new WeakMap<Attempt, Set<FailureHint>>();
/** The calls that are under way, with their hints if their page had to be read before it closed. */
const waiting = new Map<Call, Promise<string[]> | undefined>();

/** For the rest of the running attempt. No call is followed until the first hint is added. */
export function addFailureHint(hint: FailureHint): void {
  const { attempt } = latest;
  if (!attempt) return;
  hints.set(attempt, (hints.get(attempt) ?? new Set()).add(hint));
  interceptEveryConnection(attempt.playwright, addHints);
}

const addHints: Interceptor = (call, send) => {
  if (closesPages(call) && waiting.size && latest.attempt?.testInfo.status === 'timedOut') {
    // A test that times out leaves its call waiting, which fails only when its page is gone.
    for (const [one, lines] of waiting) waiting.set(one, lines ?? hintsFor(one, ''));
    return Promise.all([...waiting.values()] as Promise<string[]>[]).then(() => send());
  }
  if (call.isInternal || !(call.params.selector || call.method === 'expect')) return send();
  waiting.set(call, undefined);
  const explained = withFailure(call, send(), async (failure) =>
    failure.append(await (waiting.get(call) ?? hintsFor(call, failure.text))),
  );
  return explained.finally(() => waiting.delete(call));
};

async function hintsFor(call: Call, message: string): Promise<string[]> {
  const page = frameOf(call)?.page();
  const own = latest.attempt && hints.get(latest.attempt);
  if (!page || page.isClosed() || !own) return [];
  let timer: NodeJS.Timeout | undefined;
  const tooLate = new Promise<undefined>((resolve) => (timer = setTimeout(resolve, MAX_WAIT, undefined)));
  const lines = [...own].map((hint) => Promise.race([hint({ page, call, message }).catch(() => undefined), tooLate]));
  const found = (await Promise.all(lines).finally(() => clearTimeout(timer))).flatMap((one) => one ?? []);
  for (const line of found) latest.attempt?.tellRunner({ errorData: { message: line, isPageHint: true } });
  return found;
}
