import { expectMessage } from '../../../src/messages';
import { withBrowserLocaleData } from '../../../src/worker/matchers/browser-locale-data';
import { expect, test } from './folders';

const STYLES = ['short', 'medium', 'long', 'full'];
const FORMATS = {
  ...Object.fromEntries(
    ['date', 'time'].flatMap((kind) => STYLES.map((style) => [kind + style, `{x, ${kind}, ${style}}`])),
  ),
  number: '{x, number}',
  integer: '{x, number, integer}',
  percent: '{x, number, percent}',
  currency: '{x, number, ::currency/EUR}',
  compact: '{x, number, ::compact-short}',
  plural: '{x, plural, other {#}}',
};
const TEXTS = Object.fromEntries(Object.entries(FORMATS).map(([key, format]) => [key, `[${format}]`]));

// None of these is among the samples that the first question about a format has.
const DATES = ['2030-09-04T15:30:07Z', '2027-04-01T21:01:59Z', '1999-12-31T03:45:00Z'].map(Date.parse);
const NUMBERS = [-9876.54, 7654321, 0.87];

/** Runs in the page. A locale counts if the browser has data for exactly it. */
function supportedLocales() {
  const letters = [...'abcdefghijklmnopqrstuvwxyz'];
  const pairs = letters.flatMap((first) => letters.map((second) => first + second));
  const codes = [...pairs, ...pairs.flatMap((pair) => letters.map((third) => pair + third))];
  const languages = Intl.DateTimeFormat.supportedLocalesOf(codes).filter((tag) => !tag.includes('-'));
  const names = new Intl.DisplayNames('en', { type: 'region', fallback: 'none' });
  const regions = [...pairs.map((pair) => pair.toUpperCase()), '001', '150', '419'].filter((one) => names.of(one));
  const tails = [...regions, 'Latn', 'Cyrl', 'Arab', 'Hans', 'Hant', 'Deva'];
  const longer = languages.flatMap((language) => tails.map((tail) => `${language}-${tail}`));
  return [...languages, ...longer.filter((tag) => new Intl.RelativeTimeFormat(tag).resolvedOptions().locale === tag)];
}

/** Runs in the page, with the library that react-intl formats with. */
function formatAll([texts, locale, dates, numbers]) {
  const getDateTimeFormat = (_, options) => new Intl.DateTimeFormat(locale, { ...options, timeZone: 'Asia/Tokyo' });
  const formatters = {
    getDateTimeFormat,
    getNumberFormat: (_, options) => new Intl.NumberFormat(locale, options),
    getPluralRules: () => new Intl.PluralRules(locale),
  };
  const all = Object.entries(texts).map(([key, text]) => {
    const message = new IntlMessageFormat.IntlMessageFormat(text, locale, undefined, { formatters });
    return [key, (/^(date|time)/.test(key) ? dates : numbers).map((x) => [x, message.format({ x })])];
  });
  return JSON.stringify(all);
}

test('a message matches as the browser writes it, in each of its locales and styles', async ({ page, load }) => {
  await page.addScriptTag({
    path: require.resolve('intl-messageformat').replace(/[^/\\]*$/, 'intl-messageformat.iife.js'),
  });
  const locales = await page.evaluate(supportedLocales);
  const root = load({ 'en.json': TEXTS }, { library: 'next-intl', fallbackLocale: 'en', timeZone: 'Asia/Tokyo' });
  const wrong = [];
  for (const locale of locales) {
    const messages = root.forLocale(locale);
    const shown = JSON.parse(await page.evaluate(formatAll, [TEXTS, locale, DATES, NUMBERS]));
    const expected = (key, x) => expectMessage(messages, key, { x }, 'collapsed');
    // Where Node writes the same, the browser is not asked.
    const unlike = shown.filter(([key, texts]) => texts.some(([x, text]) => !expected(key, x).matches(text)));
    const check = (data) =>
      unlike.flatMap(([key, texts]) =>
        texts.flatMap(([x, text], at) => {
          const matches = (value) => expected(key, value).orWith(data).matches(text);
          const verdicts = [matches(x), matches(undefined), !matches(texts.at(at - 1)[0])];
          return verdicts.includes(false) ? `${locale} ${key} ${text} ${verdicts}` : [];
        }),
      );
    wrong.push(...(await withBrowserLocaleData(page, check)));
  }
  expect(locales.length).toBeGreaterThan(150);
  expect(wrong).toEqual([]);
});

/** Counts the formatters that are made in the page, which is one for each question about a format. */
async function countQuestions(page) {
  await page.evaluate(() => {
    window.made = 0;
    for (const type of ['DateTimeFormat', 'NumberFormat'])
      Intl[type] = new Proxy(Intl[type], { construct: (Real, args) => (window.made++, new Real(...args)) });
  });
  return () => page.evaluate(() => window.made);
}

test('the browser is asked once for a format, however many values follow', async ({ page, load }) => {
  const messages = load({ 'ko.json': TEXTS }, { library: 'react-intl', locale: 'ko' });
  const times = Array.from({ length: 50 }, (_, at) => DATES[0] + at * 4_020_000);
  const options = { hour: 'numeric', minute: 'numeric', timeZone: 'UTC' };
  const shown = await page.evaluate(
    ([all, how]) => all.map(new Intl.DateTimeFormat('ko', how).format),
    [times, options],
  );
  const questions = await countQuestions(page);
  for (const [at, x] of times.entries()) {
    const verdicts = (data) => [
      expectMessage(messages, 'timeshort', { x }, 'collapsed').orWith(data).matches(`[${shown[at]}]`),
      expectMessage(messages, 'timeshort', { x }, 'collapsed')
        .orWith(data)
        .matches(`[${shown.at(at - 1)}]`),
      expectMessage(messages, 'number', { x: at * 123.25 }, 'collapsed')
        .orWith(data)
        .matches('[-1]'),
    ];
    expect(await withBrowserLocaleData(page, verdicts)).toEqual([true, false, false]);
  }
  expect(await questions()).toBe(2);
});

test("i18next's formats are the browser's too, also where Node's text shows nothing of them", async ({
  page,
  load,
}) => {
  // Stands for a browser whose data differ in every format, whichever versions this test runs on.
  await page.evaluate(() => {
    for (const type of ['DateTimeFormat', 'NumberFormat', 'RelativeTimeFormat', 'ListFormat'])
      Intl[type] = new Proxy(Intl[type], { construct: (Real, [, options]) => new Real('de', options) });
  });
  const cases = [
    ['{{x, datetime(timeStyle: short)}}', new Date(DATES[0]), new Date(DATES[0] - 43_200_000), '15:30'],
    ['{{x, datetime(dateStyle: long)}}', new Date(DATES[2]), new Date(DATES[1]), '31. Dezember 1999'],
    ['{{x, number}}', 1234.5, 1.2345, '1.234,5'],
    ['{{x, currency(EUR)}}', 1234n, 1235n, '1.234,00 €'],
    ['{{x, relativetime(month)}}', -7, 7, 'vor 7 Monaten'],
    ['{{x, list}}', ['A', 'B', 'C'], ['A', 'C', 'B'], 'A, B und C'],
  ];
  for (const [a, right, wrong, text] of cases) {
    const messages = load({ 'en.json': { a } }, { library: 'i18next' });
    const verdicts = (data) =>
      [right, wrong].map((x) => expectMessage(messages, 'a', { x }, 'collapsed').orWith(data).matches(text));
    expect(await withBrowserLocaleData(page, verdicts), a).toEqual([true, false]);
  }
});

test("a page with Playwright's clock answers for the date that it was asked", async ({ page, load }) => {
  await page.clock.install({ time: DATES[0] });
  const expected = expectMessage(load({ 'en.json': TEXTS }, { library: 'react-intl' }), 'datemedium', { x: 0 });
  const verdicts = (data) => ['[Jan 1, 1970]', '[Sep 4, 2030]'].map(expected.orWith(data).matches);
  expect(await withBrowserLocaleData(page, verdicts)).toEqual([true, false]);
});

test('a page that cannot answer gives no verdict', async ({ page, load }) => {
  const expected = expectMessage(load({ 'en.json': TEXTS }, { library: 'react-intl' }), 'number', { x: 1 });
  await page.close();
  expect(await withBrowserLocaleData(page, (data) => expected.orWith(data).matches('[2]'))).toBeUndefined();
});
