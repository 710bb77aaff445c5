import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { catalogOf } from '../../../src/messages/api/messages';
import { hashesOf, scan } from '../../../src/localization/recognize/scan';
import { filesByRole } from '../../../src/localization/recognize/bundle-files';
import { expect, test } from '../messages/folders';
import { inspector, pageOf } from './inspect';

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
  const faults = Object.keys(cases).map((text) => [text, inspect([{ element: 0, text }]).findings[0]?.fault ?? 'none']);
  expect(Object.fromEntries(faults)).toEqual(cases);
}

const foundOn = (messages, texts, options = {}) =>
  inspector(messages, options)(pageOf(texts)).findings.map(({ text, key }) => `${text} = ${key}`);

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
    'Preis: {{price, currency}}': 'placeholder',
    'Die Menge {{a, b}}': 'none',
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
      { 'en.json': plural('Yesterday', 'days ago'), 'de.json': plural('gestern', 'Tage her') },
      { locale: 'de', syntax: 'icu' },
    ),
    {
      gestern: 'none',
      Yesterday: 'untranslated',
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
    return inspect([{ element: 0, pieces }]).findings.map(({ text }) => text);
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
    '[Gift ]Read the [house rules] first[ Pay]': ['Pay', 'Read the house rules first'],
    'Hallo [Ada]. Read the [house rules] first': ['Read the house rules first'],
    'Status: [Pay]': ['Pay'],
    'Hallo [{{name}}]': ['Hallo {{name}}'],
  };
  expect(Object.fromEntries(Object.keys(cases).map((line) => [line, found(line)]))).toEqual(cases);
});

test('an unreadable file is an error, or for a third language a warning', ({ load }) => {
  const warnings = [];
  const cases = { Pay: 'untranslated', 'Ajouter au panier': 'none' };
  const broken = load({ ...files, 'fr.json': '{ "add": "Ajouter au panier"', 'it.json': '{' }, german);
  check(broken, cases, { warn: (one) => warnings.push(one) });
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
  const search = load({ 'de.po': 'msgid "Search"\nmsgstr "Suchen"' }, { locale: 'de' });
  expect(inspector(search)(pageOf(['Search'])).findings[0].description).toMatch(
    /in en \(the original text in .*de\.po:\d\)\. de has "Suchen" in the same file\.$/,
  );
  const keyed = load({ 'de.json': { 'Hello {{name}}': 'Hallo {{name}}', Pay: 'Bezahlen' } }, { fallbackToKey: true });
  check(keyed, { 'Hello Ada': 'none', Pay: 'none', Bezahlen: 'hardCoded' }, { hardCoded: true });
  check(keyed.forLocale('de'), { 'Hello Ada': 'untranslated', Pay: 'untranslated' });
});

test('a finding is distinct, and names the key, the file and line, and what this locale has', ({ load }) => {
  const { findings, seen, keys } = inspector(load(files, german))(
    pageOf(['Pay', 'Coming soon', 'Hallo {{name}}', 'Pay', 'Geschenk', '1 Datei', '2 Dateien', 'Ada']),
  );
  expect(findings.map(({ description }) => description.replace(/\([^()]*[\\/]/g, '('))).toEqual([
    'Untranslated: "Coming soon". Key "onlyEnglish" in en (en.json:8). de-DE has no translation.',
    'An unfilled placeholder: "Hallo {{name}}". Key "hi" in de (de.json:8).',
    'Untranslated: "Pay". Key "cart.pay" in en (en.json:3). de-DE has "Bezahlen" (de.json:3).',
  ]);
  expect(findings[2]).toMatchObject({
    locale: 'de-DE',
    fault: 'untranslated',
    key: 'cart.pay',
    file: expect.stringMatching(/en\.json$/),
    line: 3,
    spots: [{ element: 0 }, { element: 3 }],
  });
  expect(seen.map((key) => key.split(':')[1])).toEqual(['cart.pay', 'onlyEnglish', 'hi', 'cart.gift', 'files']);
  expect(keys.get('translation').size).toBe(17);
});

test('names the key with no translation, in the file that the application falls back to', ({ load }) => {
  const english = { a: 'Coil the hose', b: 'Coil the hose' };
  const messages = load({ 'en-GB.json': english, 'en.json': english, 'de.json': { a: 'Aufrollen' } }, german);
  const { findings } = inspector(messages)(pageOf(['Coil the hose']));
  expect(findings).toMatchObject([{ key: 'b', file: expect.stringMatching(/[\\/]en\.json$/) }]);
  const twice = load({ 'en/a.json': { k: 'Dig' }, 'en/b.json': { k: 'Sow' }, 'de/a.json': { k: 'Graben' } }, german);
  expect(foundOn(twice, ['Sow'])).toEqual(['Sow = b:k']);
});

const garden = {
  'en.json': {
    bed: 'Another flower bed',
    depth: 'planting depth',
    cap: 'Largest pot',
    all: 'Sow all',
    none: 'Sow none',
    home: 'Home',
    per: 'By {{what}}',
    drop: 'Delete {{what}}',
    tip: '<p>Water before noon.</p><p>Close the door at night.</p>',
    debug: 'debug',
  },
  'de.json': {
    all: 'Alles säen',
    none: 'Nichts säen',
    home: 'Start',
    drop: '{{what}} löschen',
    debug: 'Fehlersuche',
    note: 'Erst gießen.\n\nDann ernten.',
  },
};

test('finds a message in another case, among marks and other messages, and by its paragraphs', ({ load }) => {
  const messages = load(garden, german);
  const cases = {
    'Planting depth:': 'Planting depth: = depth',
    'ANOTHER FLOWER BED': 'ANOTHER FLOWER BED = bed',
    '» Another flower bed': '» Another flower bed = bed',
    '⚠️ Another flower bed': '⚠ Another flower bed = bed',
    'ℹ️ Another flower bed ▾': 'ℹ Another flower bed ▾ = bed',
    'Another flower bed 🧑‍🌾': 'Another flower bed 🧑‍🌾 = bed',
    '\uf067 Another flower bed ×': '\uf067 Another flower bed × = bed',
    'Another flower bed.': 'Another flower bed. = bed',
    'Another flower bed [alt-shift-b]': 'Another flower bed [alt-shift-b] = bed',
    '(Largest pot: 5 l)': 'Largest pot = cap',
    'Start › Ada › Another flower bed': 'Another flower bed = bed',
    'Alles säen / Sow none': 'Sow none = none',
    'planting depth löschen': 'planting depth = depth',
    'By Start': 'By Start = per',
    'Close the door at night.': 'Close the door at night. = tip',
  };
  const found = Object.keys(cases).map((text) => [text, foundOn(messages, [text]).join()]);
  expect(Object.fromEntries(found)).toEqual(cases);
  const right = [
    '› Alles säen',
    '✓ Alles säen',
    'Alles säen/Nichts säen',
    'ALLES SÄEN',
    '(Start)',
    'Dann ernten.',
    'Start [alt-s]',
  ];
  expect(foundOn(messages, right, { hardCoded: true })).toEqual([]);
  expect(foundOn(messages, ['Ada: Sow none', 'Bo: Sow none'], { ignore: ['Ada: Sow none', /Bo/] })).toEqual([]);
  expect(foundOn(messages, ['Start: Versand'], { hardCoded: true })).toEqual(['Versand = undefined']);
});

test('finds an unknown key among marks', ({ load }) => {
  const messages = load({ 'en.json': '{"shop":{"pay":"Pay"}}', 'de.json': '{"shop":{"pay":"Zahlen"}}' }, german);
  const texts = ['shop.nope:', '← shop.nope', '🛒 shop.nope'];
  expect(foundOn(messages, [...texts, '→ shop.com'])).toEqual(texts.map((text) => `${text} = undefined`));
});

test("an argument is at fault if it is a key, a foreign phrase, or a label's foreign value", ({ load }) => {
  const messages = load(files, german);
  const found = (text, options) => foundOn(messages, [text], options).join();
  expect(found('Status: cart.pay')).toBe('cart.pay = cart.pay');
  expect(found('Hallo files_one')).toBe('files_one = files');
  expect(found('Status: Pay')).toBe('Pay = cart.pay');
  expect(found('Hallo Read the house rules first')).toBe('Read the house rules first = rules');
  expect(found('Status: Pay', { ignore: [{ key: 'cart.pay' }] })).toBe('');
  const right = ['Hallo poison', 'Hallo cart.smith', 'Hallo Pay', 'Status: Gift', 'Status: Hello Ada', 'Status: tea'];
  expect(foundOn(messages, right)).toEqual([]);
});

test('finds a phrase before a comma or a date, but not a word', ({ load }) => {
  const messages = load(garden, german);
  for (const tail of [', Start', ', Ada, Bo', ' 24.12.2031', ' 24. Mai 2031, 10:15'])
    expect(foundOn(messages, [`Another flower bed${tail}`]), tail).toEqual(['Another flower bed = bed']);
  expect(foundOn(messages, ['Home, sweet home', 'Largest pot 2031', 'Another flower bed for Ada, Bo'])).toEqual([]);
  expect(foundOn(messages, ['Another flower bed, Ada'], { ignore: ['Another flower bed, Ada'] })).toEqual([]);
});

test("leaves alone users' texts and identifiers that a translated message happens to fit", ({ load }) => {
  const messages = load(garden, german);
  expect(
    foundOn(messages, ['Home - my new flat', 'Delete the old accounts', 'Delete everything Ada', 'By Ada', 'sow']),
  ).toEqual([]);
  for (const rows of [0, 9, 10, 100]) {
    const page = [...Array(rows).fill('Start'), 'debug', 'HOME', 'Home'];
    expect(foundOn(messages, page)).toEqual(['Home = home']);
    expect(foundOn(messages, page, { hardCoded: true })).toHaveLength(3);
    const button = { element: 0, text: 'debug', control: true };
    expect(inspector(messages)([...pageOf(page), button]).findings.map(({ text }) => text)).toEqual(['Home', 'debug']);
  }
});

test('a copy of the original is untranslated if it is a sentence, or in another script an ordinary word', ({
  load,
}) => {
  const copied = [
    'Water every plant in the greenhouse',
    'Add plant',
    'Greenhouse',
    'Status',
    'Facebook',
    'JSON',
    'Google Cloud Platform',
    'dd/mm/yyyy',
    'water plant',
  ];
  const texts = Object.fromEntries(copied.map((text, at) => [`k${at}`, text]));
  const english = { ...texts, state: 'No status' };
  const bundles = {
    'en.json': english,
    'en-GB.json': english,
    'de.json': texts,
    'ar.json': { ...texts, state: 'لا status' },
  };
  const messages = load(bundles, german);
  const rules = { copied: 'off' };
  expect(foundOn(messages, copied, { rules })).toEqual([`${copied[0]} = k0`]);
  expect(foundOn(messages.forLocale('ar'), copied)).toEqual(['Add plant = k1', 'Greenhouse = k2', `${copied[0]} = k0`]);
  expect(foundOn(messages.forLocale('en-GB'), copied)).toEqual([]);
  const [{ description }] = inspector(messages, { rules })(pageOf(copied)).findings;
  expect(description).toMatch(/in de \(.*de\.json:2\)\. It is a copy of the original\.$/);
});

test('a third language takes a phrase, in any format, and only if it is asked for', ({ load }) => {
  const formats = {
    'fr.json': { a: 'Carte', b: 'Annuler', c: 'Aide', d: 'Déjà ajouté par {{name}}' },
    'fr.properties': 'a=Carte\nb=Annuler\nc=Aide\nd=D\\u00e9j\\u00e0 ajout\\u00e9 par {0}',
    'fr.po': ['Carte', 'Annuler', 'Aide', 'Déjà "\n"ajouté par %s']
      .map((text, at) => `msgid "k${at}"\nmsgstr "${text}"\n`)
      .join('\n'),
  };
  for (const [name, content] of Object.entries(formats)) {
    const own = name.endsWith('json')
      ? { z: 'Garten' }
      : name.endsWith('po')
        ? 'msgid "z"\nmsgstr "Garten"'
        : 'z=Garten';
    const prefix = name.endsWith('properties') ? 'm_' : '';
    const messages = load({ [prefix + name]: content, [prefix + name.replace('fr', 'de')]: own }, { locale: 'de' });
    expect(foundOn(messages, ['Garten', 'Carte', 'Aide']), name).toEqual([]);
    expect(foundOn(messages, ['Carte', 'Aide', 'Annuler']), name).toEqual([]);
    expect(foundOn(messages, ['Carte', 'Déjà ajouté par Ada']), name).toHaveLength(1);
    expect(foundOn(messages, ['Garten', 'Carte']), name).toEqual([]);
    expect(foundOn(messages, ['Déjà ajouté par Ada'], { languages: [] }), name).toEqual([]);
    expect(foundOn(messages, ['Déjà ajouté par Ada'], { languages: ['fr-FR'] }), name).toHaveLength(1);
  }
  expect(foundOn(load(files, german), ['Pay'], { languages: [] })).toHaveLength(1);
  expect(() => inspector(load(files, german), { languages: ['fi'] })).toThrow(
    'names fi, but there are only bundles for',
  );
});

test("a language's own name is no fault", ({ load }) => {
  const messages = load(
    { 'en.json': { de: 'Deutsch', ja: '日本語' }, 'ja.json': { t: '庭' }, 'de.json': { t: 'Garten' } },
    german,
  );
  expect(foundOn(messages, ['Deutsch', '日本語', 'English'], { hardCoded: true })).toEqual([]);
});

test('a key is ignored with its text, unless another key with that text has no translation', ({ load }) => {
  const bundles = {
    'en.json': { new: 'New', status: { new: 'New', done: 'Done' }, done: 'Done', pay: 'Pay' },
    'de.json': { new: 'Neu', status: { new: 'Offen', done: 'Erledigt' }, pay: 'Zahlen' },
  };
  const found = (...ignore) => foundOn(load(bundles, german), ['New', 'Done', 'Pay'], { ignore });
  expect(found({ key: /^status\./g })).toEqual(['Done = done', 'Pay = pay']);
  expect(found({ key: 'done' }, { key: 'translation:pay' }, { key: 'status' })).toEqual(['New = new']);
});

test('tries counts on a syntax function, and says how many messages it cannot recognize', ({ load }) => {
  const syntax = (text, args) =>
    text
      .replace(/<<(.*?)~(.*?)>>/g, (_, one, more) => (Number(args[0]) === 1 ? one : more))
      .replace('$1', args[0])
      .replace('$day', () => args.day.toISOString());
  const bundles = {
    'en.json': { left: 'There <<is one bulb~are $1 bulbs>> left', due: 'Due on $day' },
    'de.json': { own: '$1 <<Tulpe~Tulpen>> gepflanzt', since: 'Seit $day' },
  };
  const warnings = new Set();
  check(
    load(bundles, { ...german, syntax }),
    {
      'There is one bulb left': 'untranslated',
      'There are 4 bulbs left': 'untranslated',
      '4 Tulpen gepflanzt': 'none',
    },
    { hardCoded: true, warn: (one) => warnings.add(one) },
  );
  expect([...warnings]).toEqual([expect.stringContaining('cannot recognize 2 messages, such as "since"')]);
});

test('a stored scan of a third language is reused, but not once it is damaged or the bundle has changed', ({
  load,
}) => {
  const filler = Object.fromEntries(Array.from({ length: 4000 }, (_, n) => [`k${n}`, 'Un texte de remplissage']));
  const bundles = { 'de.json': { t: 'Garten' }, 'fr.json': { ...filler, add: 'Ajouter au panier' } };
  const [, french] = filesByRole(catalogOf(load(bundles, { locale: 'de' }))['bundles'], 'de').third.get('fr')[0];
  const sources = [[{ source: {} }, french]];
  const tmpdir = os.tmpdir;
  os.tmpdir = () => test.info().outputPath('tmp');
  try {
    const first = scan(sources);
    const [stored] = fs
      .readdirSync(os.tmpdir(), { recursive: true })
      .slice(1)
      .map((name) => path.join(os.tmpdir(), name));
    const [whole, { ino }] = [fs.readFileSync(stored), fs.statSync(stored)];
    expect([scan(sources), fs.statSync(stored).ino]).toEqual([first, ino]);
    for (const damaged of ['', whole.subarray(0, -1), whole.subarray(0, -4), Buffer.from(whole).fill(1, 24)]) {
      fs.writeFileSync(stored, damaged);
      expect([scan(sources), fs.readFileSync(stored)]).toEqual([first, whole]);
    }
    const { atime, mtime } = fs.statSync(french.path);
    fs.writeFileSync(french.path, fs.readFileSync(french.path, 'utf8').replace('panier', 'jardin'));
    fs.utimesSync(french.path, atime, mtime);
    expect([...scan(sources)]).toContain(hashesOf('Ajouter au jardin')[0]);
    os.tmpdir = () => stored;
    expect([...scan(sources)]).toContain(hashesOf('Ajouter au jardin')[0]);
  } finally {
    os.tmpdir = tmpdir;
  }
});

test('a date with a right name of a month is not hard-coded', ({ load }) => {
  const messages = load({ 'de.json': { may: 'Mai' }, 'en.json': { may: 'May' } }, german);
  check(messages, { '24. Mai 2031': 'none', '24 May 2031': 'hardCoded', '24. Juni': 'hardCoded' }, { hardCoded: true });
});
