import { expectMessage } from '../../../src/messages';
import { isSameLanguage } from '../../../src/messages/base/locales';
import { expect, test } from './folders';

const MARKER = '\u200c\u200d\u200c\u200c\u200d\u200d\u200c\u200d\u200c';
const isolated = (text) => `\u2068${text}\u2069`;

const texts = {
  title: 'Your basket',
  least: 'At least {n} coins',
  owner: '{name}s Korb, {name}',
  price: 'Only {n, number, ::currency/ILS}!',
  want: 'می\u200cخواهم',
  joined: 'میخواهم',
  books: 'کتاب{n, plural, one {} other {\u200cها}}',
  things: '{thing}\u200cها',
  job: 'A 👩\u200d🚀',
  two: 'A 👩🚀',
  he: 'അവന്\u200d',
};

const CASES = [
  [
    'title',
    {},
    [`Your basket${MARKER}`, `${MARKER}Your\u200e bas\u00adket\u200d`, isolated('Your basket')],
    ['Yourbasket'],
  ],
  [
    'least',
    { n: 10 },
    [`At least ${isolated(10)} coins`, 'At least \u202a10\u202c coins'],
    [`At least ${isolated(11)} coins`],
  ],
  ['least', { n: expect.any(Number) }, [`At least ${isolated(10)} coins`], [`At least ${isolated('ten')} coins`]],
  ['least', { n: /\d+/ }, [`At least ${isolated(10)} coins${MARKER}`], [`At least ${isolated('')} coins`]],
  ['least', { n: isolated(10) }, ['At least 10 coins'], ['At least 1 coins']],
  ['owner', { name: 'Ada' }, [`${isolated('Ada')}s Korb, ${isolated('Ada')}`], ['Adas Korb, Bob']],
  ['owner', {}, [`${isolated('Ada')}s Korb, Ada${MARKER}`], [`${isolated('Ada')}s Korb, ${isolated('Bob')}`]],
  ['price', {}, ['Only \u200f\u200e-5.00\u00a0\u200f₪!', 'Only -5.00 ₪!'], ['Only 5.00!']],
  ['want', {}, [`می\u200cخواهم${MARKER}`], ['میخواهم']],
  ['joined', {}, [isolated('میخواهم')], ['می\u200cخواهم']],
  ['books', {}, ['کتاب\u200cها', 'کتاب'], ['کتاب ها']],
  ['things', { thing: /کتاب/ }, [`${isolated('کتاب')}\u200cها`], ['دفتر\u200cها']],
  ['job', {}, [`A 👩\u200d🚀${MARKER}`], ['A 👩🚀']],
  ['two', {}, [`A 👩🚀${MARKER}`], ['A 👩\u200d🚀']],
  ['he', {}, [isolated('അവന്\u200d')], ['അവന്']],
];

for (const [index, [key, args, same, other]] of CASES.entries()) {
  test(`every comparison sees through invisible marks, and keeps the joiners of "${key}" (${index})`, ({ load }) => {
    const messages = load({ 'he.json': texts }, { locale: 'he', library: 'react-intl' });
    const verdicts = (text) => [
      ...['exact', 'collapsed', 'visible'].map((how) => expectMessage(messages, key, args, how).matches(text)),
      messages.pattern(key, args).test(text),
    ];
    for (const text of same) expect(verdicts(text), text).toEqual([true, true, true, true]);
    for (const text of other) expect(verdicts(text), text).toEqual([false, false, false, false]);
  });
}

test('the pattern of a long message still sees through marks', ({ load }) => {
  for (const word of ['reserved ', 'می\u200cخواهم ']) {
    const a = word.repeat(440).trim();
    expect(
      load({ 'en.json': { a } })
        .pattern('a')
        .test(isolated(a) + MARKER),
    ).toBe(true);
  }
});

test('parse gives arguments without the marks around them', ({ load }) => {
  const messages = load({ 'en.json': texts }, { library: 'react-intl' });
  expect(messages.parse('least', `At least ${isolated(10)} coins${MARKER}`)).toEqual({ n: '10' });
  expect(messages.parse('things', 'کتاب\u200cها')).toEqual({ thing: 'کتاب' });
});

test('a pseudo-locale is a language of its own', ({ load }) => {
  for (const locale of ['en-XA', 'en_XB', 'en-ZZ', 'en-x-pseudo', 'en-US-pseudo']) {
    expect([isSameLanguage(locale, 'en'), isSameLanguage(locale, locale.toLowerCase())], locale).toEqual([false, true]);
    const files = { 'en.json': { a: 'Cart', b: 'Pay' }, [`${locale}.json`]: { a: '[Çåŕţ]' } };
    const messages = load(files, { locale, library: 'i18next', fallbackLocale: 'en', strict: true });
    expect([messages.format('a'), messages.forLocale('en-US').format('a')]).toEqual(['[Çåŕţ]', 'Cart']);
    expect(() => messages.format('b')).toThrow('strict');
  }
  expect([isSameLanguage('sq-XK', 'sq'), isSameLanguage('en-XA', 'en-XB')]).toEqual([true, false]);
});
