import { expect, explainMismatch, test } from './folders';

const accepts = (messages, key, args, text) => explainMismatch(messages, key, args, text) === undefined;

test.describe('vue', () => {
  const en = {
    parcels: 'no parcels | one parcel | {n} parcels',
    boxes: '{0} box | {0} boxes',
    gone: "Folder '{name}' is gone",
    mail: "Write to help{'@'}shop.test",
    shop: 'tea shop',
    back: 'Back to @.capitalize:shop with @:parcels',
    loop: 'a @:loop',
    lost: '@:nowhere',
    bad: 'Hi {first name}',
  };

  test('formats plurals, literals and links', ({ load }) => {
    const messages = load({ 'en.json': en }, { syntax: 'vue' });
    expect([0, 1, 7].map((count) => messages.format('parcels', { count }))).toEqual([
      'no parcels',
      'one parcel',
      '7 parcels',
    ]);
    expect(messages.format('boxes', { 0: 'A', count: 1 })).toBe('A box');
    expect(messages.format('gone', { name: 'Tax' })).toBe("Folder 'Tax' is gone");
    expect(messages.format('mail')).toBe('Write to help@shop.test');
    expect(messages.format('back', { n: 2 })).toBe('Back to Tea shop with 2 parcels');
    expect(() => messages.format('loop')).toThrow('circle: loop → loop');
    expect(() => messages.format('lost')).toThrow('@:nowhere names no message');
    expect(() => messages.format('bad')).toThrow(/en\.json:10: .*Not valid for vue-i18n/);
  });

  test('an open count accepts the form that it selects', ({ load }) => {
    const messages = load({ 'en.json': en }, { syntax: 'vue' });
    const texts = ['no parcels', '12 parcels', '1 parcels', '{n} parcels'];
    expect(texts.map((text) => messages.parse('parcels', text))).toEqual([{ n: 0 }, { n: 12 }, undefined, undefined]);
  });

  test('"pluralRule" is the rule of the application', ({ load }) => {
    const pluralRule = (count, forms) => (count % 10 === 1 ? 0 : count < 5 ? 1 : forms - 1);
    const messages = load(
      { 'ru.json': { a: '{n} час | {n} часа | {n} часов' } },
      { locale: 'ru', syntax: 'vue', pluralRule },
    );
    expect([21, 3, 7].map((n) => messages.format('a', { n }))).toEqual(['21 час', '3 часа', '7 часов']);
  });

  test('a fallback text has the links and the plural rule of its own language', ({ load }) => {
    const files = { 'en.json': en, 'ru.json': { shop: 'чайная' } };
    const pluralRule = (_, __, locale) => (locale === 'ru' ? 0 : undefined);
    const messages = load(files, { locale: 'ru', fallbackLocale: 'en', syntax: 'vue', pluralRule });
    expect(messages.format('back', { n: 21 })).toBe('Back to Tea shop with 21 parcels');
  });
});

test("Polyglot's forms follow its rules, and Rails' are keys", ({ load }) => {
  const polyglot = load(
    { 'pl.json': { a: 'plik |||| %{smart_count} pliki |||| %{smart_count} plików' } },
    { locale: 'pl-PL' },
  );
  expect([1, 22, 25].map((smart_count) => polyglot.format('a', { smart_count }))).toEqual([
    'plik',
    '22 pliki',
    '25 plików',
  ]);
  expect([polyglot.parse('a', '3 pliki'), polyglot.parse('a', '5 pliki')]).toEqual([{ smart_count: 3 }, undefined]);
  expect(() => polyglot.format('a')).toThrow('"smart_count" must be a number');

  const files = {
    'pl.yml':
      'pl:\n  a:\n    zero: brak\n    few: "%{count} pliki"\n    other: "%{count} plików"\n  b: "%<sum>.2f zł, %{n}%% %{x}"',
  };
  const rails = load(files, { locale: 'pl' });
  expect([0, 22, 25].map((count) => rails.format('a', { count }))).toEqual(['brak', '22 pliki', '25 plików']);
  expect(rails.format('b', { sum: 3, n: 5 })).toBe('3.00 zł, 5% %{x}');
  expect(load(files, { locale: 'pl', pluralRule: () => 'other' }).format('a', { count: 22 })).toBe('22 plików');
  expect(() => load(files, { locale: 'pl', pluralRule: () => 0 }).format('a', { count: 1 })).toThrow(
    'must name a form',
  );
});

test("Rails' plural rules are those of rails-i18n, also where CLDR has others", ({ load }) => {
  const forms = '{ one: one, two: two, few: few, many: many, other: other }';
  for (const [locale, expected] of Object.entries({
    'pt-BR': { 0: 'other', 1: 'one', 1.5: 'other' },
    is: { 1: 'one', 21: 'other' },
    he: { 2: 'other' },
    cy: { 1: 'one', 3: 'other' },
    fa: { 1: 'other' },
    'zh-TW': { 1: 'other' },
    ml: { 0: 'one' },
    'fr-BE': { 0: 'one', 1.5: 'one', 1000000: 'other' },
    mk: { 11: 'other', 111: 'one' },
    cs: { 3: 'few', 1.5: 'other' },
    ru: { 21: 'one', '-1': 'many' },
  })) {
    const messages = load({ [`${locale}.yml`]: `${locale}:\n  a: ${forms}` }, { library: 'rails', locale });
    for (const [count, form] of Object.entries(expected))
      expect(messages.format('a', { count: Number(count) }), `${locale} ${count}`).toBe(form);
  }
});

test('printf takes its arguments in order, by position or by name', ({ load }) => {
  const en = { order: '%s has %03d, 5%% of 100% ', position: '%2$s, %1$s', name: '%(who)s paid %(sum).2f' };
  const messages = load({ 'en.json': en }, { syntax: 'printf' });
  expect(messages.format('order', ['Ada', 7])).toBe('Ada has 007, 5% of 100% ');
  expect(messages.format('name', { who: 'Ada', sum: 1.5 })).toBe('Ada paid 1.50');
  expect(messages.parse('position', 'b, a')).toEqual(['a', 'b']);
  expect(messages.parse('name', 'Ada paid 1.50')).toEqual({ who: 'Ada', sum: 1.5 });
  expect(messages.parse('name', 'Ada paid much')).toBeUndefined();
  expect(() => messages.format('order', ['Ada'])).toThrow('Give it the argument "1"');
  expect(() => messages.format('order', ['Ada', 'x'])).toThrow('takes a number');
});

test('a format that is not known here takes its argument as a text', ({ load }) => {
  for (const conversion of ['%,d', '%g', '%r', "%'.5d", '%#x']) {
    const messages = load({ 'en.json': { a: `${conversion} of %s, 5%gratis` } }, { syntax: 'printf' });
    expect(messages.format('a', ['1,000', 'them'])).toBe('1,000 of them, 5%gratis');
    expect(() => messages.format('a', [1000, 'them'])).toThrow(`The format of ${conversion} is not known here`);
  }
  expect(load({ 'zh.json': { a: '%r的' } }, { syntax: 'printf', locale: 'zh' }).format('a', ['1'])).toBe('1的');
  const resx = load({ 'm.resx': '<root><data name="a"><value>{0}</value></data></root>' });
  for (const value of [true, new Date(0)]) expect(() => resx.format('a', [value])).toThrow('is not known here');
});

test('plain replaces placeholders, and nothing else is special', ({ load }) => {
  const messages = load({ 'en.json': { a: "{0}'s | '{1}' @ {", b: 'Hi {name} $&' } }, { syntax: 'plain' });
  expect(messages.format('a', ['{1}', 1500])).toBe("{1}'s | '1500' @ {");
  expect(messages.parse('b', 'Hi Ada $&')).toEqual({ name: 'Ada' });
});

test.describe('a function', () => {
  const files = { 'en.json': { hi: 'Hi :name, :city', box: 'a box|:count boxes', bye: 'Bye' } };
  const syntax = (text, args) => {
    const form = text.includes('|') ? text.split('|')[args.count === 1 ? 0 : 1] : text;
    return form.replace(/:(\w+)/g, (_, name) => args[name]);
  };

  test('formats, and what it only prints can be open', ({ load }) => {
    const messages = load(files, { syntax });
    expect(messages.format('box', { count: 1 })).toBe('a box');
    expect(messages.parse('hi', 'Hi Ada, Oslo')).toEqual({ name: 'Ada', city: 'Oslo' });
    expect(['Hi Ada, Oslo', 'Hi Eve, Oslo'].map((text) => accepts(messages, 'hi', { name: /A\w+/ }, text))).toEqual([
      true,
      false,
    ]);
    expect(explainMismatch(messages, 'bye', {}, 'Hi Ada, Oslo')).toContain('another key, "hi"');
    expect(() => messages.pattern('hi', { nmae: 'Ada' })).toThrow('It has no argument "nmae"');
    expect(() => messages.pattern('box')).toThrow('does more with "count" than print it');
    const none = (text, args) => (args.name === 0 ? 'nobody' : text.replace(':name', args.name));
    expect(() => load(files, { syntax: none }).pattern('hi')).toThrow('does more with "name"');
  });

  test('is told the locale and the key, must return a string, and is not taken for another', ({ folder, load }) => {
    expect(load(files, { syntax: (_, __, { locale, key }) => `${locale} ${key}` }).format('bye')).toBe('en-US bye');
    expect(() => load(files, { syntax: async () => '' }).format('bye')).toThrow('must return a string');
    const dir = folder(files);
    expect(['a', 'b'].map((text) => load({}, { dir, syntax: () => text }).format('bye'))).toEqual(['a', 'b']);
  });
});

const FOUND = [
  ['{name}', { a: 'Welcome, {name}' }, { name: 'Ada' }, 'Welcome, Ada'],
  ['a plural of ICU', { a: "'{'{name}", b: '{n, plural, other {#}}' }, { name: 'Ada' }, '{Ada'],
  ['a literal of vue', { a: 'a box | {n} boxes', b: "x{'@'}y" }, { n: 2 }, '2 boxes'],
  ['a percent sign', { a: 'Hi %{who}' }, { who: 'Ada' }, 'Hi Ada'],
  ['doubled apostrophes', { a: "It''s {0}" }, [1500], "It's 1,500"],
  [
    'the double braces of other messages',
    { a: "Home | {x}'s 5%s", b: '{{a}}', c: '{{a}}', d: '{{a}}' },
    {},
    "Home | {x}'s 5%s",
  ],
  ['the single braces of other messages', { a: '%{n} indirim', b: '{a}', c: '{a}', d: '{a}' }, { n: 5 }, '%5 indirim'],
  ['{name}, which has no plural keys', { a: 'Tag', a_plural: 'Tags', b: '{a}' }, { count: 2 }, 'Tag'],
];

for (const [evidence, en, args, text] of FOUND) {
  test(`works the syntax out from ${evidence}`, ({ load }) => {
    expect(load({ 'en.json': en }).format('a', args)).toBe(text);
  });
}

test('a translation that shows no syntax has that of its original', ({ load }) => {
  const files = { 'en.json': { b: '{n} @:a' }, 'de.json': { a: 'Kiste | Kisten' } };
  expect(load(files, { locale: 'de' }).format('a', { count: 2 })).toBe('Kisten');
});

const UNCLEAR = [
  ["{0}'s shelf", ['Ada'], `as 'java' it is "Adas shelf", and as 'plain' it is "Ada's shelf"`],
  ["Folder '{name}'", { name: 'Tax' }, `as 'plain' it is "Folder 'Tax'", and as 'icu' it is "Folder {name}"`],
  ['a box | {n} boxes', { n: 2 }, `as 'plain' it is "a box | 2 boxes", and as 'vue' it is "2 boxes"`],
  ['Moved by %s', ['Ada'], `as 'i18next' it is "Moved by %s", and as 'printf' it is "Moved by Ada"`],
];

for (const [text, args, readings] of UNCLEAR) {
  test(`"${text}" needs a syntax`, ({ load }) => {
    const messages = load({ 'en.json': { a: text } });
    expect(() => messages.format('a', args)).toThrow(`${readings}. Set the "syntax" option.`);
    expect(() => messages.pattern('a')).toThrow('Set the "syntax" option.');
    expect(messages.raw('a')).toBe(text);
  });
}

const DROPPED = [
  ['i18next', 'Hi {name}', { name: 'Ada' }],
  ['plain', 'Hi %s', ['Ada']],
  ['plain', 'Hi %(name)s', { name: 'Ada' }],
  ['printf', 'Hi %{name}', { name: 'Ada' }],
  ['ruby', 'Hi {{name}}', { name: 'Ada' }],
  ['java', 'Hi %1$s', ['Ada']],
  [undefined, 'Hi %name%', { name: 'Ada' }],
  [undefined, 'Hi %name%', { '%name%': 'Ada' }],
  [undefined, 'Hi %1', ['Ada']],
  [undefined, 'Hi :name', { name: /A/ }],
  [undefined, 'box|boxes', { count: 2 }],
];

test('an argument is not dropped while its placeholder stays', ({ load }) => {
  for (const [syntax, a, args] of DROPPED) {
    const messages = load({ 'en.json': { a } }, { syntax });
    expect(() => messages.format('a', args), a).toThrow('An argument would be dropped');
    expect(() => messages.pattern('a', args), a).toThrow('An argument would be dropped');
  }
  const messages = load({ 'en.json': { a: '{{x}} is {x}', b: 'Hi {{x}}' } });
  expect(() => messages.format('b', ['Ada'])).toThrow('Pass { x: … } instead of a list.');
  expect([messages.format('a', { x: 1 }), messages.format('b', { x: '{y}', y: 1 })]).toEqual(['1 is {x}', 'Hi {y}']);
});
