import type { MatcherReturnType } from '@playwright/test';
import { aString, check, shape } from '../../input/rules';
import { messageRules, prepare, verdict, type Call, type MessageRequest } from './call';
import type { MessageOptions } from './types';

const optionsRule = shape<MessageOptions>(messageRules);

export function toMatchMessage(
  call: Call,
  received: unknown,
  ...request: MessageRequest<MessageOptions>
): MatcherReturnType {
  const expected = prepare(call, request, optionsRule);
  check(received, aString, 'The value that toMatchMessage() receives');
  const text = received as string;
  return verdict(call, 'received', expected.matches(text), () => expected.explain(text, call.state.isNot));
}
