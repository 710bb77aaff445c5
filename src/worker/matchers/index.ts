import { expect as base, type Expect, type ExpectMatcherState } from '@playwright/test';
import type { MessageArgs, Messages } from '../../messages';
import { isInUnawaitedPoll } from '../../playwright/unawaited-poll';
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
      const result = matcher(received, { name, state: this, messages: currentMessages(), key, args, options });
      if (!(result instanceof Promise) || !isInUnawaitedPoll()) return result;
      result.catch(() => {});
      throw new Error(`expect.poll() of this Playwright does not wait for ${name}(). Use await expect(…).${name}().`);
    };
  return base.extend({
    toThrowMessage: bind('toThrowMessage', toThrowMessage),
    toMatchMessage: bind('toMatchMessage', toMatchMessage),
    toHaveMessage: bind('toHaveMessage', toHaveMessage),
  });
}
