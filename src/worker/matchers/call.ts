import type { ExpectMatcherState, MatcherReturnType } from '@playwright/test';
import { check, isObject, oneOf, rule, type Rule, type Rules } from '../../input/rules';
import { aLocale, expectMessage, type ExpectedMessage, type MessageArgs, type Messages } from '../../messages';
import type { MessageOptions } from './types';

/** One call of a matcher. */
export interface Call {
  name: string;
  state: ExpectMatcherState;
  messages: Messages;
}

/** What a matcher for one message is given. */
export type MessageRequest<Options> = [key: string, args?: MessageArgs, options?: Options];

export const messageRules: Rules<MessageOptions> = { locale: aLocale, markup: oneOf('rendered', 'text') };

export const aLocator = rule('a locator', (value) => isObject(value) && typeof value.evaluateAll === 'function');

/** The messages that the options ask for. Throws if they are bad. */
export function messagesFor({ name, messages }: Call, options: MessageOptions, optionsRule: Rule): Messages {
  check(options, optionsRule, `${name}(options)`);
  return options.locale ? messages.forLocale(options.locale) : messages;
}

/** Throws, and so fails under `.not` too, for bad options, an unknown key and a malformed pattern. */
export function prepare(
  call: Call,
  [key, args, options = {}]: MessageRequest<MessageOptions>,
  optionsRule: Rule,
  comparison?: 'collapsed' | 'contained',
): ExpectedMessage {
  return expectMessage(messagesFor(call, options, optionsRule), key, args, comparison, options.markup);
}

/** `pass` says whether the subject has the message, whatever `.not` asks for. */
export function verdict(
  { name, state }: Call,
  subject: string,
  pass: boolean,
  explain: () => string,
  parameter = 'key',
): MatcherReturnType {
  const chain = [state.promise, state.isNot && 'not', name].filter(Boolean).join('.');
  return { name, pass, message: () => `expect(${subject}).${chain}(${parameter}) failed\n\n${explain()}` };
}
