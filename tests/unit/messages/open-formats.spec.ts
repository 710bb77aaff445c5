import fc from 'fast-check';
import { expectMessage } from '../../../src/messages';
import { checkMessages } from '../../../src/messages/check/check';
import { expect, test } from './folders';

const CASES = [
  ['en-GB', '{x, number}', ['1,234.5', '-0.3', '12'], ['1.234,5', '1234.5', '0.30000000000000004', '1,23']],
  ['de', '{x, number}', ['1.234,5'], ['1,234.5']],
  ['en-GB', '{x, number, ::currency/EUR}', ['€5.00'], ['€5']],
  ['en-GB', '{x, number, ::scale/0.3}', ['3', '1,200.3'], ['x']],
  ['en-GB', '{x, plural, other {# files}}', ['1,200 files'], ['1200 files']],
  ['en-GB', '{x, date, short}', ['31/03/25', '01/12/99'], ['03/31/25', '00/03/25', '1/3/25']],
  ['en-GB', '{x, time, short}', ['23:59', '10:00'], ['25:10', '10:61']],
  ['en-GB', '{0,date,yyyy-MM-dd HH:mm:ss.SSS}', ['1950-12-31 00:00:59.999'], ['2025-31-03 10:00:00.000']],
];

for (const [locale, a, right, wrong] of CASES) {
  test(`an open ${a} in ${locale} accepts only what it can write`, ({ load }) => {
    const messages = load({ [`${locale}.json`]: { a } }, { locale, syntax: a[1] === '0' ? 'java' : 'icu' });
    expect([...right, ...wrong].filter(expectMessage(messages, 'a').matches)).toEqual(right);
    expect(wrong.filter((text) => messages.parse('a', text))).toEqual([]);
  });
}

test('whatever a format writes is accepted with its argument open', ({ load }) => {
  const numbers = [
    '',
    ', percent',
    ', ::compact-long',
    ', ::compact-short',
    ', ::currency/JPY',
    ', ::scientific',
    ', ::unit/square-meter',
  ];
  const dates = ['date, short', 'date, full', 'time, short', 'time, long', 'date, ::yyMdjm'];
  const texts = [...numbers.map((style) => `{x, number${style}}`), ...dates.map((style) => `{x, ${style}}`)];
  const times = fc
    .integer({ min: 7000, max: 24_000 })
    .chain((day) => fc.nat(86_399).map((second) => (day * 86_400 + second) * 1000));
  const sizes = fc
    .tuple(fc.integer({ min: -999_999, max: 999_999 }), fc.integer({ min: -3, max: 6 }))
    .map(([a, b]) => a * 10 ** b);
  for (const timeZone of ['America/Los_Angeles', 'Asia/Kolkata']) {
    const all = load({ 'en.json': { ...texts } }, { library: 'next-intl', fallbackLocale: 'en', timeZone });
    const locales = fc.constantFrom('en', 'de', 'fr', 'hi', 'ja', 'ar-EG', 'fa', 'th', 'he', 'ko');
    const isAccepted = (locale, key, time, size) => {
      const messages = all.forLocale(locale);
      const text = messages.format(String(key), { x: key < numbers.length ? size : time });
      expect(expectMessage(messages, String(key)).matches(text), `${locale} ${texts[key]} ${text}`).toBe(true);
    };
    fc.assert(fc.property(locales, fc.nat(texts.length - 1), times, sizes, isAccepted), { seed: 1, numRuns: 600 });
  }
});

test('a contained message does not cut through an open number or plural', ({ load }) => {
  const texts = { files: '{n, plural, one {# file} other {# files}}', total: 'Total: {n, number}' };
  const messages = load({ 'en.json': texts }, { library: 'react-intl' });
  const containing = (key, args, some) => some.filter(expectMessage(messages, key, args, 'contained').matches);
  expect(containing('files', {}, ['21 file', '1 files', '0.1 file', 'Copy 1 file.', '21 filesDelete'])).toEqual([
    'Copy 1 file.',
    '21 filesDelete',
  ]);
  for (const n of [/\d{2}/, expect.closeTo(15)])
    expect(containing('total', { n }, ['Total: 150', 'Total: 15.5', 'Total: 15. Thanks'])).toEqual([
      'Total: 15. Thanks',
    ]);
});

test('a promise among the arguments is an error, and marks alone are no argument', ({ load }) => {
  const messages = load({ 'en.json': { hi: 'Hello {name}!' } }, { library: 'react-intl' });
  expect(() => expectMessage(messages, 'hi', { name: Promise.resolve('Bob') })).toThrow(
    '"name" of the message "hi" is a promise',
  );
  const [empty, named] = ['Hello \u2068\u2069!', 'Hello \u2068Bob\u2069!'];
  const found = (name) => [empty, named].filter((text) => messages.pattern('hi', { name }).test(text));
  expect([found(/.+/), found(/.{3}/), found(/.{4,}/), found(/\w*/)]).toEqual([[named], [named], [], [empty, named]]);
});

test('other foreign placeholders are refused, and check-messages warns of them', ({ load, folder }) => {
  expect(() => load({ 'en.json': { a: '%lld files' } }).format('a', [3])).toThrow('would be dropped');
  expect(() => load({ 'en.json': { a: 'Hi {{.Name}}' } }).format('a')).toThrow('would stay in the text');
  const dir = folder({ 'en.json': { a: 'Hello $NAME$', b: '%[2]s for %[1]s' } });
  expect(checkMessages([{ dir }]).findings.map(({ kind }) => kind)).toEqual(['unclear-syntax', 'unclear-syntax']);
});
