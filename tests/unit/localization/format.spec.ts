import { formatsIn } from '../../../src/localization/page/facts';
import { format } from '../../../src/localization/rules/format';
import { fold } from '../../../src/messages/match/comparison';
import { expect, test as base } from '../messages/folders';
import { inspector, pageOf } from './inspect';

const files = {
  'en.json': {
    ships: 'Ships on {{date}}',
    least: 'At least {{amount}} coins',
    sum: 'Total',
    note: 'Note {{text}} here',
  },
  'de.json': {
    ships: 'Versand am {{date}}',
    least: 'Mindestens {{amount}} Münzen',
    sum: 'Summe',
    note: 'Notiz {{text}} hier',
    hint: 'In den USA: 1,234.50',
  },
  ...Object.fromEntries(['fr', 'ja', 'ar', 'en-GB', 'es-MX'].map((locale) => [`${locale}.json`, { sum: 'x' }])),
};

const test = base.extend({
  findingsIn: ({ page, load }, use) =>
    use(async (locale, fallbackLocale = 'en') => {
      const { made } = inspector(load(files, { locale, fallbackLocale, syntax: 'i18next' }), { languages: [] });
      const formats = await formatsOf(page, locale, fallbackLocale);
      return (...texts) =>
        made.inspect({ url: '', pieces: pageOf(texts), formats }).findings.filter(({ fault }) => fault === 'format');
    }),
});

async function formatsOf(page, locale, original) {
  return { own: await formatsIn(page.mainFrame(), locale), original: await formatsIn(page.mainFrame(), original) };
}

/** Each text has its wrong value in «», if it has one. */
function check(find, texts) {
  const plain = texts.map((text) => text.replace(/[«»]/g, ''));
  expect(plain.map((text) => find(text).reduce((marked, one) => marked.replace(one.text, '«$&»'), text))).toEqual(
    texts,
  );
}

test('finds dates, times, time spans and numbers as the original writes them', async ({ findingsIn }) => {
  check(await findingsIn('de'), [
    ...['«October 14, 2030»', '«Monday, October 14, 2030»', '«Mon Oct 14 2030»', '«Sept. 4, 2030», 3:05 p.m.'],
    ...['«April 14, 2030»', '«14 October 2030»', '«May 1st, 2030» um 15:05', '«Oct 14»', '«March 2030»'],
    ...['«10/14/2030»', '«1/2/2030» 15:05', '«3:05 PM»', '14.10.2030, «11:05:59 am»'],
    ...['«13 minutes ago»', '«in 1 day»', '«2 hours», 5 minutes', 'Ada («3 days ago»)'],
    ...['«1,234.50»', '«1,234,567»', '$«12.50»', '«12.5» %', '«1.23» KiB', 'Summe: «1,234.50» Euro'],
    ...['Versand am «October 14, 2030»', 'Versand am «10/14/2030»', 'Mindestens «1,234.50» Münzen'],
  ]);
});

test('is silent about what may be right, or is no value', async ({ findingsIn }) => {
  check(await findingsIn('de'), [
    ...['14. Oktober 2030', '14. April 2030', '14 April 2030', 'September 2030', '14.10.2030', '15:05', 'vor 3 Tagen'],
    ...[
      '1.234,50',
      '1,234',
      '12.50',
      '12.500 €',
      'v1.23',
      '1.2.3',
      '192.168.100.200',
      '2030-10-14',
      '2030-10-14T15:05',
    ],
    ...['1/2/30', '14/10/2030', '/blog/10/14/2030', 'A-10/14/2030', '10/14/2030/4', '#1,234,567', '1,234,567,89'],
    ...['See you in 3 days', 'Budget March 2030', '5 minutes of fame', 'Notiz it took 5 minutes hier'],
    'In den USA: 1,234.50',
  ]);
  check(await findingsIn('fr'), ['5 minutes', '10/11/2030', '«10/14/2030»', '«5 minutes ago»', '«1,234.50»']);
  check(await findingsIn('ja'), ['1,234.50', '2030/10/14', '«10/11/2030»', '«Oct 14, 2030»']);
  check(await findingsIn('ar'), ['10/11/2030', '«10/14/2030»', '«3:05 PM»']);
  check(await findingsIn('es-MX'), ['3:05 PM', '1,234.50']);
  check(await findingsIn('en-GB'), ['October 14, 2030', '3 days ago', '«10/14/2030»']);
  check(await findingsIn('en-US'), ['October 14, 2030', '10/14/2030', '3:05 PM', '$1,234.50']);
});

test('the original may be any language', async ({ findingsIn }) => {
  check(await findingsIn('en', 'de'), [
    '«14. Oktober 2030»',
    '«14.10.2030»',
    '«vor 3 Tagen»',
    '«1.234,50»',
    '1.234.567',
  ]);
});

test('a date that changes is one finding, and another format or message is another', async ({ findingsIn }) => {
  const find = await findingsIn('de');
  const idOf = (text) => find(text)[0].id;
  expect(idOf('May 1, 2031')).toBe(idOf('Oct. 14, 2030'));
  expect(idOf('in 1 day')).toBe(idOf('13 minutes ago'));
  expect(new Set(['May 1, 2031', '5/1/2031', 'Versand am May 1, 2031', 'Versand am 5/1/2031'].map(idOf)).size).toBe(4);
  expect(find('10/14/2030', '10/15/2030')).toMatchObject([
    { spots: [{}, {}], description: expect.stringMatching(/"10\/14\/2030".*en writes a date.*de .*"14.10.2030"/) },
  ]);
});

test('what the browser writes for a locale is no finding there, and what it writes for the original is', async ({
  page,
}) => {
  const written = await page.evaluate(() => {
    const letters = [...'abcdefghijklmnopqrstuvwxyz'];
    const regions =
      'en-GB en-AU en-CA en-IN en-ZA es-MX es-US es-419 fr-CA fr-CH de-CH de-AT pt-PT zh-TW zh-HK ar-EG fil';
    const tags = [...letters.flatMap((a) => letters.map((b) => a + b)), ...regions.split(' ')];
    const dates = Array.from({ length: 12 }, (_, month) => new Date(2030, month, 2 * month + 3, 2 * month, 5));
    const styles = [
      ...['full', 'long', 'medium'].map((dateStyle) => ({ dateStyle })),
      ...[{}, { timeStyle: 'short' }, { timeStyle: 'medium' }, { dateStyle: 'medium', timeStyle: 'short' }],
      ...[
        { month: 'long', year: 'numeric' },
        { month: 'short', day: 'numeric' },
      ],
    ];
    const numbers = [{}, { style: 'currency', currency: 'USD' }, { style: 'unit', unit: 'megabyte' }];
    const write = (locale) => [
      ...styles.flatMap((style) => dates.map(new Intl.DateTimeFormat(locale, style).format)),
      ...numbers.flatMap((style) => [1234567, 12345.67].map(new Intl.NumberFormat(locale, style).format)),
      ...['minute', 'day', 'year'].flatMap((unit) => [
        ...[-13, 1].map((count) => new Intl.RelativeTimeFormat(locale).format(count, unit)),
        new Intl.NumberFormat(locale, { style: 'unit', unit, unitDisplay: 'long' }).format(5),
      ]),
    ];
    return Object.fromEntries(Intl.DateTimeFormat.supportedLocalesOf(tags).map((locale) => [locale, write(locale)]));
  });
  const foundAmong = async (texts, locale, original) => {
    const context = { page: { formats: await formatsOf(page, locale, original) } };
    return texts.filter((text) => format.onPage([{ text: fold(text, 'visible'), element: 0 }], context).length);
  };

  expect(Object.keys(written).length).toBeGreaterThan(50);
  const wrong = [];
  for (const original of ['en', 'de'])
    for (const [locale, texts] of Object.entries(written))
      wrong.push(
        ...(await foundAmong(texts, locale, original)).map((text) => `${text} in ${locale}, from ${original}`),
      );
  expect(wrong).toEqual([]);
  expect(await foundAmong(written.en, 'ru', 'en')).toEqual(written.en);
});
