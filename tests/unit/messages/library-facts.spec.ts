import fs from 'node:fs';
import path from 'node:path';
import { createInstance } from 'i18next';
import iconv from 'iconv-lite';
import { LIBRARY_NAMES } from '../../../src/messages/base/types';
import { checkMessages } from '../../../src/messages/check/check';
import { encodedTwiceIn } from '../../../src/messages/check/encoded-twice';
import { complaintIn } from '../../../src/messages/libraries';
import { expect, explainMismatch, test } from './folders';

function realI18next(texts, options) {
  const real = createInstance();
  const resources = Object.fromEntries(Object.entries(texts).map(([lng, translation]) => [lng, { translation }]));
  real.init({ ...options, resources, initAsync: false });
  return real;
}

const filesOf = (texts) => Object.fromEntries(Object.entries(texts).map(([lng, own]) => [`${lng}.json`, own]));

test('i18next takes the fallbackLng of the script before that of the language', ({ load }) => {
  const texts = { en: { a: 'en' }, ja: { a: 'ja' }, ko: { a: 'ko' } };
  const i18next = { fallbackLng: { 'zh-Hant': ['ja'], zh: ['ko'], default: ['en'] } };
  const locales = ['zh-Hant-TW', 'zh-Hant', 'zh-Hans-CN', 'zh-TW', 'sr-Latn-RS'];
  expect(locales.map((locale) => load(filesOf(texts), { i18next, locale }).format('a'))).toEqual(
    locales.map((lng) => realI18next(texts, { ...i18next, lng }).t('a')),
  );
});

test('i18next shows a key whose plural forms are stale, but a real plural still needs its count', ({ load }) => {
  const forms = (key) => ({ [`${key}_one`]: 'Eine', [`${key}_other`]: 'Viele' });
  const texts = { en: forms('Pots'), de: { ...forms('Water {{what}}'), ...forms('Pots'), ...forms('{{count}} cups') } };
  const i18next = { fallbackLng: false, keySeparator: false, nsSeparator: false };
  const messages = load(filesOf(texts), { i18next, locale: 'de', fallbackToKey: true });
  for (const args of [{ what: 'beans' }, { what: 'beans', count: 2 }]) {
    const shown = realI18next(texts, { ...i18next, lng: 'de' }).t('Water {{what}}', args);
    expect(messages.format('Water {{what}}', args)).toBe(shown);
    expect(explainMismatch(messages, 'Water {{what}}', args, shown)).toBeUndefined();
  }
  for (const key of ['Pots', '{{count}} cups']) expect(() => messages.format(key)).toThrow('"count"');
  expect(explainMismatch(messages, 'Pots', {}, 'Pots')).toContain('Received');
});

test('check-messages finds the $t() with options that i18next cannot resolve', ({ folder }) => {
  const references = {
    gone: '$t(pear, {"count": 2})',
    passed: '$t(pear, {"count": {{n}}})',
    inContext: '$t(pear, {"context": "ripe"})',
    unquoted: '$t(plum, {count: 2})',
    counted: '$t(plum, {"count": {{n}} })',
    single: "$t(plum, {'count': 1})",
    ripe: '$t(fig, {"context": "ripe"})',
    spare: '$t(pear, {"defaultValue": "OK"})',
  };
  const texts = { en: { ...references, plum_one: 'OK', plum_other: 'OK', fig_ripe: 'OK' } };
  const real = realI18next(texts, { lng: 'en' });
  const broken = Object.keys(references).filter((key) => real.t(key, { n: 2 }) !== 'OK');
  const { findings } = checkMessages([{ dir: folder(filesOf(texts)), library: 'i18next' }]);
  expect(broken).toEqual(['gone', 'passed', 'inContext', 'unquoted']);
  expect(findings.map(({ key, kind }) => [key, kind])).toEqual(broken.map((key) => [key, 'broken-reference']));
});

// As makeConfig of @lingui/conf 5.9 fills in fallbackLocales.
test('Lingui takes a parent only for the locales that it lists, and only without a default', ({ load }) => {
  const po = (text) => `msgid "a"\nmsgstr "${text}"`;
  const textOf = (locale, options) => {
    const files = { [`${locale}.po`]: po(''), [`${locale.slice(0, 2)}.po`]: po('parent'), 'fr.po': po('default') };
    return load(files, { library: 'lingui', locale, ...options }).format('a');
  };
  for (const locale of ['en-GB', 'es-MX', 'zh-Hant', 'pt-PT', 'sr-Latn'])
    expect([textOf(locale), textOf(locale, { fallbackLocale: 'fr' })], locale).toEqual(['parent', 'default']);
  for (const locale of ['en-AE', 'es-419', 'zh-Hans', 'pt-BR', 'sr-Cyrl', 'de-CH'])
    expect(textOf(locale), locale).toBe('a');
});

// As @jsverse/transloco 8.4 names them.
test("Transloco's keys begin with the alias of their scope", ({ load }) => {
  const aliases = { admin_page: 'adminpage', Shop: 'shop', 'tea-room': 'teaRoom', 'a/b-c': 'aBC', ADMIN: 'aDMIN' };
  const files = Object.fromEntries(Object.keys(aliases).map((scope) => [`${scope}/en.json`, { title: scope }]));
  const messages = load(files, { library: 'transloco' });
  expect(Object.values(aliases).map((alias) => messages.format(`${alias}.title`))).toEqual(Object.keys(aliases));
});

// As @ngx-translate/core 18.1 prints them.
test('ngx-translate prints an object as JSON', ({ load }) => {
  const messages = load({ 'en.json': { a: '{{x}}' } }, { library: 'ngx-translate' });
  const values = [{ a: 1, b: 'x' }, [1, { a: 2 }, [3, 4]], { toString: () => 'own' }, Object.create(null), null];
  expect(values.map((x) => messages.format('a', { x }))).toEqual([
    '{"a":1,"b":"x"}',
    '1, [object Object], 3,4',
    'own',
    '{}',
    'null',
  ]);
});

test("Go's and Chrome's placeholders are refused whatever the arguments", ({ load }) => {
  for (const [a, syntax] of [
    ['%s no. %s, %[2]s', 'printf'],
    ['%.2[1]f €'],
    ['Hi $NAME$'],
    ['Hi $user_name$!', 'plain'],
  ]) {
    const messages = load({ 'en.json': { a } }, { syntax });
    expect(() => messages.format('a', ['x', '7']), a).toThrow('syntax: (text, args) =>');
    expect(() => messages.pattern('a'), a).toThrow(/would stay in the text.*syntax: \(text, args\) =>/);
  }
  const gotext = load({ 'en.po': 'msgid "%s, %s"\nmsgstr "%s, %s and %[1]s"' }, { library: 'gettext' });
  expect(() => gotext.format('%s, %s', ['x', 'y'])).toThrow('"%[1]s" would stay');
  const texts = { price: 'From $5 to US$9$', math: 'Solve $x$', value: 'Hi {{who}}', chrome: 'Hi $NAME$' };
  const messages = load({ 'en.json': texts });
  expect([messages.format('price'), messages.format('math')]).toEqual([texts.price, texts.math]);
  expect(messages.format('value', { who: '$NAME$' })).toBe('Hi $NAME$');
  expect(load({ 'en.json': texts }, { library: 'i18next' }).format('chrome')).toBe(texts.chrome);
  const syntax = (text, args) => text.replace(/\$(\w+)\$/g, (_, name) => args[name]);
  expect('Hi Ada').toMatch(load({ 'en.json': texts }, { syntax }).pattern('chrome'));
});

test('an error does not ask for a library where one is named', ({ load }) => {
  const format = (options) => () => load({ 'en.json': { a: 'Hi [[who]]' } }, options).format('a', { who: 'Ada' });
  for (const options of [
    ...LIBRARY_NAMES.slice(1).map((library) => ({ library })),
    { i18next: {} },
    { syntax: String },
  ])
    expect(format(options), JSON.stringify(options)).toThrow(/would be dropped(?!.*"library").*"syntax"/);
  expect(format({ library: 'i18next' })).toThrow('"i18next.interpolation"');
});

test('knows what libraries print when they cannot make a message', () => {
  const complaints = [
    ['object', realI18next({ de: { group: { a: 'A' } } }, { lng: 'de-CH' }).t('group')],
    // Ruby's i18n 1.10 and its later wording, i18n-js 4.5, and Java 17.
    ['key', 'translation missing: de.cart.title'],
    ['key', 'Translation missing. Options considered were:\n- de.errors.blank\n- de.blank'],
    ['argument', 'missing interpolation argument :name'],
    ['object', '{:a=>"b"'],
    ['key', '[missing "de.a.b" translation]'],
    ['argument', '[missing "%{name}" value]'],
    ['argument', '[missing "{{x}}" value]'],
    ['key', "Can't find resource for bundle java.util.PropertyResourceBundle, key a.b"],
    ['key', '??cart.title_de??'],
  ];
  for (const [about, part] of complaints) expect(complaintIn(`Hallo ${part} !`)).toEqual({ about, part });
  for (const text of ['Translation missing: please help us', 'Really??why??', 'A [missing] value', '??? ???'])
    expect(complaintIn(text), text).toBeUndefined();
});

test('text that is encoded twice is an error, and right text that only looks so is none', ({ folder }) => {
  const texts = [
    'Änderungen',
    'für',
    'Ação',
    'Hasło',
    'It’s',
    'Вход',
    'Έξοδος',
    'שלום',
    '保存する',
    '저장',
    'Go 🚀',
    '© 2030',
  ];
  for (const text of texts) {
    expect(encodedTwiceIn(text), text).toBeUndefined();
    expect(encodedTwiceIn(Buffer.from(text).toString('latin1')), text).toBeDefined();
  }
  for (const text of texts.slice(0, 6)) expect(encodedTwiceIn(iconv.decode(Buffer.from(text), 'cp1252'))).toBeDefined();
  const alike = [
    '„groß“',
    '«\u00a0activé\u00a0»',
    'AMANHÃ…',
    'CAFÉ\u00a0!',
    'Úšklebek',
    'VÝŠÍ…',
    'PÅ…',
    'Ä\u00adra',
    'SÃO',
    '5 Å²',
  ];
  expect(alike.filter(encodedTwiceIn)).toEqual([]);
  const { findings } = checkMessages([{ dir: folder({ 'en.json': { a: 'Ã„nderungen', b: 'Gr\ufffdn' } }) }]);
  expect(findings.map(({ severity, message }) => [severity, message.slice(0, 21)])).toEqual([
    ['error', '"Ã„" is encoded twice'],
    ['warning', '"\ufffd" looks like text r'],
  ]);
});

test("only a library's own file, and the list of names, tell it by its name", () => {
  // The others are also the names of syntaxes.
  const names = LIBRARY_NAMES.filter((name) => !['java', 'i18next', 'polyglot'].includes(name));
  const src = path.join(__dirname, '../../../src');
  const files = fs.readdirSync(src, { recursive: true }).filter((file) => /^(messages|cli)\b.*\.ts$/.test(file));
  const knowing = files.filter((file) => {
    const code = fs.readFileSync(path.join(src, file), 'utf8');
    return names.some((name) => code.includes(`'${name}'`)) || /\blibrary [!=]== '/.test(code);
  });
  expect(knowing.filter((file) => !file.includes('libraries'))).toEqual([path.join('messages', 'base', 'types.ts')]);
});
