import path from 'node:path';
import { suggestLibraries } from '../../../src/cli/suggest-library';
import { checkMessages } from '../../../src/messages/check/check';
import { expect, test } from './folders';
import { PO, RESX, XLIFF_1 } from './samples';

const findingsIn = (dir, options = {}) =>
  checkMessages([{ dir, ...options }]).findings.map(
    ({ path: file, line, severity, kind }) => `${path.basename(file)}:${line} ${severity} ${kind}`,
  );

/** Each unit is its source and its target, on a line of its own from the second. */
function xliff(units) {
  const lines = Object.entries(units).map(
    ([id, [source, target = '']]) =>
      `<trans-unit id="${id}"><source>${source}</source><target>${target}</target></trans-unit>`,
  );
  return ['<xliff version="1.2"><file><body>', ...lines, '</body></file></xliff>'].join('\n');
}

const CASES = {
  vue: [
    {
      'en.json': { a: 'box | {n} boxes', b: '{x}', c: 'c', d: 'd' },
      'de.json': { a: 'Kisten', b: '{y}', c: '@:z', d: 'a@b' },
    },
    { syntax: 'vue' },
    ['de.json:3 error argument-mismatch', 'de.json:4 error broken-reference', 'de.json:5 error malformed-pattern'],
  ],
  Rails: [
    {
      'en.yml': 'en:\n  a:\n    one: box\n    other: "%{count}"\n  b: "%{x}"',
      'ru.yml': 'ru:\n  a:\n    other: "%{count}"\n  b: "%{y}"',
    },
    {},
    ['ru.yml:3 warning missing-translation', 'ru.yml:4 error argument-mismatch'],
  ],
  "Rails with the application's plural rule": [
    { 'ru.yml': 'ru:\n  a:\n    one: box\n    other: "%{count}"\n  b:\n    other: "%{count}"' },
    { pluralRule: (count) => (count === 1 ? 'one' : 'other') },
    ['ru.yml:6 warning missing-translation'],
  ],
  gettext: [
    { 'pl.po': PO.replace('"%(name)s"', '"%(nazwa)s"') },
    {},
    ['pl.po:8 error argument-mismatch', 'pl.po:37 warning missing-translation', 'pl.po:41 warning missing-translation'],
  ],
  'XLIFF and .resx': [
    { 'm.de.xlf': XLIFF_1, 'R.resx': RESX, 'R.en.resx': '<root><data name="Hi"><value>{{0}}</value></data></root>' },
    {},
    ['m.de.xlf:17 warning missing-translation', 'R.en.resx:1 error argument-mismatch'],
  ],
  'a function': [
    { 'en.json': { a: 'Hi :x' }, 'de.json': { a: 'Hallo :y' } },
    { syntax: (text, args) => text.replace(/:(\w)/, (_, name) => args[name]) },
    ['de.json:2 error argument-mismatch'],
  ],
  'an unclear syntax': [{ 'en.json': { a: "You haven't saved {0}" } }, {}, ['en.json:2 warning unclear-syntax']],
  'files that are passed over, and empty texts': [
    { 'en.json': { a: '{{x}}' }, 'de.json': { a: '' }, 'cn.json': {}, 'fr.ftl': '', 'README.md': '' },
    {},
    ['cn.json:1 warning passed-over', 'de.json:2 warning empty-translation', 'fr.ftl:1 warning passed-over'],
  ],
  'a translation of an unknown locale, and a file that is none': [
    { 'en.json': { a: '{{x}}' }, 'nds.json': { a: '{{y}}' }, 'api.json': { a: '{{y}}', url: '/' } },
    {},
    ['api.json:1 warning passed-over', 'nds.json:1 warning passed-over', 'nds.json:2 error argument-mismatch'],
  ],
  'keys that are texts, and tags': [
    { 'de.json': { 'Hi {{x}}': 'Hallo', '<b>Go</b>': 'Los' } },
    { fallbackToKey: true, markup: 'rendered' },
    ['de.json:2 error argument-mismatch', 'de.json:3 warning markup-mismatch'],
  ],
  'translations without their original': [
    { 'ar.json': { a: '%{y}' }, 'de.json': { a: '%{x}' }, 'fr.json': { a: '%{x}' } },
    {},
    ['ar.json:2 error argument-mismatch'],
  ],
  'plurals with no "other"': [
    {
      'en.json': { box_one: 'A box', box_other: '{{count}} boxes', step_one: 'Mix', step_two: 'Bake' },
      'de.json': { box_one: 'Eine Kiste', step_one: 'Rühren', step_two: 'Backen' },
      'fr.json': { box_one: 'Une caisse', box: '{{count}} caisses', step_one: 'Mêler', step_two: 'Cuire' },
      'ja.json': { box_one: '箱', step_one: '混ぜる', step_two: '焼く' },
      'ko.json': { box_other: '상자 {{count}}', step_one: '섞기', step_two: '굽기' },
    },
    { library: 'i18next' },
    ['de.json:2 warning missing-translation', 'ja.json:2 warning missing-translation'],
  ],
  'a plural that is left out': [
    {
      'en.json': {
        a: '{n, plural, one {Pot} other {Pots}}',
        b: '{n, plural, one {a pot} other {# pots}}',
        c: '{g, select, f {Her} other {His}}',
      },
      'de.json': { a: 'Kannen', b: '{n} Kannen', c: '{g, select, f {Ihr} other {Sein}}' },
      'ja.json': { a: '急須', b: '急須', c: '彼の' },
    },
    { syntax: 'icu' },
    ['de.json:2 warning argument-mismatch', 'ja.json:3 error argument-mismatch'],
  ],
  "a choice of Java's that is left out": [
    {
      'm.properties': 'a={0,choice,1#Pot|2#Pots}\nb={0,choice,1#a pot|2#{0} pots}',
      'm_ja.properties': 'a=急須\nb=急須',
    },
    {},
    ['m_ja.properties:2 error argument-mismatch'],
  ],
  'copies of the original': [
    {
      'en.json': {
        a: 'Save your changes',
        b: 'Google Chat',
        c: 'Status',
        d: '{{first name}} <a href="x">{{b}}</a>',
        e: 'Open menu',
        f: 'Close',
        g: 'array, function',
      },
      'en-GB.json': { a: 'Save your changes' },
      'nl.json': {
        a: 'Save your changes',
        b: 'Google Chat',
        c: 'Status',
        d: '{{first name}} <a href="x">{{b}}</a>',
        e: 'Open menu',
        f: 'Sluit het open menu',
        g: 'array, function',
      },
    },
    {},
    ['nl.json:2 warning copied-original'],
  ],
  'copies of a source and of a key': [
    { 'm.de.xlf': xliff({ 1: ['Pour the tea', 'Pour the tea'] }), 'fr.json': { 'Pay now': 'Pay now' } },
    { fallbackToKey: true },
    ['fr.json:2 warning copied-original', 'm.de.xlf:2 warning copied-original'],
  ],
  'a unit that an XLIFF file lacks': [
    {
      'm.xlf': xliff({ a: ['tea'], b: ['pot'] }),
      'm.de.xlf': xliff({ a: ['tea', 'Tee'] }),
      'm.fr.xlf': xliff({ a: ['tea', 'thé'] }),
    },
    {},
    ['m.xlf:3 warning missing-translation', 'm.xlf:3 warning missing-translation'],
  ],
  'XLIFF files beside an English one that was left behind': [
    {
      'm.en.xlf': xliff({ old: ['urn'] }),
      'm.de.xlf': xliff({ a: ['tea', 'Tee'], b: ['pot', 'Kanne'], c: ['cup', 'Tasse'] }),
      'm.es.xlf': xliff({ a: ['tea', 'té'], b: ['pot', 'tetera'], c: ['cup', 'taza'] }),
      'm.fr.xlf': xliff({ a: ['tea', 'thé'], b: ['pot', 'théière'] }),
    },
    {},
    ['m.de.xlf:4 warning missing-translation'],
  ],
};

for (const [kind, [files, options, expected]] of Object.entries(CASES)) {
  test(`checks ${kind}`, ({ folder }) => {
    expect(findingsIn(folder(files), options)).toEqual(expected);
  });
}

const forms = (one, other) => ({ a_one: one, a_other: other });
const plural = (one, other, key = 'one') => `{n, plural, ${key} {${one}} other {${other}}}`;
const GENDER = '{g, select, male {He} other {They}}';

/** The library, the original, its translation, and the keys that have an error. */
const VERDICTS = {
  'a count in single braces': [
    'i18next',
    forms('{{count}} x', '{{count}} xs'),
    forms('{count} y', '{count} ys'),
    ['a_one', 'a_other'],
  ],
  'single braces in one form': ['i18next', forms('{{b}} x', '{{b}} xs'), forms('{{b}} y', '{b} ys'), ['a_other']],
  'a lost argument in a keyed form': ['i18next', forms('{{b}} x', '{{b}} xs'), forms('y', '{{b}} ys'), ['a_one']],
  'a wrong argument in each form': [
    'i18next',
    forms('x', '{{count}} xs'),
    forms('{{b}}', '{{cuont}}'),
    ['a_one', 'a_other'],
  ],
  'a lost argument in ICU': ['react-intl', plural('# {b}', '# {b}s'), plural('#', '# {b}'), ['a']],
  'a lost argument in vue-i18n': ['vue-i18n', '{n} {b} | {n} {b}s', '{n} | {n} {b}', ['a']],
  'a lost argument in Polyglot': ['polyglot', '%{b} |||| %{b}s', 'y |||| %{b}', ['a']],
  'three bars in Polyglot': ['polyglot', 'x |||| xs', 'y ||| ys', ['a']],
  'a count that is spelled out': ['i18next', forms('{{count}} x', '{{count}} xs'), forms('y', '{{count}} ys'), []],
  'a branch for zero': ['react-intl', plural('# {b}', '# {b}s'), plural('y', '# {b}', '=0'), []],
  'a branch that is never taken': ['react-intl', plural('{b}', '{b}s'), plural('{b}', '{b}', 'one {} =1'), []],
  'a key for zero': ['i18next', forms('{{b}}', '{{b}}s'), { a_zero: 'y', ...forms('{{b}} y', '{{b}} ys') }, []],
  "the original's key for zero": ['i18next', { a_zero: '{{b}}', ...forms('x', 'xs') }, forms('y', 'ys'), []],
  'a select that is left out': ['react-intl', GENDER, 'O', []],
  'a select with one more case': ['react-intl', GENDER, '{g, select, male {Er} female {Sie} other {Es}}', []],
  'a renamed select': ['react-intl', GENDER, GENDER.replace('g', 'h'), ['a']],
  'a translated select key': ['react-intl', GENDER, GENDER.replace('male', 'Mann'), ['a']],
  'a translated plural key': ['next-intl', plural('# x', '# xs'), plural('# y', '# ys', 'eins'), ['a']],
  'a renamed tag': ['next-intl', '<b>x</b>', '<fett>y</fett>', ['a']],
  'a tag that is left out': ['react-intl', '<b>x</b>', 'y', []],
  'a reference that holds the argument': ['i18next', 'x {{b}}', { a: 'y $t(c)', c: '{{b}}' }, []],
  'a reference into the original': ['i18next', { a: 'x $t(c)', c: 'Shop' }, 'y $t(c)', []],
  'a link into the original': ['vue-i18n', { a: 'x @:c', c: 'Shop' }, 'y @:c', []],
};

for (const [kind, [library, en, de, keys]] of Object.entries(VERDICTS)) {
  test(`${keys.length ? 'refuses' : 'allows'} ${kind}`, ({ folder }) => {
    const file = (texts) => (typeof texts === 'string' ? { a: texts } : texts);
    const { findings } = checkMessages([{ dir: folder({ 'en.json': file(en), 'de.json': file(de) }), library }]);
    expect(findings.filter(({ severity }) => severity === 'error').map(({ key }) => key)).toEqual(keys);
  });
}

test('a reference does not lead into the original where i18next has no fallback', ({ folder }) => {
  const dir = folder({ 'en.json': { a: 'x $t(c)', c: 'Shop' }, 'de.json': { a: 'y $t(c)' } });
  expect(findingsIn(dir, { i18next: { fallbackLng: false } })).toContain('de.json:2 error broken-reference');
});

test('a fallback locale needs a file, unless the originals have none', ({ folder }) => {
  const dir = folder({ 'de.json': { Tea: 'Tee' } });
  expect(() => findingsIn(dir, { fallbackLocale: 'fr' })).toThrow(/The fallback locale is fr, but .* has no file/);
  expect(findingsIn(dir, { fallbackLocale: 'fr', fallbackToKey: true })).toEqual([]);
});

test("counts each language's share over all bundles", ({ folder }) => {
  const dir = folder({
    'en/shop.json': { a: 'Save your changes', b: 'Pay', c: 'Tea', box_one: 'A box', box_other: '{{count}} boxes' },
    'en/help.json': { d: 'Help' },
    'de/shop.json': { a: 'Save your changes', b: '', box_one: 'Kiste', box_other: '{{count}} Kisten', old: 'Alt' },
    'de/help.json': { d: 'Hilfe' },
    'de-CH/shop.json': { b: 'Zahlen' },
    'fr/shop.json': '{',
  });
  const shares = checkMessages([{ dir }]).languages.map(
    ({ locale, translated, total }) => `${locale} ${translated}/${total}`,
  );
  expect(shares).toEqual(['de 2/5', 'de-CH 3/5', 'en 5/5', 'fr 0/5']);
});

test('a named locale takes the files that serve it and its regions, and an original that is broken', ({ folder }) => {
  const wrong = { a: '{{y}}' };
  const files = {
    'en.json': { a: '{{x}}' },
    'de.json': wrong,
    'de-CH.json': wrong,
    'de-AT.json': wrong,
    'fr.json': '{',
  };
  const faulty = (dir, ...locales) =>
    checkMessages([{ dir }], locales)
      .findings.map(({ locale }) => locale)
      .sort();
  const dir = folder(files);
  expect(faulty(dir, 'de')).toEqual(['de', 'de-AT', 'de-CH']);
  expect(faulty(dir, 'de_CH', 'fr-FR')).toEqual(['de', 'de-CH', 'fr']);
  expect(faulty(dir, 'en-US')).toEqual([]);
  expect(() => faulty(dir, 'de', 'it')).toThrow('--locale names it, but the files are for de, de-AT, de-CH, en, fr.');
  expect(faulty(folder({ ...files, 'en.json': '{' }), 'de')).toEqual(['en']);
});

test('suggests the library that package.json shows, for the formats that it reads', ({ folder }) => {
  const root = folder({
    'package.json': { dependencies: { 'react-i18next': '1', '@angular/localize': '1' } },
    'src/web/en.json': {},
    'src/server/m.properties': '',
    'other/package.json': '{ broken',
    'other/l/en.json': {},
  });
  const suggest = (dir, options) => suggestLibraries([{ dir: path.join(root, dir), ...options }]);
  expect(suggest('src/web')).toEqual([
    expect.stringMatching(/package\.json shows i18next\. .*\(--library i18next\)\.$/),
  ]);
  expect([suggest('src/web', { library: 'i18next' }), suggest('src/server'), suggest('other/l')]).toEqual([[], [], []]);
});

test('a repeated parent discards the keys of the first', ({ folder, load }) => {
  const files = {
    'en.json': { cart: { pay: 'Pay', box: 'Box' } },
    'de.json': '{"cart": {"pay": "Zahlen"},\n"cart": {"box": "Kiste"}}',
    'fr.yml': 'fr:\n  bag:\n    pay: Payer\n  bag:\n    box: Caisse',
  };
  const errors = findingsIn(folder(files)).filter((finding) => finding.includes('error'));
  expect(errors).toEqual(['de.json:1 error duplicate-key', 'fr.yml:3 error duplicate-key']);
  const messages = load(files, { locale: 'de', fallbackLocale: 'en' });
  expect([messages.format('cart.pay'), messages.format('cart.box')]).toEqual(['Pay', 'Kiste']);
  expect(messages.forLocale('fr').keys()).not.toContain('bag.pay');
});

test('lists each way to write a key', ({ folder }) => {
  const dir = folder({
    'pl/p.po': PO,
    'x.de.xlf': XLIFF_1,
    'en.yml': 'en:\n  box:\n    other: x\n  May: y',
    'j.properties': 'Empty=',
  });
  const { keys } = checkMessages([{ dir }]);
  expect(keys).toEqual(
    expect.arrayContaining(['box', 'p:May', 'p:Open', '101', '{PH} is in {PH_1}', 'Empty', 'p:Empty']),
  );
  expect(keys).not.toContain('May');
});
