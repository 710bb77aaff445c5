import fs from 'node:fs';
import path from 'node:path';
import { createInstance } from 'i18next';
import Polyglot from 'node-polyglot';
import { expectMessage } from '../../../src/messages';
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

for (const library of ['i18next', 'ngx-translate', 'transloco']) {
  test(`'${library}' refuses a nested argument that would leave its placeholder open`, ({ load }) => {
    const files = { 'en.json': { hi: 'Hi {{user.name}}' }, 'de.json': { hi: 'Tag {{user.title}} {{user.name}}' } };
    const pattern = (user) => load(files, { library }).pattern('hi', { user });
    expect(() => pattern({ nmae: 'Ada' })).toThrow(/no argument "user.nmae".*user\.name/);
    for (const user of ['Ada', null, expect.objectContaining({ name: 'Ada' })])
      expect(() => pattern(user)).toThrow(/no argument "user".*user\.name/);
    for (const user of [undefined, {}, { title: 'Dr' }, { name: /B.b/, id: 1 }, { name: 'Bob', id: 1 }])
      expect('Hi Bob').toMatch(pattern(user));
  });
}

test('a constraint selects the forms of the values that it accepts, or is refused', ({ load }) => {
  const texts = {
    left: '{x, select, male {He} other {They}} left',
    shown: '{x, plural, one {# file} other {# files}}',
    hidden: '{x, plural, one {File} other {Files}}',
  };
  const messages = load({ 'en.json': texts }, { library: 'react-intl' });
  const matches = (key, x, text) => expectMessage(messages, key, { x }).matches(text);
  for (const x of [/female/, /fe(male)?/, expect.stringContaining('female')])
    expect([matches('left', x, 'They left'), matches('left', x, 'He left')]).toEqual([true, false]);
  expect([/male|diverse/, /male/].map((x) => matches('left', x, 'They left'))).toEqual([true, false]);
  expect(['1,200 files', '1,300 files'].map((text) => matches('shown', /1,200/, text))).toEqual([true, false]);
  expect(['Files', 'File'].map((text) => matches('hidden', /500/, text))).toEqual([true, false]);
  expect(() => matches('left', /ma.e/, 'They left')).toThrow('does not show which form "x" selects');
  expect(() => matches('hidden', /5\d\d/, 'Files')).toThrow('does not show which form "x" selects');
});

test("vue-i18n's open count may be written as the locale writes numbers", ({ load }) => {
  const messages = load({ 'en.json': { cars: '{n} car | {n} cars' } }, { library: 'vue-i18n' });
  const counts = ['1,200 cars', '1200 cars', '1,200 car', '1 cars', 'no cars'].map(
    (text) => messages.parse('cars', text)?.n,
  );
  expect(counts).toEqual([1200, 1200, undefined, undefined, undefined]);
});

test("i18next's options choose the language and the namespace as in i18next", ({ load }) => {
  const languages = ['en', 'de', 'de-CH', 'fr', 'pt-PT'];
  const resources = Object.fromEntries(languages.map((one) => [one, { app: { a: one }, common: { b: one } }]));
  const files = Object.fromEntries(
    languages.flatMap((one) => ['app', 'common'].map((name) => [`${one}/${name}.json`, resources[one][name]])),
  );
  for (const options of [
    { load: 'languageOnly', supportedLngs: ['en', 'de'] },
    { supportedLngs: ['en', 'de', 'pt-PT'] },
    { supportedLngs: ['en', 'de'], nonExplicitSupportedLngs: true },
    { lowerCaseLng: true },
  ]) {
    const i18next = { fallbackLng: 'en', fallbackNS: 'common', ...options };
    for (const locale of ['de-CH', 'fr', 'pt-BR']) {
      const real = createInstance();
      real.init({ ...i18next, resources, lng: locale, initAsync: false });
      const { format } = load(files, { i18next, locale });
      expect([format('app:a'), format('app:b')], `${locale} ${JSON.stringify(options)}`).toEqual([
        real.t('app:a'),
        real.t('app:b'),
      ]);
    }
  }
});

test("$t() looks in its own namespace as a fixed t does, and then in the default one as t('admin:key') does", ({
  load,
}) => {
  const en = { common: { name: 'Shop', city: 'Oslo' }, admin: { name: 'Admin', a: 'To $t(name)', b: 'In $t(city)' } };
  const real = createInstance();
  real.init({ resources: { en }, lng: 'en', defaultNS: 'common', initAsync: false });
  const { format } = load(
    { 'en/common.json': en.common, 'en/admin.json': en.admin },
    { i18next: { defaultNS: 'common' } },
  );
  expect([format('admin:a'), format('admin:b')]).toEqual([real.getFixedT(null, 'admin')('a'), real.t('admin:b')]);
  expect([format('admin:a'), real.t('admin:a')]).toEqual(['To Admin', 'To Shop']);
});

test('pluralRule is refused where the library has no use for it', ({ load }) => {
  for (const library of ['i18next', 'react-intl']) {
    const format = () => load({ 'en.json': { a: 'A' } }, { library, pluralRule: () => 'one' }).format('a');
    expect(format).toThrow(`"pluralRule" has no effect with library: '${library}'`);
  }
});
