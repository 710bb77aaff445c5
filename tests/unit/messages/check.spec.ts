import path from 'node:path';
import { checkMessages } from '../../../src/messages/check/check';
import { expect, test } from './folders';
import { PO, RESX, XLIFF_1 } from './samples';

const findingsIn = (dir, options = {}) =>
  checkMessages([{ dir, ...options }]).findings.map(
    ({ path: file, line, severity, kind }) => `${path.basename(file)}:${line} ${severity} ${kind}`,
  );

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
};

for (const [kind, [files, options, expected]] of Object.entries(CASES)) {
  test(`checks ${kind}`, ({ folder }) => {
    expect(findingsIn(folder(files), options)).toEqual(expected);
  });
}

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
