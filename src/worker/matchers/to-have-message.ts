import { setTimeout as sleep } from 'node:timers/promises';
import { expect, type Locator, type MatcherReturnType } from '@playwright/test';
import { aBoolean, aNumber, check, isObject, rule, shape } from '../../input/rules';
import { aLocale } from '../../messages';
import { prepare, verdict, type Call } from './call';
import { readText } from './element-text';
import type { HaveMessageOptions } from './types';

/** Keeps a text that never stops changing from filling the report with steps. */
const PAUSES = [0, 20, 50, 100];

const aLocator = rule('a locator', (value) => isObject(value) && typeof value.evaluateAll === 'function');
const optionsRule = shape<HaveMessageOptions>({ locale: aLocale, timeout: aNumber(0), useInnerText: aBoolean });

export async function toHaveMessage(received: unknown, call: Call<HaveMessageOptions>): Promise<MatcherReturnType> {
  const expected = prepare(call, optionsRule, 'collapsed');
  check(received, aLocator, 'The value that toHaveMessage() receives');
  const locator = received as Locator;
  const { isNot = false } = call.state;
  const { timeout = call.state.timeout, useInnerText } = call.options;
  const { text, met, failure } = await watchText(
    locator,
    (one) => expected.matches(one) !== isNot,
    timeout,
    useInnerText,
  );
  return verdict(call, 'locator', met !== isNot, () => {
    const heading = `Locator:  ${String(locator)}\nTimeout:  ${timeout}ms`;
    if (text !== undefined) return `${heading}\n${expected.explain(text, isNot)}`;
    return `${heading}\n${expected.describe(isNot)}\n\n${failure}`;
  });
}

interface Watched {
  met: boolean;
  /** The last text, if there was one element to read it from. */
  text?: string;
  /** Playwright's account of the last wait. */
  failure?: string;
}

/**
 * Playwright's own assertions do the waiting, with their strictness and locator handlers. The text is judged here,
 * because a RegExp in the page could neither run an asymmetric matcher nor be kept from backtracking.
 */
async function watchText(
  locator: Locator,
  isMet: (text: string) => boolean,
  timeout: number,
  useInnerText?: boolean,
): Promise<Watched> {
  const deadline = performance.now() + (timeout || Infinity);
  let text: string | undefined;
  for (let round = 0; ; round++) {
    const left = timeout && Math.max(1, Math.ceil(deadline - performance.now()));
    const wait =
      text === undefined
        ? expect(locator, 'Wait for the element').toBeAttached({ timeout: left })
        : expect(locator, 'Wait for its text to change').not.toHaveText(text, { timeout: left, useInnerText });
    const failure = await wait.then(() => undefined, reasonOf);
    text = await readText(locator, useInnerText);
    if (text !== undefined && isMet(text)) return { met: true, text };
    if (failure || performance.now() >= deadline)
      return { met: false, text, failure: failure ?? 'The element went away.' };
    await sleep(PAUSES[round] ?? PAUSES.at(-1));
  }
}

/** The part of a failed wait that tells why: no element, several, or a closed page. */
function reasonOf(error: Error): string {
  const start = error.message.search(/^Error: /m);
  return error.message.slice(Math.max(start, 0));
}
