import { types } from 'node:util';
import type { MatcherReturnType } from '@playwright/test';
import { aBoolean, aClass, aName, either, isThenable, preview, shape } from '../../input/rules';
import { messageRules, prepare, verdict, type Call, type MessageRequest } from './call';
import { matchThrown } from './thrown';
import type { ThrowMessageOptions } from './types';

const optionsRule = shape<ThrowMessageOptions>({ ...messageRules, type: either(aClass, aName), cause: aBoolean });

export function toThrowMessage(
  call: Call,
  received: unknown,
  ...request: MessageRequest<ThrowMessageOptions>
): MatcherReturnType | Promise<MatcherReturnType> {
  // If the key is unknown, that is the error to report, and not an unhandled rejection after it.
  if (types.isPromise(received)) received.catch(() => {});
  const expected = prepare(call, request, optionsRule);
  const { isNot, promise } = call.state;
  const threw = (thrown: unknown): MatcherReturnType => {
    const { pass, explain } = matchThrown(thrown, expected, request[2] ?? {});
    return verdict(call, 'received', pass, () => explain(isNot));
  };
  const returned = (value: unknown): MatcherReturnType =>
    verdict(
      call,
      'received',
      false,
      () => `${expected.describe()}\n\nNothing was thrown. The result was ${preview(value)}.`,
    );
  const settle = (outcome: unknown): MatcherReturnType | Promise<MatcherReturnType> =>
    isThenable(outcome) ? Promise.resolve(outcome).then(returned, threw) : returned(outcome);

  if (promise === 'rejects' || received instanceof Error || types.isNativeError(received)) return threw(received);
  if (isThenable(received)) return settle(received);
  if (typeof received !== 'function') {
    throw new TypeError(
      `toThrowMessage() must receive a function, a promise or an Error, but received ${preview(received)}. ` +
        'Wrap the call: expect(() => act()).',
    );
  }
  let outcome: unknown;
  try {
    outcome = (received as () => unknown)();
  } catch (thrown) {
    return threw(thrown);
  }
  return settle(outcome);
}
