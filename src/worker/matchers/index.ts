import { expect as base, type Expect, type ExpectMatcherState } from '@playwright/test';
import type { MessageArgs, Messages } from '../../messages';
import type { Call } from './call';
import { toHaveMessage } from './to-have-message';
import { toMatchMessage } from './to-match-message';
import { toThrowMessage } from './to-throw-message';

export { explainThrownMismatch, thrownMessage } from './thrown';
export type * from './types';

/** Playwright's `expect` with the message matchers. `currentMessages` is asked at each call of one. */
export function createExpect(currentMessages: () => Messages): Expect {
  const bind = <Result>(name: string, matcher: (received: unknown, call: Call<object>) => Result) =>
    function (this: ExpectMatcherState, received: unknown, key: string, args?: MessageArgs, options = {}): Result {
      return matcher(received, { name, state: this, messages: currentMessages(), key, args, options });
    };
  return base.extend({
    toThrowMessage: bind('toThrowMessage', toThrowMessage),
    toMatchMessage: bind('toMatchMessage', toMatchMessage),
    toHaveMessage: bind('toHaveMessage', toHaveMessage),
  });
}
