import { loadMessages, openMessages } from '../../../src/messages';
import { expect, test } from './folders';

/** One file for each suffix, whose key "where" names it. */
const family = (...suffixes) =>
  Object.fromEntries(suffixes.map((suffix) => [`m${suffix}.properties`, `where=m${suffix}`]));

test('follows the parent chain of ResourceBundle', ({ load }) => {
  const messages = load(family('', '_de', '_de_AT', '_de_CH_1996', '_zh_CN', '_zh_TW', '_no', '_iw', '_sr_Latn'));
  const expected = {
    'de-AT': 'm_de_AT',
    'de-CH': 'm_de',
    'de-CH-1996': 'm_de_CH_1996',
    'de-AT-u-nu-latn': 'm_de_AT',
    'zh-Hans': 'm_zh_CN',
    'zh-Hant': 'm_zh_TW',
    'zh-HK': 'm',
    zh: 'm',
    'nb-NO': 'm_no',
    'he-IL': 'm_iw',
    'sr-Latn-RS': 'm_sr_Latn',
    ko: 'm',
  };
  for (const [locale, file] of Object.entries(expected))
    expect(messages.forLocale(locale).raw('where'), locale).toBe(file);
});

test('a fallback locale comes before the root only for a locale without files', ({ load }) => {
  const files = { ...family('', '_fr'), 'm_de.properties': '', 'n_fr.properties': 'only=fr' };
  const messages = load(files, { locale: 'de', fallbackLocale: 'fr' });
  expect([messages.raw('where'), messages.raw('only'), messages.forLocale('ko').raw('where')]).toEqual([
    'm',
    'fr',
    'm_fr',
  ]);
});

test('"strict" refuses another language, but not a parent of the same one', ({ load }) => {
  const files = { 'm.properties': 'a=root\nb=root', 'm_de.properties': 'a=de' };
  const messages = load(files, { locale: 'de-CH', strict: true });
  expect([messages.format('a'), messages.forLocale('en-GB').format('b')]).toEqual(['de', 'root']);
  expect(() => messages.format('b')).toThrow(/m\.properties:2: "b" has no translation for de-CH/);
});

test('a key is bare where one bundle has it, and may itself hold a colon', ({ load }) => {
  const messages = load({ 'a.properties': 'both=A\nx\\:y=colon', 'en/b.json': { both: 'B', 'p:q': 'json {{n}}' } });
  expect(messages.keys().sort()).toEqual(['a:both', 'b:both', 'p:q', 'x:y']);
  expect(['a:both', 'b:both', 'x:y', 'b:p:q'].map((key) => messages.format(key))).toEqual([
    'A',
    'B',
    'colon',
    'json {{n}}',
  ]);
  expect(() => messages.format('both')).toThrow('Write "a:both" or "b:both"');
});

test('"bundle" narrows a folder, and must name a bundle', ({ load }) => {
  const files = { 'errors.properties': 'k=E', 'labels.properties': 'k=L' };
  expect(load(files, { bundle: 'labels' }).format('k')).toBe('L');
  expect(() => load(files, { bundle: 'label' }).format('k')).toThrow('Did you mean "labels"?');
});

test('an unknown key names the nearest keys, or the locales that have it', ({ load }) => {
  const messages = load({
    'en.json': { cart: { empty: 'e', item_one: '1', item_other: 'n' } },
    'fr.json': { seul: 's' },
  });
  expect(() => messages.format('cart.itme')).toThrow(
    /No message "cart.itme" for the locale en-US. Did you mean "cart.item"/,
  );
  expect(() => messages.format('seul')).toThrow('It exists in fr. Translate it, or set "fallbackLocale".');
  expect(() => messages.format('cart')).toThrow('No message "cart"');
});

test('a java message is literal until it has a placeholder or an argument', ({ load }) => {
  const files = { 'm.properties': "done=It's {done}\nplain=It's\nnamed=It''s {0}" };
  const messages = load(files);
  expect([messages.format('done'), messages.format('plain', [1]), messages.format('named')]).toEqual([
    "It's {done}",
    'Its',
    "It's {0}",
  ]);
  expect(load(files, { alwaysFormat: true }).format('plain')).toBe('Its');
});

test('a JSON message with {0} is java, unless it has {{ or "syntax" says otherwise', ({ load }) => {
  const files = { 'en.json': { java: '{0} left', mixed: '{0} {{n}}' } };
  expect([load(files).format('java', [1500]), load(files).format('mixed', { n: 1 })]).toEqual(['1,500 left', '{0} 1']);
  expect(load(files, { syntax: 'i18next' }).format('java')).toBe('{0} left');
  expect(() => load(files, { syntax: 'i18next' }).format('java', [1])).toThrow('An argument would be dropped');
  expect(load({ 'm.properties': 'a=Hi {{n}}' }, { syntax: 'i18next' }).format('a', { n: 1 })).toBe('Hi 1');
});

test('several sources are one set, each with its own options', ({ folder }) => {
  const sources = [
    { dir: folder({ 'm.properties': 'a=first' }) },
    { dir: folder({ 'm.properties': 'a=second\nb={n, plural, other {# left}}' }), syntax: 'icu' },
  ];
  const messages = openMessages(sources, 'en');
  expect([messages.format('a'), messages.format('b', { n: 2 }), messages.keys()]).toEqual([
    'first',
    '2 left',
    ['a', 'b'],
  ]);
});

test('a missing or empty folder and bad options are errors with the fix', ({ folder }) => {
  const unopened = openMessages([{ dir: `${folder({})}/nowhere` }], 'en');
  expect(() => unopened.format('a')).toThrow(/nowhere does not exist\. Set "dir"/);
  expect(() => loadMessages({ dir: 'nowhere', locale: 'en' })).toThrow('does not exist');
  expect(() => loadMessages({ dir: folder({}), locale: 'en' }).keys()).toThrow('holds no bundle');
  expect(() => loadMessages({ dir: '.' })).toThrow('locale must be a locale');
  expect(() => loadMessages({ dir: '.', locale: 'en', fallback: 'de' })).toThrow('Did you mean "fallbackLocale"?');
});

test('a language finds its only or its usual regional file, and gettext names are locales', ({ load }) => {
  const names = ['en', 'de-CH', 'fr-CA', 'fr-FR', 'zh-Hans', 'sr', 'sr@latin', 'ca@valencia'];
  const messages = load(Object.fromEntries(names.map((name) => [`${name}.json`, { a: name }])), {
    fallbackLocale: 'en',
  });
  const expected = { de: 'de-CH', 'de-AT': 'en', fr: 'fr-FR', 'zh-CN': 'zh-Hans', 'zh-TW': 'en', 'sr-RS': 'sr' };
  const gettext = { 'sr-Latn-RS': 'sr@latin', 'sr@latin': 'sr@latin', 'ca-valencia': 'ca@valencia' };
  for (const [locale, file] of Object.entries({ ...expected, ...gettext }))
    expect(messages.forLocale(locale).format('a'), locale).toBe(file);
});

test('the fallback does not stand in for a file that was passed over', ({ load }) => {
  const options = { locale: 'zh-CN', fallbackLocale: 'en' };
  for (const [own, other] of [
    ['en.json', 'cn.json'],
    ['en/m.json', 'cn/m.json'],
    ['m.properties', 'm_cn.properties'],
  ]) {
    const content = (text) => (own.endsWith('json') ? { a: text } : `a=${text}`);
    const files = { [own]: content('Go'), [other]: content('走') };
    const key = own === 'en.json' ? 'a' : 'm:a';
    expect(() => load(files, options).format(key)).toThrow(/cn.* was passed over: "cn" is no known locale.*locales/);
    expect(load(files, { ...options, locales: { 'zh-CN': 'cn' } }).format(key)).toBe('走');
    expect(load(files, { locale: 'cn' }).format(key)).toBe('走');
  }
  const files = { 'en.json': { a: 'Go' }, 'zh.ftl': 'a = 走', 'package.json': { name: 'x' }, 'ko.svg': '' };
  expect(() => load(files, options).format('a')).toThrow(/zh\.ftl was passed over: \.ftl is no known type.*read/);
  expect(() => load(files, options).format('b')).toThrow('zh.ftl');
  expect(() => load(files).format('b')).toThrow(/^No message (?!.*zh\.ftl)/);
  expect(() => load({ 'zh.ftl': '' }).keys()).toThrow('zh.ftl was passed over');
  expect(load(files, { ...options, locale: 'ko' }).format('a')).toBe('Go');
});

test('a file of an unknown locale is not that of a locale which another bundle has', ({ load }) => {
  const texts = { be: 'a: Ідзі', en: 'a: Go', 'mail.en': 'b: Sent', 'mail.x-elvish': 'b: Mentaina' };
  const files = Object.entries(texts).map(([name, text]) => [`${name}.yml`, `${name.split('.').at(-1)}:\n  ${text}`]);
  const messages = load(Object.fromEntries(files), { library: 'rails', locale: 'be', fallbackLocale: 'en' });
  expect(messages.format('b')).toBe('Sent');
  expect(() => messages.forLocale('sw').format('b')).toThrow('No file serves sw');
});

test('"locales" may name a file that spells another locale, and must name one', ({ load }) => {
  const files = { 'tw.json': { a: '繁' }, 'de.json': { a: 'du' }, 'de-CH.json': { a: 'Sie' } };
  const messages = load(files, { locale: 'zh-TW', strict: true, locales: { 'zh-TW': 'tw.json', 'de-AT': 'de-CH' } });
  expect([messages, ...['de-AT', 'de-CH', 'de'].map(messages.forLocale)].map((one) => one.format('a'))).toEqual([
    '繁',
    'Sie',
    'Sie',
    'du',
  ]);
  expect(() => load(files, { locales: { ja: 'jp' } }).keys()).toThrow('"jp" serves ja, but no bundle file');
});

test('"skipEmpty" and "fallbackToKey" say what stands in for a translation', ({ load }) => {
  const files = { 'en.json': { pen: 'Pen' }, 'de.json': { pen: '' } };
  const german = (options) => load(files, { locale: 'de', fallbackLocale: 'en', ...options });
  expect([german().format('pen'), german({ skipEmpty: true }).format('pen')]).toEqual(['', 'Pen']);
  expect(() => german().format('Close {{what}}')).toThrow('"fallbackToKey"');
  const messages = german({ fallbackToKey: true });
  expect(messages.format('Note: close {{what}}.', { what: 'it' })).toBe('Note: close it.');
  expect(messages.parse('translation:Close {{what}}', 'Close it')).toEqual({ what: 'it' });
  expect(() => german({ fallbackToKey: true, strict: true }).format('Close')).toThrow('"strict"');
});
