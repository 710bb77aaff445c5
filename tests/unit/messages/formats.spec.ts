import fs from 'node:fs';
import path from 'node:path';
import iconv from 'iconv-lite';
import { parsePluralForms } from '../../../src/messages/formats/plural-expression';
import { expect, explainMismatch, test } from './folders';
import { PO, RESX, XLIFF_1, XLIFF_2 } from './samples';

test.describe('YAML', () => {
  test('is found by any of its names, with or without a root key', ({ load }) => {
    for (const name of ['de.yml', 'de/shop.yaml', 'shop.de.yml']) {
      expect(load({ [name]: 'de:\n  a:\n    b: Hallo %{x}' }, { locale: 'de-AT' }).format('a.b', { x: 1 })).toBe(
        'Hallo 1',
      );
      expect(load({ [name]: 'a:\r  b: Hallo {{x}}' }, { locale: 'de-AT' }).format('a.b', { x: 1 })).toBe('Hallo 1');
    }
    expect(() => load({ 'de.yml': 'fr:\n  a: b' }, { locale: 'de' }).keys()).toThrow('root key is the locale fr');
  });

  test('keeps scalars as written, and follows aliases, merges and symbols', ({ load }) => {
    const text =
      'no:\n  base: &base\n    yes: no\n    size: 1.10\n  copy:\n    <<: *base\n    size: 2\n  gone: ~\n  link: :base.size\n  list: [x]';
    const messages = load({ 'no.yml': text }, { locale: 'no' });
    expect(Object.fromEntries(messages.keys().map((key) => [key, messages.format(key)]))).toEqual({
      'base.yes': 'no',
      'base.size': '1.10',
      'copy.yes': 'no',
      'copy.size': '2',
      link: '1.10',
      'list.0': 'x',
    });
    expect(explainMismatch(messages, 'copy.size', {}, '3')).toContain('no.yml:7');
  });

  test('refuses broken files, and aliases past the limit', ({ load }) => {
    const keys = (text) => () => load({ 'en.yml': text }).keys();
    const levels = Array.from({ length: 30 }, (_, n) => `a${n + 1}: &a${n + 1} [*a${n}, *a${n}]`);
    expect(keys(['a0: &a0 x', ...levels].join('\n'))).toThrow('Aliases add more than 100000 keys');
    expect(keys('a: &a\n  b: *a')).toThrow('nested more than 100 deep');
    expect(keys('a: &a\n  <<: *a')).toThrow('nested more than 100 deep');
    expect(keys('a: 1\nb: c: d')).toThrow(/en\.yml:2: Broken YAML/);
    expect(keys('a: *bold*')).toThrow('Quote a text that starts with *');
  });

  test('leaves a folder of other bundles as it is', ({ load }) => {
    const messages = load({ 'm.properties': 'a=old', 'application.yml': 'b: {{', 'en.yml': 'a: new\nc: more' });
    expect([messages.format('a'), messages.format('translation:a'), messages.keys()]).toEqual([
      'old',
      'new',
      ['a', 'c', 'translation:a'],
    ]);
  });
});

test.describe('gettext', () => {
  const open = (load, locale = 'pl') => load({ 'pl/LC_MESSAGES/shop.po': PO }, { locale });

  test('takes the syntax from flags and text, and the form from the count', ({ load }) => {
    const messages = open(load);
    expect(messages.format('Hi %(name)s', { name: 'Ada' })).toBe('Cześć Ada');
    expect(messages.format('{{{n}}}', { n: 1 })).toBe('[{1}]');
    expect(messages.format('100%% sure')).toBe('Na 100%%');
    expect([{ count: 1 }, [22], { count: 25 }].map((args) => messages.format('%d file', args))).toEqual([
      '1 plik',
      '22 pliki',
      '25 plików',
    ]);
    expect(['3 pliki', '5 pliki'].map((text) => messages.parse('%d file', text))).toEqual([[3], undefined]);
    expect(explainMismatch(messages, '%d file', [], '2 files')).toMatch(/shop\.po:\d+[^]*untranslated/);
  });

  test('a context is another message', ({ load }) => {
    const messages = open(load);
    expect([messages.format('May'), messages.format('May', { context: 'month' })]).toEqual(['Może', 'Maj']);
    expect(() => messages.format('May', { context: 'mnth' })).toThrow('no msgctxt "mnth". Pass the "context" "month"');
    expect(() => messages.format('Open')).toThrow('Pass the "context" "verb"');
  });

  test('a known msgid is the text where the translation is empty, fuzzy or missing', ({ load }) => {
    expect(['Empty', 'Unsure', '__proto__'].map((key) => open(load).format(key))).toEqual(['Empty', 'Unsure', 'x']);
    expect(open(load, 'en').format('%d file', { count: 2 })).toBe('2 files');
    expect(load({ 'pl.po': PO, 'de.po': '' }, { locale: 'de' }).format('May')).toBe('May');
    expect(() => open(load).format('Obsolete')).toThrow('No message');
    expect(() => load({ 'pl.po': PO }, { locale: 'pl', strict: true }).format('Empty')).toThrow('"strict"');
  });

  test("Lingui's are ICU, with its apostrophes and its ids", ({ load }) => {
    const text = `msgid ""\nmsgstr "X-Generator: @lingui/cli\\n"\n
msgid "{0, plural, other {# of {name}}}"\nmsgstr "{0, plural, other {# l'<0> d'{name}}}"\n
#. js-lingui-explicit-id\nmsgid "cart.title"\nmsgstr ""`;
    const messages = load({ 'fr/messages.po': text }, { locale: 'fr' });
    expect(messages.format('{0, plural, other {# of {name}}}', { 0: 2, name: 'Ada' })).toBe("2 l'<0> d'Ada");
    expect(() => messages.format('cart.title')).toThrow('No message');
  });

  test('reads the charset of its header, and names the line of a fault', ({ load }) => {
    const latin2 = iconv.encode(PO.replace('UTF-8', 'ISO-8859-2'), 'iso-8859-2');
    expect(load({ 'pl.po': latin2 }, { locale: 'pl' }).format('May')).toBe('Może');
    expect(() => load({ 'en.po': 'msgid "a"\nmsgstr "say "hi" now"\n' }).keys()).toThrow(/en\.po:2: Broken/);
  });

  test('Plural-Forms is interpreted as C would, and is never run', ({ load }) => {
    const results = ['1 + 2 * n - 1', 'n / 2', '!n || n > 2 && n < 4', 'n == 1 ? 5 : n <= 3 ? 6 : 7'];
    expect(results.map((expression) => parsePluralForms(expression)(3))).toEqual([6, 1, 1, 6]);
    for (const bad of ['n +', '(n', 'n ? 1', 'n n', '('.repeat(5000)])
      expect(() => parsePluralForms(bad)).toThrow('Plural-Forms');
    const messages = load({ 'pl.po': PO.replace('plural=', 'plural=process.exit(1) + ') }, { locale: 'pl' });
    expect(() => messages.format('%d file', [1])).toThrow('has an unexpected "p"');
    expect(messages.format('May')).toBe('Może');
  });
});

test.describe('XLIFF', () => {
  for (const [version, text] of Object.entries({ 1.2: XLIFF_1, '2.0': XLIFF_2 })) {
    test(`${version} takes an id or a source text, and placeholders by name or position`, ({ load }) => {
      const messages = load({ 'messages.de.xlf': text }, { locale: 'de-DE' });
      for (const args of [['Ada', 'Oslo'], { PH: 'Ada', PH_1: 'Oslo' }, { name: 'Ada', city: 'Oslo' }]) {
        expect(messages.format('101', args)).toBe("In Oslo ist's {Ada}");
      }
      expect(messages.parse('{PH} is in {PH_1}', "In Oslo ist's {Ada}")).toEqual({ PH: 'Ada', PH_1: 'Oslo' });
      expect(messages.format('102')).toBe('Tee & Kuchen');
      expect(messages.format('103', { count: 2, INTERPOLATION: 2 })).toBe("Nr. #2 gibt's");
      expect([messages.format('Untranslated'), messages.forLocale('en').format('102')]).toEqual([
        'Untranslated',
        'Tea & cake',
      ]);
    });
  }

  test('a source text with two translations needs its id', ({ load }) => {
    expect(() => load({ 'de.xlf': XLIFF_1 }, { locale: 'de' }).format('Open')).toThrow(
      '"201" for "Öffnen", or "202" for "Offen"',
    );
  });
});

test('.resx has strings alone, its own braces, and the parents of a culture', ({ load }) => {
  const files = {
    'Views.Cart.resx': RESX,
    'Views.Cart.de.resx': '<root><data name="Hi"><value>Hallo {0}</value></data></root>',
  };
  const messages = load(files, { locale: 'de-AT' });
  expect(messages.keys()).toEqual(['Hi', 'Set', 'Sum']);
  expect([messages.format('Hi', [1.5]), messages.format('Views.Cart:Set', ['a'])]).toEqual([
    'Hallo 1,5',
    " {a} isn't <b>",
  ]);
  expect(messages.format('Sum', ['5 €'])).toBe('  5 €');
  expect(() => messages.format('Sum', [5])).toThrow('The format of {0,5:C} is not known here');
});

test('XML resolves no entity of its own, and has limits', ({ load }) => {
  const keys = (text) => () => load({ 'm.resx': text }).keys();
  const doctype =
    '<!DOCTYPE root [<!ENTITY e SYSTEM "m.resx">]>\n<root><data name="a"><value>&e;</value></data></root>';
  expect(keys(doctype)).toThrow(/m\.resx:2: .*undefined entity/);
  expect(keys(`<root>${'<a>'.repeat(200)}`)).toThrow('nested more than 100 deep');
  expect(keys('<html/>')).toThrow('must be <root>');
  const declared = iconv.encode(
    '<?xml version="1.0" encoding="windows-1252"?><root><data name="a"><value>€</value></data></root>',
    'cp1252',
  );
  expect(load({ 'm.resx': declared }).format('a')).toBe('€');
});

test('JSON that is not Unicode is read as ISO-8859-1 only if all of it reads well', ({ load }) => {
  const mixed = Buffer.concat([Buffer.from('{"a":"Süß",\n'), Buffer.from('"b":"é"}', 'latin1')]);
  const others = [
    ['Да', 'cp1251'],
    ['5 €', 'cp1252'],
    ['błąd', 'iso-8859-2'],
    ['保存', 'gbk'],
  ];
  for (const bytes of [mixed, ...others.map(([a, encoding]) => iconv.encode(JSON.stringify({ a }), encoding))]) {
    expect(() => load({ 'en.json': bytes }).format('a')).toThrow(/en\.json:1: The file is not valid UTF-8.*"encoding"/);
  }
  expect(load({ 'en.json': Buffer.from('{"a":"«Größe» à ações"}', 'latin1') }).format('a')).toBe('«Größe» à ações');
});

test('"read" adds a format', ({ load }) => {
  const ini = (text) => Object.fromEntries(text.split('\n').map((line) => line.split('=')));
  const files = { 'de.ini': 'a=A\nb=Hallo {name}' };
  const messages = load(files, { locale: 'de', read: { '.ini': ini } });
  expect(explainMismatch(messages, 'b', { name: 'Ada' }, 'Hallo')).toMatch(/de\.ini:2\nExpected: "Hallo Ada"/);
  const failing = (read) => () => load(files, { locale: 'de', read }).keys();
  expect(failing({ '.ini': JSON.parse })).toThrow(/de\.ini: Its reader in the "read" option failed/);
  expect(failing({ '.ini': async () => ({}) })).toThrow('at once');
  expect(failing({ ini })).toThrow('an extension with its dot');
});

test("the manual's recipe reads Chrome's messages.json", ({ load }) => {
  const manual = fs.readFileSync(path.join(__dirname, '../../../docs/message-formats.md'), 'utf8');
  const source = new Function(`${/```js\n([^`]*)/.exec(manual)[1]}; return messages;`)();
  const greet = { message: 'Hello $WHO$, $2 for 5$$', description: 'x', placeholders: { who: { content: '$1' } } };
  const messages = load({ 'en/messages.json': { greet } }, { read: source.read, syntax: source.syntax });
  expect(messages.format('greet', ['Ada', 'tea'])).toBe('Hello Ada, tea for 5$');
  expect(messages.parse('greet', 'Hello Eve, cake for 5$')).toEqual(['Eve', 'cake']);
});
