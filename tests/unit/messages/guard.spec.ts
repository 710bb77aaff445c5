import { expect, test } from './folders';

const NAMED = [
  '{{.Name}}',
  '{$name}',
  '$name',
  '$NAME$',
  ':Name',
  '@name',
  '[[name]]',
  '<name>',
  '__name__',
  '((name))',
  '*name*',
];
const NUMBERED = ['$1', '%[1]s', '%1', '%@', '?1', '\\1', '{}'];

test('refuses an argument that had no effect while it stands against a sign', ({ load }) => {
  const cases = [...NAMED.map((mark) => [mark, { name: 'Ada' }]), ...NUMBERED.map((mark) => [mark, ['Ada']])];
  for (const [mark, args] of cases) {
    const messages = load({ 'en.json': { a: `Tea for ${mark}` } }, { syntax: 'plain' });
    expect(() => messages.format('a', args), mark).toThrow(/would be dropped.*"library".*"syntax"/);
    expect(() => messages.pattern('a', args), mark).toThrow('would be dropped');
  }
});

test('refuses a placeholder that would be half filled', ({ load }) => {
  for (const a of ['Tea for {{name}}', 'Tea for ${name}', 'Tea for %{name}']) {
    const messages = load({ 'en.json': { a } }, { syntax: 'plain' });
    expect(() => messages.format('a', { name: 'Ada' }), a).toThrow(/Only a part of.*"library".*"syntax"/);
  }
});

test('accepts prose, prices, quoted marks and marks in a value', ({ load }) => {
  const cases = [
    ['Your name (name), "name": mail me@name.org/?id=name', { name: 'Ada' }],
    ['{0} is #1, for $1.50 at 10:1', ['Ada'], 'Ada is #1, for $1.50 at 10:1'],
    ['${price} for order #{id}', { price: 5, id: 'A7' }, '$5 for order #A7'],
    ["Type '{name}'", { name: 'Ada' }, 'Type {name}'],
    ['Hi {a}', { a: '$b', b: 1 }, 'Hi $b'],
  ];
  for (const [a, args, text = a] of cases)
    expect(load({ 'en.json': { a } }, { syntax: 'icu' }).format('a', args)).toBe(text);
});

test("accepts a translator's slip, which the page shows too", ({ load }) => {
  const files = { 'en.json': { a: 'Hi {{name}}' }, 'de.json': { a: 'Hallo {name}' } };
  expect(load(files, { library: 'i18next', locale: 'de' }).format('a', { name: 'Ada' })).toBe('Hallo {name}');
});

test('a reference to another key is never an open argument', ({ load }) => {
  for (const a of ['{{base.brew}} and wait', '{base.brew} and wait', '@:base.brew and wait', '[%key:base::brew%]']) {
    const messages = load({ 'en.json': { base: { brew: 'Brew' }, a } }, { syntax: a[1] === '{' ? 'i18next' : 'plain' });
    expect(() => messages.pattern('a'), a).toThrow('names another key');
    expect(() => messages.format('a'), a).toThrow('names another key');
  }
  const i18next = load({ 'en.json': { user: { name: 'Name' }, a: 'Hi {{user.name}}' } }, { library: 'i18next' });
  expect('Hi Ada').toMatch(i18next.pattern('a'));
  const transloco = load({ 'en.json': { brew: 'Brew', a: '{{brew}} and wait' } }, { library: 'transloco' });
  expect([transloco.parse('a', 'Brew and wait'), transloco.parse('a', 'Go and wait')]).toEqual([{}, undefined]);
});

test('refuses an ICU plural or select in a syntax that has none', ({ load }) => {
  for (const a of ['{ n, plural, =1 {a cup} other {# cups} } left', '{n,select,a{Tea}other{Water}}']) {
    for (const options of [{ library: 'i18next' }, { syntax: 'plain' }, { library: 'rails' }])
      expect(() => load({ 'en.json': { a } }, options).pattern('a', { n: 3 }), a).toThrow(/would be.*"syntax"/);
  }
});
