import type { BrowserContext, Page } from '@playwright/test';
import { RemoteLocaleData, type Answer, type Question } from '../../messages/locale-data';
import { obtain } from '../../model/collections';
import { unreported } from '../../playwright/unreported';

// Each context has a time zone of its own, and its pages may bring a polyfill of Intl.
const known = new WeakMap<BrowserContext, RemoteLocaleData>();

/**
 * Computes something from dates and numbers as a page's browser writes them, and asks it for those that are missing.
 * The result is `undefined` if the page does not answer, because it has closed or keeps navigating.
 */
export function withBrowserLocaleData<Result>(
  page: Page,
  compute: (data: RemoteLocaleData) => Result,
): Promise<Result | undefined> {
  const data = obtain(known, page.context(), () => new RemoteLocaleData());
  const ask = (questions: Question[]): Promise<Answer[]> =>
    unreported(page, () => page.evaluate(answerInPage, questions)).then(toAnswers);
  // A navigation ends a call, and the next page can answer as well.
  return data.settle(
    () => compute(data),
    (questions) => ask(questions).catch(() => ask(questions).catch(() => undefined)),
  );
}

/** Playwright is slow to carry thousands of small objects, so each text comes as one string of types and values. */
function toAnswers(answers: (string[] | null)[]): Answer[] {
  const toParts = (text: string): NonNullable<Answer>[number] =>
    Array.from(text.matchAll(/\uf8f1(\w+) ([^\uf8f1]*)/g), ([, type, value]) => ({ type: type!, value: value! }));
  return answers.map((texts) => texts && texts.map(toParts));
}

/** Runs in the browser, so it can use nothing from outside. */
function answerInPage(questions: Question[]): (string[] | null)[] {
  return questions.map(({ type, locale, options, unit, values }) => {
    try {
      const format = new (Intl[type] as typeof Intl.RelativeTimeFormat)(locale, options);
      // Under page.clock, the time 0 would be taken for no time, and so for the present.
      const given = type === 'DateTimeFormat' ? values.map((time) => new Date(time as number)) : values;
      return given.map((value) =>
        format
          .formatToParts(value as number, unit as 'day')
          .map((part) => `\uf8f1${part.type} ${part.value}`)
          .join(''),
      );
    } catch {
      return null;
    }
  });
}
