import { inspector } from '../../../src/messages/localized/inspect';
import { expect, test } from './folders';

const files = {
  'en.json': {
    cart: { pay: 'Pay', gift: 'Gift', name: 'Name' },
    poison: 'Poison',
    onlyEnglish: 'Coming soon',
    hi: 'Hello {{name}}',
    files_one: '{{count}} file',
    files_other: '{{count}} files',
    rules: 'Read the <0>house rules</0> first',
    tea: 'Tea &amp; cake',
    both: '{{a}} with {{b}}',
    pair: '{{a}}: {{b}}',
    open: 'Status: open',
  },
  'de.json': {
    cart: { pay: 'Bezahlen', gift: 'Geschenk', name: 'Name' },
    poison: 'Gift',
    hi: 'Hallo {{name}}',
    files_one: '{{count}} Datei',
    files_other: '{{count}} Dateien',
    rules: 'Lies zuerst die <0>Hausordnung</0>',
    tea: 'Tee &amp; Kuchen',
    pair: '{{a}}: {{b}}',
    status: 'Status: {{value}}',
    help: 'Schreibe {user} für {{what}}',
    head: 'Zwischen <head> und </head> einfügen',
    visit: 'Besuch von <b>{{first}}</b> <b>{{last}}</b>',
    broken: 'Kaputt {{name}} $t(nothing)',
  },
  'de-CH.json': { cart: { pay: 'Zahlen' }, onlyEnglish: 'Coming soon' },
  'ja.json': { hi: '{{name}}さん、ようこそ' },
};

function check(messages, cases, options = {}) {
  const inspect = inspector(messages, options);
  const faults = Object.keys(cases).map((text) => [text, inspect([{ element: 0, text }])[0]?.fault ?? 'none']);
  expect(Object.fromEntries(faults)).toEqual(cases);
}

const german = { locale: 'de-DE', fallbackLocale: 'en', syntax: 'i18next' };

test('finds other languages, keys, placeholders and markup', ({ load }) => {
  check(load(files, german), {
    ' Pay\n': 'untranslated',
    'Pay:': 'untranslated',
    'Coming soon': 'untranslated',
    'Hello Ada': 'untranslated',
    '1,200 files': 'untranslated',
    'Read the house rules first': 'untranslated',
    'Tea & cake': 'untranslated',
    'Adaさん、ようこそ': 'untranslated',
    'cart.pay': 'key',
    'translation:files': 'key',
    'cart.checkout': 'key',
    '??total_de??': 'key',
    'Hallo {{name}}': 'placeholder',
    '{{count}} Dateien': 'placeholder',
    'Moin {{user}}': 'placeholder',
    'Lies zuerst die <0>Hausordnung</0>': 'markup',
    'Tee &amp; Kuchen': 'markup',
  });
});

test('does not cry wolf', ({ load }) => {
  const right = ['Gift', 'Name *', 'Zahlen', 'Hallo Pay', 'Hallo {x} <b>y</b>', '5 Datei', 'Status: open', '4,90 €'];
  const deliberate = ['Schreibe {user} für Namen', 'Zwischen <head> und </head> einfügen'];
  const unknown = ['Coffee with milk', 'Shipping: 4.90', 'cart.json', 'Recent files', 'Ada'];
  const all = (texts, fault) => Object.fromEntries(texts.map((text) => [text, fault]));
  check(load(files, german), all([...right, ...deliberate, ...unknown], 'none'));
  check(
    load(files, german),
    { ...all([...right, ...deliberate], 'none'), ...all(unknown, 'hardCoded') },
    { hardCoded: true },
  );
});

test('markup and ignore decide what is reported', ({ load }) => {
  const messages = load(files, german);
  check(messages, { 'Tee &amp; Kuchen': 'none' }, { markup: 'text' });
  check(messages, { 'Zwischen <head> und </head> einfügen': 'markup' }, { markup: 'rendered' });
  check(
    messages,
    { Pay: 'none', 'Hello Ada': 'none', 'Hello Bo': 'none', 'Coming soon': 'untranslated' },
    { ignore: ['Pay', 'soon', /^Hel/g] },
  );
});

test('reads ICU and Java plurals, and takes another script for another language', ({ load }) => {
  const plural = (one, other) => ({ k: `{n, plural, one {${one}} other {# ${other}}}` });
  check(
    load(
      { 'en.json': plural('yesterday', 'days ago'), 'de.json': plural('gestern', 'Tage her') },
      { locale: 'de', syntax: 'icu' },
    ),
    {
      gestern: 'none',
      yesterday: 'untranslated',
      '3 days ago': 'untranslated',
      '{n, plural, one {gestern} other {# Tage her}}': 'placeholder',
    },
  );
  const java = {
    'm.properties': "k=It''s {0,choice,1#one file|1<{0} files}",
    'm_de.properties': 'k=Es sind {0,number}',
  };
  check(load(java, { locale: 'de' }), {
    "It's 3 files": 'untranslated',
    'Es sind 3': 'none',
    'Es sind {0}': 'placeholder',
  });
  check(load({ 'zh-CN.json': { k: '设置' }, 'zh-TW.json': { k: '設定' } }, { locale: 'zh-TW' }), {
    设置: 'untranslated',
    設定: 'none',
  });
});

test('judges the pieces of a sentence together, and neighbours apart', ({ load }) => {
  const inspect = inspector(load(files, german));
  // "[…]" is an inline element, and "(…)" a block.
  const found = (line) => {
    const pieces = line.match(/\[.*?]|\(.*?\)|[^[(]+/g).map((text) => {
      const bare = !/^[[(]/.test(text);
      return { element: 0, bare, block: text[0] === '(', text: bare ? text : text.slice(1, -1) };
    });
    return inspect([{ element: 0, pieces }]).map(({ text }) => text);
  };
  const cases = {
    'Hallo [Pay]': [],
    'Hallo (Pay)': [],
    'Besuch von [Ada ][Pay]': [],
    'Hallo Ada [Pay]': ['Pay'],
    '(Hallo)(Pay)': ['Pay'],
    '(Hello)(Ada)': [],
    '[Hello ][Ada]': ['Hello Ada'],
    'Hello Ada [Bezahlen]': ['Hello Ada'],
    '[Gift ]Read the [house rules] first[ Pay]': ['Read the house rules first', 'Pay'],
    'Hallo [{{name}}]': ['Hallo {{name}}'],
  };
  expect(Object.fromEntries(Object.keys(cases).map((line) => [line, found(line)]))).toEqual(cases);
});

test('an unreadable file is an error, or for a third language a warning', ({ load }) => {
  const warnings = [];
  check(load({ ...files, 'fr.json': '{' }, german), { Pay: 'untranslated' }, { warn: (one) => warnings.push(one) });
  expect(warnings).toEqual([expect.stringMatching(/cannot recognize texts in fr\. .*fr\.json:1/)]);
  for (const name of ['de.json', 'en.json'])
    expect(() => inspector(load({ ...files, [name]: '{' }, german))).toThrow(name);
});

test("a file that was passed over is an error if it may be this language's", ({ load }) => {
  const messages = load({ ...files, 'cn.json': { poison: '毒' } }, german);
  check(messages, { Pay: 'untranslated' });
  expect(() => inspector(messages.forLocale('zh-CN'))).toThrow('cn.json was passed over');
});

test('a name in braces is text where a bundle numbers its arguments', ({ load }) => {
  const numbered = Object.fromEntries([...Array(10).keys()].map((n) => [`k${n}`, `Schritt ${n} von {0}`]));
  const messages = load({ 'de.json': { ...numbered, help: 'Verwende {path}' } }, { locale: 'de', syntax: 'plain' });
  check(messages, { 'Verwende {path}': 'none', 'Schritt 1 von {0}': 'placeholder' });
});

test('reads each plural form of a .po file, and a key that is its own text', ({ load }) => {
  const po = 'msgid "One file"\nmsgid_plural "%(count)s folders"\nmsgstr[0] "Eine Datei"\nmsgstr[1] "%(count)s Ordner"';
  const cases = { 'Eine Datei': 'none', '3 Ordner': 'none', 'One file': 'untranslated', '3 folders': 'untranslated' };
  check(load({ 'de.po': po }, { locale: 'de' }), cases, { hardCoded: true });
  const keyed = load({ 'de.json': { 'Hello {{name}}': 'Hallo {{name}}', Pay: 'Bezahlen' } }, { fallbackToKey: true });
  check(keyed, { 'Hello Ada': 'none', Pay: 'none', Bezahlen: 'untranslated' }, { hardCoded: true });
  check(keyed.forLocale('de'), { 'Hello Ada': 'untranslated', Pay: 'untranslated' });
});

test('a finding names the key, the file and line, and what this locale has', ({ load }) => {
  const reasons = inspector(load(files, german))(
    ['Pay', 'Coming soon', 'Hallo {{name}}'].map((text) => ({ element: 0, text })),
  );
  expect(reasons.map(({ reason }) => reason.replace(/\([^()]*[\\/]/g, '('))).toEqual([
    'Untranslated: "cart.pay" in en (en.json:3). de-DE has "Bezahlen" (de.json:3).',
    'Untranslated: "onlyEnglish" in en (en.json:8). de-DE has no translation.',
    'An unfilled placeholder: "hi" in de (de.json:8).',
  ]);
});
