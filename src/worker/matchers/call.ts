import type { ExpectMatcherState, MatcherReturnType } from '@playwright/test';
import { check, type Rule } from '../../input/rules';
import { expectMessage, type ExpectedMessage, type MessageArgs, type Messages } from '../../messages';
import type { MessageOptions } from './types';

/** One call of a matcher. */
export interface Call<Options extends MessageOptions> {
  name: string;
  state: ExpectMatcherState;
  messages: Messages;
  key: string;
  args?: MessageArgs;
  options: Options;
}

/** Throws, and so fails under `.not` too, for bad options, an unknown key and a malformed pattern. */
export function prepare(call: Call<MessageOptions>, rule: Rule, comparison?: 'collapsed'): ExpectedMessage {
  const { name, messages, key, args, options } = call;
  check(options, rule, `${name}(options)`);
  return expectMessage(options.locale ? messages.forLocale(options.locale) : messages, key, args, comparison);
}

/** `pass` says whether the subject has the message, whatever `.not` asks for. */
export function verdict(
  call: Call<MessageOptions>,
  subject: string,
  pass: boolean,
  explain: () => string,
): MatcherReturnType {
  const { name, state } = call;
  const chain = [state.promise, state.isNot && 'not', name].filter(Boolean).join('.');
  return { name, pass, message: () => `expect(${subject}).${chain}(key) failed\n\n${explain()}` };
}
