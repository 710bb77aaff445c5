import type { LocaleData } from '../base/locales';
import type { Expectation } from '../verdict/expectation';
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
  /** The same message with its dates in this zone, unless its source names one. */
  inTimeZone(timeZone: string): ExpectedMessage;
  /** The same message, which also accepts its dates and numbers as these locale data write them. */
  orWith(localeData: LocaleData): ExpectedMessage;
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
  return toExpected(expectationOf(messages, key, args, comparison, markup).assertMeaningful());
}

function toExpected(expectation: Expectation, localeData?: LocaleData): ExpectedMessage {
  // Only a text that Node's locale data do not explain needs the others.
  const other = (): Expectation | undefined => localeData && expectation.formattedWith({ localeData });
  return {
    matches: (text) => expectation.matchesOrRefuses(text) || (other()?.matches(text) ?? false),
    explain: (text, isNot) => explanations().explain(expectation, text, isNot, other()),
    inTimeZone: (timeZone) => toExpected(expectation.inTimeZone(timeZone), localeData),
    orWith: (data) => toExpected(expectation, data),
    describe: (isNot) => explanations().describeExpected(expectation, isNot).join('\n'),
  };
}
