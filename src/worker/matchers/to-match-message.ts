import type { MatcherReturnType } from '@playwright/test';
import { aString, check, shape } from '../../input/rules';
import { aLocale } from '../../messages';
import { prepare, verdict, type Call } from './call';
import type { MessageOptions } from './types';

const optionsRule = shape<MessageOptions>({ locale: aLocale });

export function toMatchMessage(received: unknown, call: Call<MessageOptions>): MatcherReturnType {
  const expected = prepare(call, optionsRule);
  check(received, aString, 'The value that toMatchMessage() receives');
  const text = received as string;
  return verdict(call, 'received', expected.matches(text), () => expected.explain(text, call.state.isNot));
}
