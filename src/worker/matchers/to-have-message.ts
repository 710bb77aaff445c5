import type { Locator, MatcherReturnType } from '@playwright/test';
import { aBoolean, aNumber, check, listOf, rule, shape } from '../../input/rules';
import type { ExpectedMessage } from '../../messages';
import { timeZoneOf } from '../../playwright/context-options';
import { aLocator, messageRules, messagesFor, prepare, verdict, type Call, type MessageRequest } from './call';
import { watchTexts } from './element-text';
import type { HaveMessageOptions, ListedMessage } from './types';

const optionsRule = shape<HaveMessageOptions>({ ...messageRules, timeout: aNumber(0), useInnerText: aBoolean });
const listRule = listOf(
  rule(
    'a key or [key, args]',
    (item) => typeof item === 'string' || (Array.isArray(item) && typeof item[0] === 'string' && item.length <= 2),
  ),
);

function elementMatcher(comparison: 'collapsed' | 'contained') {
  return (call: Call, received: unknown, ...request: MessageRequest<HaveMessageOptions>): Promise<MatcherReturnType> =>
    matchElement(call, received, request, comparison);
}

export const toHaveMessage = elementMatcher('collapsed');
export const toContainMessage = elementMatcher('contained');

async function matchElement(
  call: Call,
  received: unknown,
  request: MessageRequest<HaveMessageOptions>,
  comparison: 'collapsed' | 'contained',
): Promise<MatcherReturnType> {
  const expected = prepare(call, request, optionsRule, comparison);
  const { isNot } = call.state;
  return matchTexts(call, received, request[2], {
    isList: false,
    expected: [expected],
    explain: ([one], texts) => (texts ? one!.explain(texts[0]!, isNot) : one!.describe(isNot)),
  });
}

export async function toHaveMessages(
  call: Call,
  received: unknown,
  list: readonly ListedMessage[],
  options: HaveMessageOptions = {},
): Promise<MatcherReturnType> {
  messagesFor(call, options, optionsRule);
  check(list, listRule, 'toHaveMessages(list)');
  const expected = list.map((item) => {
    const [key, args] = typeof item === 'string' ? [item] : item;
    return prepare(call, [key, args, options], optionsRule, 'collapsed');
  });
  return matchTexts(call, received, options, {
    isList: true,
    expected,
    explain: (all, texts) => explainList(all, texts ?? [], call.state.isNot),
  });
}

interface TextExpectation {
  isList: boolean;
  /** One for each element. */
  expected: ExpectedMessage[];
  explain(expected: ExpectedMessage[], texts?: string[]): string;
}

async function matchTexts(
  call: Call,
  received: unknown,
  options: HaveMessageOptions | undefined,
  expectation: TextExpectation,
): Promise<MatcherReturnType> {
  check(received, aLocator, `The value that ${call.name}() receives`);
  const locator = received as Locator;
  const { isNot = false } = call.state;
  const { timeout = call.state.timeout, useInnerText } = options ?? {};
  const { isList } = expectation;
  // The test may have made the page's context itself, with another zone than its own.
  const timeZone = timeZoneOf(locator.page().context());
  const expected = expectation.expected.map((one) => (timeZone ? one.inTimeZone(timeZone) : one));
  const inBrowser = <Result>(compute: (all: ExpectedMessage[]) => Result): Promise<Result | undefined> => {
    const { withBrowserLocaleData } = require('./browser-locale-data') as typeof import('./browser-locale-data');
    return withBrowserLocaleData(locator.page(), (data) => compute(expected.map((one) => one.orWith(data))));
  };
  const isMet = async (texts: string[]): Promise<boolean> => {
    if (texts.length !== expected.length) return isNot;
    // No short cut at the first mismatch, so that one question to the browser serves the whole list.
    const allMatch = (all: ExpectedMessage[]): boolean =>
      !all.map((one, at) => one.matches(texts[at]!)).includes(false);
    // Without the browser's answer we cannot know, so neither the assertion nor its negation is met.
    return (allMatch(expected) || (await inBrowser(allMatch))) === !isNot;
  };
  const { texts, met, failure } = await watchTexts(locator, isMet, { isList, timeout, useInnerText });
  const explanation = !met && texts ? await inBrowser((all) => expectation.explain(all, texts)) : undefined;
  const explain = (): string =>
    `Locator:  ${String(locator)}\nTimeout:  ${timeout}ms\n${explanation ?? expectation.explain(expected, texts)}${texts ? '' : `\n\n${failure}`}`;
  return verdict(call, 'locator', met !== isNot, explain, isList ? 'list' : 'key');
}

/** Beyond these, one missing element would fill the screen with the shifted rest. */
const MAX_EXPLAINED = 3;

function explainList(expected: ExpectedMessage[], texts: string[], isNot: boolean): string {
  const differing = Array.from({ length: Math.max(expected.length, texts.length) }, (_, at) => at).filter(
    (at) => isNot || texts[at] === undefined || !expected[at]?.matches(texts[at]),
  );
  const sections = differing.slice(0, MAX_EXPLAINED).map((at) => {
    const [message, text] = [expected[at], texts[at]];
    if (!message) return `Element ${at + 1} is one too many:\nReceived: ${JSON.stringify(text)}`;
    if (text === undefined) return `Element ${at + 1} is missing:\n${message.describe()}`;
    return `Element ${at + 1}:\n${message.explain(text, isNot)}`;
  });
  const rest = differing.length > MAX_EXPLAINED ? [`And ${differing.length - MAX_EXPLAINED} more.`] : [];
  return [`Elements: ${texts.length}, for a list of ${expected.length}`, ...sections, ...rest].join('\n\n');
}
