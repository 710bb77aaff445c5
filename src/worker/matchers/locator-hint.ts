// `messages.text` and `pattern` write dates and numbers as Node does. This explains a locator that fails because of it.
import type { Page } from '@playwright/test';
import { formatting, type FormattedText } from '../../messages';
import { quote } from '../../messages/base/quote';
import { obtain } from '../../model/collections';
import { unreported } from '../../playwright/unreported';
import type { Attempt } from '../attempt';
import { runningAttempt } from '../current';
import { addFailureHint, type Failure } from '../failure-hints';

const givenTo = new WeakMap<Attempt, Map<string, FormattedText>>();

/** From now on, remembers the texts with a date or number that each test gets from `messages`. */
export function followFormattedTexts(): void {
  formatting.onText = (formatted) => {
    const attempt = runningAttempt();
    if (!attempt) return;
    if (!givenTo.has(attempt)) addFailureHint((failure) => hintFor(failure, [...givenTo.get(attempt)!.values()]));
    obtain(givenTo, attempt, () => new Map()).set(String(formatted.text), formatted);
  };
}

async function hintFor({ page, call }: Failure, given: FormattedText[]): Promise<string | undefined> {
  const { withBrowserLocaleData } = require('./browser-locale-data') as typeof import('./browser-locale-data');
  const parameters = lettersAndDigits(stringsIn(call.params).join(''));
  for (const { key, text, writeWith } of given.filter((one) => parameters.includes(lettersAndDigits(one.text)))) {
    const inBrowser = await withBrowserLocaleData(page, writeWith);
    if (!inBrowser || (await shows(page, text)) || !(await shows(page, inBrowser))) continue;
    const difference = typeof text === 'string' ? `: ${quote(String(inBrowser))}, not ${quote(text)}` : '';
    return (
      `Localization: The page has the message "${key}", but the browser writes its date or number differently ` +
      `from Node${difference}. The methods of "messages" know only Node's way. ` +
      'Find the element without this text, and check it with toHaveMessage().'
    );
  }
  return undefined;
}

function stringsIn(value: unknown): string[] {
  if (typeof value === 'string') return [value];
  const isData = Array.isArray(value) || (value && Object.getPrototypeOf(value) === Object.prototype);
  return isData ? Object.values(value as object).flatMap(stringsIn) : [];
}

/** What stays of a text or a pattern however a selector quotes and escapes it. */
function lettersAndDigits(text: string | RegExp): string {
  return (typeof text === 'string' ? text : text.source).replace(/\\[nrt]|[^\p{L}\p{N}]/gu, '');
}

async function shows(page: Page, text: string | RegExp): Promise<boolean> {
  const methods = ['getByText', 'getByLabel', 'getByPlaceholder', 'getByTitle', 'getByAltText'] as const;
  const locators = page.frames().map((frame) => methods.map((name) => frame[name](text)).reduce((a, b) => a.or(b)));
  const counts = await unreported(page, () => Promise.all(locators.map((locator) => locator.count())));
  return counts.some(Boolean);
}
