import type { Markup } from '../markup/readings';
import type { Comparison } from '../match/comparison';
import { expectationOf } from './messages';
import type { MessageArgs, MessageKey, Messages } from '../base/types';

/** What a matcher needs of a message. */
export interface ExpectedMessage {
  matches(text: string): boolean;
  /** Key, locale, source, both texts, and what the received one is instead. */
  explain(text: string, isNot?: boolean): string;
  /** The same where there is no text to compare. */
  describe(isNot?: boolean): string;
}

const explanations = (): typeof import('../verdict/explain') =>
  require('../verdict/explain') as typeof import('../verdict/explain');

/** Throws for an unknown key, a malformed pattern, and an expectation that could not fail. */
export function expectMessage(
  messages: Messages,
  key: MessageKey,
  args?: MessageArgs,
  comparison?: Comparison,
  markup?: Markup,
): ExpectedMessage {
  const expectation = expectationOf(messages, key, args, comparison, markup).assertMeaningful();
  return {
    matches: (text) => expectation.decide(text),
    explain: (text, isNot) => explanations().explain(expectation, text, isNot),
    describe: (isNot) => explanations().describeExpected(expectation, isNot).join('\n'),
  };
}
