import { expectMessage } from '../../../src/messages';
import { expect, explainMismatch, test } from './folders';

const files = {
  'm.properties': [
    'hello=Hello, {0}!',
    'special=(a+b)* [{0}] $1.00?',
    'twice={0} is {0}, not {1}',
    'files={0,choice,0#no files|1#one file|1<{0} files} in {1}',
    'agree={0,choice,1#is|1<are} {0,choice,1#a file|1<files}',
    'total=Total {0,number,currency} ({1,number,percent})',
    'when=On {0,date,EEE d MMM yyyy}',
    'gap= a {0} b\\n c',
    'only={0}',
    'pair={0} {1}',
    'maybe={0,choice,0#none|1#{1}}',
  ].join('\n'),
};

const CASES = [
  ['hello', [], ['Hello, Ada!', 'Hello, !', 'Hello, a!\nb!'], ['Hello, Ada', 'Oh, Hello, Ada!', 'Hello, Ada!\n.']],
  ['hello', ['A.a'], ['Hello, A.a!'], ['Hello, Ada!']],
  ['hello', [/\d+/g], ['Hello, 12!', 'Hello, 12!'], ['Hello, x12!']],
  ['hello', [/^[a-c]d(?<x>a|o)$/i], ['Hello, ADA!'], ['Hello, Edo!']],
  ['hello', [/\p{Lu}/u], ['Hello, Ж!'], ['Hello, ж!']],
  ['hello', [expect.any(Number)], ['Hello, -1,234.5!', 'Hello, 1234!'], ['Hello, NaN!', 'Hello, !']],
  ['hello', [expect.any(Boolean)], ['Hello, true!'], ['Hello, yes!']],
  ['hello', [expect.any(Date)], ['Hello, 5/4/26, 2:00 PM!'], ['Hello, today!']],
  ['hello', [expect.stringContaining('d.')], ['Hello, Ad.a!'], ['Hello, Ada!']],
  ['hello', [null], ['Hello, null!'], ['Hello, Ada!']],
  ['special', [], ['(a+b)* [x] $1.00?'], ['aab [x] $1x00']],
  ['twice', [], ['a is a, not b', 'x is y is x is y, not z'], ['a is b, not c']],
  ['files', [], ['no files in A', 'one file in A', '1,200 files in A'], ['many files in A', 'two files in A']],
  ['files', [undefined, 'A'], ['3 files in A'], ['3 files in B']],
  ['files', [/[2-9]/], ['3 files in A'], ['one file in A', '12 files in A']],
  ['total', [], ['Total -$1,234.50 (7%)'], ['Total 5.00 (7%)', 'Total $5.00 (lots%)']],
  ['when', [], ['On Sun 3 Sep 1950'], ['On Invalid Date', 'On 2026-05-04']],
];

for (const [index, [key, args, right, wrong]] of CASES.entries()) {
  test(`matchers and pattern agree on "${key}" (${index})`, ({ load }) => {
    const messages = load(files);
    const expected = expectMessage(messages, key, args);
    const verdicts = (text) => [expected.matches(text), messages.pattern(key, args).test(text)];
    for (const text of right) expect(verdicts(text), text).toEqual([true, true]);
    for (const text of wrong) expect(verdicts(text), text).toEqual([false, false]);
  });
}

test('one value of an argument must explain the whole text', ({ load }) => {
  const messages = load(files);
  expect(['is a file', 'are files', 'is files'].map((text) => messages.parse('agree', text))).toEqual([
    [],
    [],
    undefined,
  ]);
  expect(messages.parse('files', '0 files in A')).toBeUndefined();
});

test('matchers take any asymmetric matcher, and pattern refuses those it cannot express', ({ load }) => {
  const messages = load(files);
  const matches = (arg, text) => expectMessage(messages, 'hello', [arg]).matches(text);
  expect([matches(expect.closeTo(1000, 0), 'Hello, 1,000.2!'), matches(expect.closeTo(1000, 0), 'Hello, 7!')]).toEqual([
    true,
    false,
  ]);
  expect([
    matches(expect.not.stringContaining('1'), 'Hello, 2!'),
    matches(expect.not.stringContaining('1'), 'Hello, 1!'),
  ]).toEqual([true, false]);
  expect(() => messages.pattern('hello', [expect.closeTo(1)])).toThrow('cannot express');
  expect(() => messages.pattern('hello', [/(a)\1/])).toThrow('back-reference');
});

test('parse returns text, and numbers where the message says that they are', ({ load }) => {
  const messages = load(files);
  expect(messages.parse('hello', 'Hello, 1,200!')).toEqual(['1,200']);
  expect(messages.parse('files', 'one file in a in b')).toEqual([1, 'a in b']);
  expect(messages.parse('total', 'Total -$1,234.50 (7%)')).toEqual([-1234.5, 0.07]);
  expect(messages.forLocale('ar-EG').parse('files', '١٬٢٠٠ files in A')).toEqual([1200, 'A']);
  expect(messages.parse('only', 'anything')).toEqual(['anything']);
});

test('collapsed white space works across empty arguments', ({ load }) => {
  const expected = expectMessage(load(files), 'gap', [], 'collapsed');
  expect(['a b c', '\n a  x y\u00a0b c ', 'a\u00ad x b c', 'ab c', 'a x bc'].map(expected.matches)).toEqual([
    true,
    true,
    true,
    false,
    false,
  ]);
});

test('a contained message may have any text around it, however long', ({ load }) => {
  const messages = load(files);
  const contains = (key, args, text) => expectMessage(messages, key, args, 'contained').matches(text);
  const filler = 'a 1 file '.repeat(5000);
  expect(contains('gap', ['x'], 'aa x b\ncc')).toBe(true);
  expect(contains('hello', [/\d+/], 'Hello, x! Hello, 7! Bye')).toBe(true);
  expect(contains('files', [], `${filler}0 files in A ${filler}3 files in A`)).toBe(true);
  expect(contains('files', [], `${filler}many files in A`)).toBe(false);
  expect(() => contains('pair', [], 'x')).toThrow('accepts any text');
});

test('refuses an expectation that accepts anything', ({ load }) => {
  const messages = load(files);
  for (const args of [undefined, [expect.any(String)], [expect.anything()], [/.*/]]) {
    expect(() => explainMismatch(messages, 'only', args, 'x')).toThrow('accepts any text');
  }
  expect(() => messages.pattern('maybe')).toThrow('accepts any text');
  expect(() => expectMessage(messages, 'pair', [], 'collapsed')).toThrow('accepts any text');
  expect(explainMismatch(messages, 'only', [expect.any(Number)], '5')).toBeUndefined();
});

test('refuses arguments that would silently be left open', ({ load }) => {
  const messages = load({
    ...files,
    'en.json': { hi: 'Hi {{name}}', ok: 'OK' },
    'fr.json': { hi: '{{title}} {{name}}' },
  });
  expect(() => messages.pattern('hi', { nmae: 'Ada' })).toThrow('no argument "nmae". Did you mean "name"?');
  expect(() => messages.pattern('hi', ['Ada'])).toThrow('no argument "0"');
  for (const option of ['locale', 'ignoreCase', 'exact', 'hardCoded'])
    expect(() => messages.pattern('ok', { [option]: true })).toThrow('Options go after the arguments');
  expect(() => messages.pattern('hello', /Ada/)).toThrow('must be an array or an object');
  expect(() => messages.pattern('hello', expect.any(String))).toThrow('must be an array or an object');
  expect('Hi Ada').toMatch(messages.pattern('hi', { title: 'Dr' }));
});

test('refuses an argument whose placeholder a translation has renamed', ({ load }) => {
  for (const [library, en, de, args] of [
    ['react-intl', { a: 'Brew {tea}' }, { a: 'Brüh {tee}' }, { tea: 'Sencha' }],
    ['react-intl', { a: 'Brew {tea} for {who}' }, { a: 'Brüh {чай} für {who}' }, { tea: 'Sencha' }],
    ['i18next', { a: 'Brew {{tea.name}}' }, { a: 'Brüh {{tea.titel}}' }, { tea: { name: 'Sencha' } }],
    ['i18next', { a_other: '{{count}} cups' }, { a_other: '{{zahl}} Tassen' }, { count: 3 }],
    ['java', { a: 'Brew {0}' }, { a: 'Brüh {1}' }, ['Sencha']],
  ]) {
    const messages = load({ 'en.json': en, 'de.json': de }, { library, locale: 'de' });
    expect(() => messages.pattern('a', args), JSON.stringify(de)).toThrow(/de\.json.*where other languages have/);
  }
  const texts = {
    'en.json': { a: 'Brew {tea} for {who}' },
    'de.json': { a: 'Für {who}' },
    'fr.json': { a: 'Du {the}' },
  };
  const messages = load(texts, { library: 'react-intl', locale: 'de' });
  expect('Für Ada').toMatch(messages.pattern('a', { tea: 'Sencha' }));
  expect('Du Sencha').toMatch(messages.forLocale('fr').pattern('a', { tea: 'Sencha', the: 'Sencha' }));
});

test('refuses a list for named placeholders, and a count under the name of another syntax', ({ load }) => {
  const own = (text, args) => text.replace(':name', args.name);
  const unit = '<trans-unit id="a"><target>Hi <x id="PH"/></target></trans-unit>';
  const cases = [
    [{ 'en.json': { a: 'Hi {name}' } }, undefined, ['Ada']],
    [{ 'en.json': { a: 'Hi {name}' } }, 'plain', ['Ada']],
    [{ 'en.json': { a: 'a box | {n} boxes' } }, 'vue', [3]],
    [{ 'en.json': { a: 'Hi %{name}' } }, 'ruby', ['Ada']],
    [{ 'en.json': { a: 'Hi :name' } }, own, ['Ada']],
    [{ 'en.po': 'msgid "a"\nmsgstr "Hi %(name)s"' }, undefined, ['Ada']],
    [{ 'en.xlf': `<xliff><file>${unit}</file></xliff>` }, undefined, { 0: 'Ada' }],
    [{ 'en.json': { a_one: 'a box', a_other: '{{count}} boxes' } }, undefined, { n: 3 }],
    [{ 'en.json': { a: 'a box | {n} boxes' } }, 'vue', { smart_count: 3 }],
  ];
  for (const [bundle, syntax, args] of cases) {
    expect(() => load(bundle, { syntax }).pattern('a', args), JSON.stringify(bundle)).toThrow('It has no argument');
  }
  const skipping = load({ 'en.json': { a: '{0} in {2}' } }, { syntax: 'plain' });
  expect('Ada in Oslo').toMatch(skipping.pattern('a', ['Ada', 'unused']));
});

// Backtracking would take years on these, so the test's own timeout is limit enough.
test('many open arguments against a long text get an answer', ({ load }) => {
  const holes = (type) => [...Array(20).keys()].map((n) => `{${n}${type}}`).join(' ');
  const messages = load({
    'm.properties': `text=${holes('')}.\nlate=${holes('')} {20,number}.\nnumbers={20} ${holes(',number')} {21,date}.\nrepeated=${holes('')} {0}.`,
  });
  const long = 'a 1 '.repeat(25_000);
  expect(messages.pattern('text').test(long)).toBe(false);
  for (const key of ['text', 'late', 'numbers'])
    expect(messages.parse(key, key === 'text' ? long : `${long}x.`)).toBeUndefined();
  expect(() => messages.parse('repeated', `b ${long}x.`)).toThrow('too many ways');
});

test('the pattern of a very long message still works', ({ load }) => {
  const text = 'All rights reserved. '.repeat(1000);
  expect(load({ 'en.json': { text } }).pattern('text').test(text)).toBe(true);
});

test('accepts values that rounding or collapsed white space make look inconsistent', ({ load }) => {
  expect(expectMessage(load(files), 'twice', [], 'collapsed').matches(' a  is  a , not b')).toBe(true);
  const icu = { 'ru.json': { k: '{n, number, ::compact-short} {n, plural, few {few} other {other}}' } };
  const compact = load(icu, { locale: 'ru', syntax: 'icu' });
  expect(compact.parse('k', compact.format('k', { n: 8_000_003 }))).toEqual({ n: 8_000_000 });
  const tiny = load({ 'ar.json': { k_zero: 'none {{count}}', k_other: 'some' } }, { locale: 'ar' });
  expect(tiny.parse('k', tiny.format('k', { count: 0.00001 }))).toEqual({ count: 0.00001 });
});
