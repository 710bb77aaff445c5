import type { ExpectMatcherState, MatcherReturnType } from '@playwright/test';
import { isInUnawaitedPoll } from '../../playwright/unawaited-poll';
import { currentMessages } from '../current-messages';
import type { Call } from './call';
import { followFormattedTexts } from './locator-hint';
import { toContainMessage, toHaveMessage, toHaveMessages } from './to-have-message';
import { toMatchMessage } from './to-match-message';
import { toThrowMessage } from './to-throw-message';
import type { BeLocalizedOptions } from './types';

export { explainThrownMismatch, thrownMessage } from './thrown';
export type * from './types';

followFormattedTexts();

function bind<Given extends unknown[], Result>(
  name: string,
  matcher: (call: Call, received: unknown, ...given: Given) => Result,
): (this: ExpectMatcherState, received: unknown, ...given: Given) => Result {
  return function (received, ...given) {
    const result = matcher({ name, state: this, messages: currentMessages() }, received, ...given);
    if (!(result instanceof Promise) || !isInUnawaitedPoll()) return result;
    result.catch(() => {});
    throw new Error(`expect.poll() of this Playwright does not wait for ${name}(). Use await expect(…).${name}().`);
  };
}

// Every worker loads this file, and few tests need all that is behind this one.
function lazyToBeLocalized(call: Call, received: unknown, options?: BeLocalizedOptions): Promise<MatcherReturnType> {
  const { toBeLocalized } = require('./to-be-localized') as typeof import('./to-be-localized');
  return toBeLocalized(call, received, options);
}

/** For `expect.extend`. */
export const matchers = {
  toThrowMessage: bind('toThrowMessage', toThrowMessage),
  toMatchMessage: bind('toMatchMessage', toMatchMessage),
  toHaveMessage: bind('toHaveMessage', toHaveMessage),
  toHaveMessages: bind('toHaveMessages', toHaveMessages),
  toContainMessage: bind('toContainMessage', toContainMessage),
  toBeLocalized: bind('toBeLocalized', lazyToBeLocalized),
};
