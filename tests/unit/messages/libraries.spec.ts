import fs from 'node:fs';
import path from 'node:path';
import Polyglot from 'node-polyglot';
import { readEntries } from '../../../src/messages/formats/po-entries';
import { expect, explainMismatch, test } from './folders';
import recorded from './library-results.json';
import { PO } from './samples';

// Each text is what the library in `by` gave for these files, set up as `options` says.
for (const [library, { by, options, files, texts }] of Object.entries(recorded)) {
  test(`'${library}' gives the texts of ${by}`, ({ load }) => {
    const messages = load(files, { library, ...options });
    const own = texts.map(([locale, key, args]) => {
      return [locale, key, args, messages.forLocale(locale).format(key, args ?? undefined)];
    });
    expect(own).toEqual(texts);
  });
}

test("'polyglot' picks the form that Polyglot picks, in each language that it has a rule for", ({ load }) => {
  const locales =
    `ar bs-Latn-BA cs da de el en es fa fi fr he hr hr-HR hu id id-ID is it ja ko ko-KR lo lt mk ms nl no pl
    pt pt-br pt-BR ro ru ru-RU sk sl sl-SL sr sr-RS sv th tl tr uk zh zh-TW`.split(/\s+/);
  const counts = [...Array(125).keys(), 1.5, 1001];
  const phrases = { six: '0 |||| 1 |||| 2 |||| 3 |||| 4 |||| 5', two: ' %{smart_count} %{a} |||| %{a} %{b} ' };
  for (const locale of locales) {
    const messages = load({ [`${locale}.json`]: phrases }, { library: 'polyglot', locale });
    const polyglot = new Polyglot({ locale, phrases });
    const textsOf = (t) =>
      counts.flatMap((smart_count) => ['six', 'two'].map((key) => t(key, { smart_count, a: '$&' })));
    expect(textsOf(messages.format), locale).toEqual(textsOf(polyglot.t.bind(polyglot)));
  }
});

test('reads a .po file as gettext-parser does', async () => {
  const { po } = await import('gettext-parser');
  // It does not know the "#~|" of an obsolete entry.
  const source = `${PO.replace(/#~\|.*|__/g, '')}\n${String.raw`msgid "a \"b\"\t\\n" msgstr "# c\n" "msgid"`}`;
  const facts = ({ msgctxt, msgid, msgid_plural, msgstr }) => JSON.stringify([msgctxt, msgid, msgid_plural, msgstr]);
  const theirs = Object.values(po.parse(source).translations).flatMap(Object.values);
  expect(readEntries(source, 'pl.po').map(facts).sort()).toEqual(theirs.map(facts).sort());
});

test('any other option wins over the library', ({ load }) => {
  const files = { 'en.json': { a: 'A', b: 'B' }, 'de.json': { a: '', b: 'Be', c: '%{x}' }, 'de-CH.json': {} };
  const german = (options) => load(files, { library: 'react-intl', locale: 'de', fallbackLocale: 'en', ...options });
  expect(german({ skipEmpty: false }).format('a')).toBe('');
  expect(german({ locale: 'de-CH', parentLocales: true }).format('b')).toBe('Be');
  expect(german({ syntax: 'ruby' }).format('c', { x: 1 })).toBe('1');
  expect(() => german({ i18next: {} }).format('a')).toThrow(`needs library: 'i18next'`);
  expect(() => german({ library: 'vue' })).toThrow("'vue-i18n'");
});

test('a file in another script does not stand in, as a parent or as the only one of its language', ({ load }) => {
  const textOf = (locale, ...others) => {
    const files = Object.fromEntries(['en', ...others].map((one) => [`${one}.json`, one === locale ? {} : { a: one }]));
    return load(files, { locale, fallbackLocale: 'en' }).format('a');
  };
  expect([textOf('zh-TW', 'zh-TW', 'zh'), textOf('sr-Latn', 'sr'), textOf('zh', 'zh-TW')]).toEqual(['en', 'en', 'en']);
  expect([textOf('zh-CN', 'zh-CN', 'zh'), textOf('sr-RS', 'sr'), textOf('zh', 'zh-CN')]).toEqual(['zh', 'sr', 'zh-CN']);
});

test('a "syntax" function is told the locale of a fallback text', ({ load }) => {
  const syntax = (text, args, { locale, textLocale }) => `${textLocale} for ${locale}`;
  const messages = load({ 'en.json': { a: 'A' }, 'de.json': {} }, { locale: 'de-CH', fallbackLocale: 'en', syntax });
  expect(messages.format('a')).toBe('en for de-CH');
});

test('the folders of a gettext domain need an order only where they disagree', ({ load }) => {
  const po = (pot) => `msgid "Tea"\nmsgstr "Tee"\nmsgid "Pot"\nmsgstr "${pot}"`;
  const files = { 'a/de/django.po': po('Topf'), 'b/de/django.po': po('Kanne'), 'b/udm/django.po': po('x') };
  const messages = load(files, { locale: 'de' });
  expect(messages.format('Tea')).toBe('Tee');
  expect(() => messages.format('Pot')).toThrow('list the bundles in "bundle", the one that wins first');
  expect(() => messages.format('Tex')).toThrow(/^No message "Tex"(?!.*udm)/);
});

test('of a repeated XLIFF id the last unit counts, even without a translation', ({ load }) => {
  const unit = (id, target) => `<trans-unit id="${id}"><source>Tea</source><target>${target}</target></trans-unit>`;
  const units = unit('a', 'Tee') + unit('a', '') + unit('b', '') + unit('b', 'Tee');
  const messages = load({ 'm.de.xlf': `<xliff><file>${units}</file></xliff>` }, { locale: 'de' });
  expect([messages.format('a'), messages.format('b')]).toEqual(['Tea', 'Tee']);
});

test('a locale may follow a hyphen, but only where another file has another', ({ load }) => {
  const files = { 'shop-de.json': { a: 'Tee' }, 'shop-en.json': { a: 'Tea' }, 'opt-in.json': { a: 'Yes' } };
  const messages = load(files, { locale: 'de', fallbackLocale: 'en' });
  expect([messages.format('shop:a'), messages.forLocale('id').format('a')]).toEqual(['Tee', 'Tea']);
});

test('a wrong plural form is named with all that have its text', ({ load }) => {
  const files = { 'ru.yml': 'ru:\n  a:\n    one: "%{count} x"\n    many: "%{count} y"\n    other: "%{count} x"' };
  const hint = explainMismatch(load(files, { locale: 'ru' }), 'a', { count: 8 }, '8 x');
  expect(hint).toMatch(/"a\.one" .* or "a\.other" .*"pluralRule"/);
});

test("the manual's line reads what formatjs extract writes", ({ load }) => {
  const manual = fs.readFileSync(path.join(__dirname, '../../../docs/messages.md'), 'utf8');
  const { read } = new Function(`${/^const extracted = .*/m.exec(manual)[0]} return extracted;`)();
  const files = {
    'en.json': {
      'tea.cups': { defaultMessage: '{n, number} cups', description: 'A count' },
      pot: { defaultMessage: 'Pot' },
    },
    'de.json': { pot: 'Kanne' },
  };
  const options = { library: 'react-intl', locale: 'de', fallbackLocale: 'en' };
  const messages = load(files, { ...options, read });
  expect([messages.format('pot'), messages.format('tea.cups', { n: 1200 })]).toEqual(['Kanne', '1,200 cups']);
  expect(() => load(files, options).format('tea.cups')).toThrow("read: { '.json'");
});
