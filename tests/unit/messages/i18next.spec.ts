import { createInstance } from 'i18next';
import { expect, explainMismatch, test } from './folders';

const shop = {
  hello: 'Hello, {{user.name}} & {{- friend}}!',
  nested: { deep: 'Deep', list: ['first', 'second'] },
  'flat.key': 'Flat',
  'Are you sure? Yes: go.': 'Sure',
  item_zero: 'No items',
  item_one: 'One item',
  item_other: '{{count}} items',
  place_ordinal_one: '{{count}}st',
  place_ordinal_two: '{{count}}nd',
  place_ordinal_few: '{{count}}rd',
  place_ordinal_other: '{{count}}th',
  guest: 'A guest',
  guest_vip: 'An honoured guest',
  seat_window_one: 'A window seat',
  seat_window_other: '{{count}} window seats',
  cart: 'In $t(common:brand): $t(item)',
  both: '$t(item, {"count": {{mine}} }) and $t(item, {"count": {{yours}} }) of $t(item, {"count": 9})',
  arrival: '$t(guest, {"context": "{{kind}}"}) says $t(say, {"what": {{n}} })',
  say: '{{what, number}}',
  price: 'Pay {{sum, currency(EUR)}} by {{due, datetime(dateStyle: long)}}',
  names: 'With {{all, list}}',
};
const common = { brand: 'Acme' };
const files = { 'en/shop.json': shop, 'en/common.json': common };
const due = new Date('2026-05-04T12:00:00Z');

const CALLS = [
  ['hello', { user: { name: '<Ada>' }, friend: "O'Neil" }],
  ['nested.deep'],
  ['nested.list.1'],
  ['flat.key'],
  ['Are you sure? Yes: go.'],
  ...[0, 1, 1.5, 1200].map((count) => ['item', { count }]),
  ['place', { count: 22, ordinal: true }],
  ['guest', { context: 'vip' }],
  ['guest', { context: 'unknown' }],
  ['seat', { context: 'window', count: 2 }],
  ['cart', { count: 1 }],
  ['both', { mine: 1, yours: 4 }],
  ['arrival', { kind: 'vip', n: 1200 }],
  ['price', { sum: 1234.5, due }],
  ['names', { all: ['a', 'b', 'c'] }],
];

test('formats as a plain i18next instance does, without escaping, and matches that text', async ({ load }) => {
  const t = await createInstance().init({
    lng: 'en-US',
    defaultNS: 'shop',
    resources: { en: { shop, common } },
    interpolation: { escapeValue: false },
  });
  const messages = load(files, { timeZone: undefined });
  for (const [key, args] of CALLS) {
    expect(messages.format(key, args), key).toBe(t(key, args));
    expect(explainMismatch(messages, key, args, t(key, args)), key).toBeUndefined();
  }
});

const OPEN = [
  ['item', {}, ['No items', 'One item', '7 items'], ['many items', '1 items', '0 items', 'item']],
  ['item', { count: /\d\d/ }, ['12 items'], ['One item', '7 items']],
  ['item', { count: expect.any(Number) }, ['One item', '7 items'], ['x items']],
  ['place', { ordinal: true }, ['1st', '12th', '23rd'], ['12nd']],
  ['guest', {}, ['A guest'], ['An honoured guest']],
  ['guest', { context: expect.any(String) }, ['A guest', 'An honoured guest'], ['A ghost']],
  ['seat', { context: /w.*/ }, ['A window seat', '3 window seats'], ['A seat']],
  ['cart', {}, ['In Acme: One item', 'In Acme: 5 items'], ['In Acme: item']],
  [
    'both',
    { mine: 1 },
    ['One item and No items of 9 items', 'One item and 3 items of 9 items'],
    ['One item and 3 items of 8 items'],
  ],
  ['arrival', {}, ['A guest says 1,200', 'An honoured guest says 3'], ['A guest says hello']],
  ['hello', { user: { name: /A\w+/ } }, ['Hello, Ada & Bob!'], ['Hello, Eve & Bob!']],
  ['price', {}, ['Pay €1,234.50 by May 4, 2026'], ['Pay $3.00 by May 4, 2026', 'Pay €3.00 by Invalid Date']],
];

for (const [index, [key, args, right, wrong]] of OPEN.entries()) {
  test(`open arguments accept the forms of "${key}" and nothing else (${index})`, ({ load }) => {
    const messages = load(files);
    for (const text of right) expect(explainMismatch(messages, key, args, text), text).toBeUndefined();
    for (const text of right) expect(text).toMatch(messages.pattern(key, args));
    for (const text of wrong) expect(explainMismatch(messages, key, args, text), text).toContain('Received');
  });
}

test('parse returns named arguments, also those that only select a form', ({ load }) => {
  const messages = load(files);
  expect(messages.parse('both', 'One item and 30 items of 9 items')).toEqual({ mine: 1, yours: 30 });
  expect(messages.parse('price', 'Pay €1,234.50 by May 4, 2026')).toEqual({ sum: 1234.5, due: 'May 4, 2026' });
  expect(messages.parse('nested.deep', 'Deep')).toEqual({});
});

test('uses the plural rules of the language that has the text', ({ load }) => {
  const ru = { file_one: '{{count}} файл', file_few: '{{count}} файла', file_many: '{{count}} файлов' };
  const messages = load({ 'ru.json': ru, 'en.json': shop }, { locale: 'ru-RU', fallbackLocale: 'en' });
  expect([messages.format('file', { count: 21 }), messages.format('item', { count: 21 })]).toEqual([
    '21 файл',
    '21 items',
  ]);
  expect([messages.parse('file', '22 файла'), messages.parse('file', '25 файла')]).toEqual([{ count: 22 }, undefined]);
  expect(() => messages.format('file')).toThrow('Pass a numeric "count"');
});

test('"timeZone" and "strict" reach formats and nested keys', ({ load }) => {
  expect(load(files, { timeZone: 'Pacific/Kiritimati' }).format('price', { sum: 1, due })).toContain('May 5');
  const partly = { 'de.json': { a: 'bei $t(brand)' }, 'en.json': common };
  expect(load(partly, { locale: 'de', fallbackLocale: 'en' }).format('a')).toBe('bei Acme');
  expect(() => load(partly, { locale: 'de', fallbackLocale: 'en', strict: true }).format('a')).toThrow(
    '"brand" has no translation',
  );
});

test('refuses what i18next would pass over in silence', ({ load }) => {
  const doubling = Object.fromEntries([...Array(30).keys()].map((n) => [`d${n}`, `$t(d${n + 1})$t(d${n + 1})`]));
  const messages = load({
    'en.json': {
      a: 'x $t(b)',
      b: 'y $t(a)',
      self: '$t(self)',
      lost: 'see $t(gone)',
      open: 'Hi {{name}',
      pick: 'a $t({{key}})',
      ...doubling,
      d30: 'x',
    },
  });
  expect(() => messages.format('a')).toThrow('circle: translation:a → translation:b → translation:a');
  expect(() => messages.format('self')).toThrow('circle');
  expect(() => messages.format('lost')).toThrow(/en\.json:5: \$t\(gone\) names no message/);
  expect(() => messages.format('open')).toThrow('is never closed');
  expect(() => messages.format('d0')).toThrow('followed 500 times');
  expect(() => messages.pattern('pick')).toThrow('cannot be open');
  expect(messages.format('pick', { key: 'd29' })).toBe('a xx');
});

test('an argument may configure the format of an open one', ({ load }) => {
  const messages = load({ 'en.json': { pay: 'Pay {{sum, currency}}' } });
  const accepts = (currency) => messages.pattern('pay', { currency }).test('Pay £5.00');
  expect([accepts('GBP'), accepts('USD')]).toEqual([true, false]);
});

test('with no count, the key without a suffix is one of the forms', ({ load }) => {
  const en = {
    cart: 'Your cart',
    cart_one: '{{count}} item',
    cart_other: '{{count}} items',
    cart_big: 'Big',
    cart_big_other: 'Bigs',
  };
  const messages = load({ 'en.json': en });
  expect(['Your cart', '2 items'].map((text) => messages.parse('cart', text))).toEqual([{}, { count: 2 }]);
  expect(explainMismatch(messages, 'cart', { context: 'big' }, 'Big')).toBeUndefined();
  expect(explainMismatch(messages, 'cart', { count: expect.any(Number) }, 'Your cart')).toContain('Received');
});

test('reads the plural keys of versions before 21', ({ load }) => {
  const files = {
    'de.json': {
      box: '{{count}} Kiste',
      box_plural: '{{count}} Kisten',
      step: 'Schritt',
      step_0: 'Start',
      step_1: 'Ziel',
    },
    'pl.json': { box_0: 'pudło', box_1: '{{count}} pudła', box_2: '{{count}} pudeł' },
  };
  const [de, pl] = ['de', 'pl'].map((locale) => load(files, { locale }));
  expect([1, 3].map((count) => de.format('box', { count }))).toEqual(['1 Kiste', '3 Kisten']);
  expect([1, 22, 12].map((count) => pl.format('box', { count }))).toEqual(['pudło', '22 pudła', '12 pudeł']);
  expect([de.parse('box', '3 Kiste'), pl.parse('box', '5 pudeł')]).toEqual([undefined, { count: 5 }]);
  expect(de.format('step', { count: 2 })).toBe('Schritt');
  expect(load(files, { locale: 'de', i18next: { compatibilityJSON: 'v4' } }).format('box', { count: 3 })).toBe(
    '3 Kiste',
  );
});

test("follows the application's own options as i18next does", async ({ load }) => {
  const options = {
    keySeparator: '/',
    nsSeparator: '::',
    pluralSeparator: '#',
    contextSeparator: '@',
    returnEmptyString: false,
    fallbackLng: ['fr', 'en'],
    defaultNS: 'shop',
    interpolation: {
      prefix: '[',
      suffix: ']',
      nestingPrefix: '<<',
      nestingSuffix: '>>',
      defaultVariables: { app: 'Tea' },
      escapeValue: true,
    },
    react: { useSuspense: false },
  };
  const resources = {
    de: {
      shop: {
        a: { b: '[x] {{x}} $t(x) [app] <<base::c>>' },
        'n#one': 'eins',
        'n#other': '[count, number]',
        'g@f': 'sie',
        e: '',
      },
      base: { c: 'C', e: 'other' },
    },
    fr: { shop: { e: 'vide' } },
    en: { shop: { e: 'empty' } },
  };
  const t = await createInstance().init({ ...structuredClone(options), lng: 'de', resources });
  const named = Object.entries(resources).flatMap(([language, bundles]) =>
    Object.entries(bundles).map(([name, content]) => [`${language}/${name}.json`, content]),
  );
  const messages = load(Object.fromEntries(named), { locale: 'de', i18next: options });
  for (const [key, args] of [
    ['a/b', { x: '<' }],
    ['n', { count: 1200 }],
    ['g', { context: 'f' }],
    ['e'],
    ['base::c'],
  ]) {
    expect(messages.format(key, args), key).toBe(t(key, args));
    expect(explainMismatch(messages, key, args, t(key, args)), key).toBeUndefined();
  }
  expect(messages.parse('n', '1.200')).toEqual({ count: 1200 });
  expect(() => load({}, { i18next: { keySeperator: '/' } })).toThrow('Did you mean "keySeparator"?');
  const format = (value, name) => (name === 'upper' ? value.toUpperCase() : value);
  expect(
    load({ 'en.json': { a: '{{x, upper}}' } }, { i18next: { interpolation: { format } } }).format('a', { x: 'a' }),
  ).toBe('A');
});

test('refuses an option of t() that would have no effect', ({ load }) => {
  const en = { tea: 'tea', loud: '$t(tea, {"postProcess": "upper"})', at: 'At {{lng}}' };
  const messages = load(
    { 'en.json': en, 'de.json': { tea: 'Tee' }, 'en/admin.json': { tea: 'stock' } },
    { library: 'i18next' },
  );
  const ignored = {
    postProcess: 'upper',
    keyPrefix: 'a',
    returnDetails: true,
    ns: 'nowhere',
    lng: 'de-AT',
  };
  for (const [name, value] of Object.entries(ignored)) {
    for (const use of [messages.format, messages.pattern])
      expect(() => use('tea', { [name]: value })).toThrow(`"${name}" would have no effect`);
  }
  expect(() => messages.format('loud')).toThrow('"postProcess" would have no effect');
  const honoured = [{ ns: 'admin' }, { lng: 'de' }, { lng: 'en-GB' }].map((args) => messages.format('tea', args));
  expect([...honoured, messages.format('at', { lng: '10E' })]).toEqual(['stock', 'Tee', 'tea', 'At 10E']);
});

test('"replace" holds what is printed, and selects no form', ({ load }) => {
  const messages = load({ 'en.json': { ...shop, left: '{{count}} left', hi: 'Hi {{name}}' } }, { library: 'i18next' });
  const accepts = (key, args, text) => messages.pattern(key, args).test(text);
  expect(['3 left', '4 left'].map((text) => accepts('left', { replace: { count: 3 } }, text))).toEqual([true, false]);
  expect(accepts('item', { count: 3, replace: { count: 'three' } }, 'three items')).toBe(true);
  expect(accepts('hi', { replace: { name: /A.a/, id: 1 } }, 'Hi Ada')).toBe(true);
  expect(accepts('guest', { context: /vip/, replace: {} }, 'A guest')).toBe(false);
  for (const [key, args, error] of [
    ['item', { replace: { count: 3 } }, 'Pass a numeric "count", outside any "replace"'],
    ['item', { count: /\d/, replace: { count: 3 } }, 'cannot be open'],
    ['hi', { name: 'Ada', replace: {} }, 'Give "name" there'],
    ['hi', { replace: { nmae: 'Ada' } }, 'no argument "nmae"'],
  ])
    expect(() => messages.pattern(key, args)).toThrow(error);
});
