import { translatorFor } from '../../../src/localization/translate/translator';
import { LIBRARY_NAMES } from '../../../src/messages/base/types';
import { openCatalog } from '../../../src/messages/look-up/catalog';
import { expect, test } from '../messages/folders';

let write;
test.beforeEach(({ folder }) => void (write = folder));

function translatorOf(files, source = { library: 'react-intl' }, locale = 'de') {
  const catalog = openCatalog([{ dir: write(files), ...source }], locale);
  return translatorFor(catalog.forLocale('en'), catalog);
}

/** From pairs of an original and its translation. */
function ofPairs(pairs, locale = 'de') {
  const bundle = (at) => Object.fromEntries(pairs.map((pair, index) => [`k${index}`, pair[at]]));
  return translatorOf({ 'en.json': bundle(0), [`${locale}.json`]: bundle(1) }, undefined, locale);
}

const queryOf = (text, options) => ({
  text,
  part: 'any',
  ignoreCase: true,
  target: 'name',
  negated: false,
  ...options,
});
const exact = { part: 'whole', ignoreCase: false };

/** Which of a page's texts the query accepts. */
function accepted(translator, text, shown, options = {}) {
  const { regExp } = translator.translate(queryOf(text, options)).replacement;
  return shown.filter((one) => regExp.test(one));
}

test('accepts no other message', () => {
  const translator = ofPairs([
    ['Save', 'Speichern'],
    ['Save all', 'Alle speichern'],
    ['Keep the draft', 'Speichern als Entwurf'],
    ['Gift', 'Geschenk'],
    ['Poison', 'Gift'],
    ['Gift card', 'Gutschein'],
  ]);
  const saving = ['Speichern', 'Alle speichern', 'Speichern als Entwurf', 'Save', 'Speichern (Strg+S)'];
  expect(accepted(translator, 'Save', saving, exact)).toEqual(['Speichern', 'Save']);
  expect(accepted(translator, 'save', saving)).toEqual(saving.toSpliced(2, 1));
  expect(accepted(translator, /\bSave\b/, saving)).toEqual(saving.toSpliced(2, 1));
  const gifts = ['Geschenk', 'Gift', 'Gutschein', 'Gift card', 'Gifted'];
  expect(accepted(translator, 'Gift', gifts)).toEqual(gifts.toSpliced(1, 1));
  expect(accepted(translator, /^Gift$/, gifts)).toEqual(['Geschenk']);
  const numbers = ofPairs([
    ['{n} billion', '{n} Milliarden'],
    ['{n} trillion', '{n} Billionen'],
  ]);
  expect(accepted(numbers, '3 billion', ['3 Milliarden', '3 Billionen', '3 billion'])).toEqual([
    '3 Milliarden',
    '3 billion',
  ]);
});

test('leaves test data as it is, and finds no translation inside it', () => {
  const translator = ofPairs([
    ['Yes', 'Ja'],
    ['Accept', 'Annehmen'],
  ]);
  expect(translator.translate(queryOf('Holiday photos')).replacement).toBeUndefined();
  expect(accepted(translator, 'Ann', ['Ann', 'Annabel', 'Annehmen'])).toEqual(['Ann', 'Annabel']);
  expect(accepted(translator, 'Yes', ['Ja', 'Jane', 'JaNein', 'Eyes'])).toEqual(['Ja', 'JaNein', 'Eyes']);
});

test('carries arguments over, also where they change places or are messages', () => {
  const translator = ofPairs([
    ['Move {a} to {b}', 'Nach {b} kommt {a}'],
    ['Delete {name}', '{name} löschen'],
    ['user', 'Benutzer'],
    ['Added {age} ago', 'Vor {age} angelegt'],
    ['{n, plural, one {# day} other {# days}}', '{n, plural, one {# Tag} other {# Tagen}}'],
  ]);
  expect(accepted(translator, 'Move x to y', ['Nach y kommt x', 'Nach x kommt y'], exact)).toEqual(['Nach y kommt x']);
  const names = [
    'Ann löschen',
    'Ann Lee löschen',
    'Mary Ann löschen',
    'Jo.Ann löschen',
    'x@Ann löschen',
    'Bob löschen',
  ];
  expect(accepted(translator, 'Delete Ann', names)).toEqual(names.slice(0, 2));
  expect(accepted(translator, /^Delete (Ann|B.b)$/, names)).toEqual(['Ann löschen', 'Bob löschen']);
  expect(accepted(translator, 'Delete user', ['Benutzer löschen', 'Gruppe löschen'])).toEqual(['Benutzer löschen']);
  expect(accepted(translator, 'Added 3 days ago', ['Vor 3 Tagen angelegt', 'Vor 13 Tagen angelegt'])).toHaveLength(1);
});

test('counts a doubt about where an argument ends against the test', () => {
  const translator = ofPairs([['Delete {name}', '{name} löschen']]);
  // This may be one button, or the heading "Ann" beside the button for Bob.
  const shown = ['Ann Bob löschen'];
  expect(accepted(translator, 'Delete Ann', shown, { target: 'element' })).toEqual([]);
  expect(accepted(translator, 'Delete Ann', shown, { target: 'element', negated: true })).toEqual(shown);
});

test('writes numbers, plurals and dates as the language does', () => {
  const russian = ofPairs(
    [['{n, plural, one {# file} other {# files}}', '{n, plural, one {# файл} few {# файла} other {# файлов}}']],
    'ru',
  );
  const shown = ['1 файл', '3 файла', '13 файлов', '21 файл', '1\u00a0234 файла'];
  expect(accepted(russian, '3 files', shown, exact)).toEqual(['3 файла']);
  expect(accepted(russian, '1,234 files', shown, exact)).toEqual(['1\u00a0234 файла']);
  expect(accepted(russian, /^\d+ files$/, shown)).toEqual(['3 файла', '13 файлов', '21 файл']);
  expect(accepted(russian, 'files', shown)).toEqual(shown.slice(1));
  const german = ofPairs([
    ['Due {day, date, long}', 'Fällig am {day, date, long}'],
    ['Total {sum, number, ::currency/EUR}', 'Summe {sum, number, ::currency/EUR}'],
    ['{who, select, female {She left} other {They left}}', '{who, select, female {Sie ging} other {Man ging}}'],
  ]);
  expect(accepted(german, 'Due May 4, 2030', ['Fällig am 4. Mai 2030', 'Fällig am 5. April 2030'], exact)).toEqual([
    'Fällig am 4. Mai 2030',
  ]);
  expect(accepted(german, 'Total €1,234.50', ['Summe 1.234,50\u00a0€', 'Summe 1,23\u00a0€'])).toEqual([
    'Summe 1.234,50\u00a0€',
  ]);
  expect(accepted(german, 'She left', ['Sie ging', 'Man ging'])).toEqual(['Sie ging']);
});

test('translates each message of a text that joins several', () => {
  const translator = ofPairs([
    ['Status', 'Zustand'],
    ['New', 'Neu'],
    ['Closed', 'Erledigt'],
    ['Folder path', 'Ordnerpfad'],
  ]);
  const shown = ['Zustand: Neu', 'Zustand: Erledigt', 'Ordnerpfad /data'];
  expect(accepted(translator, 'Status: New', shown, exact)).toEqual(['Zustand: Neu']);
  expect(accepted(translator, /^Status.*Closed$/, shown)).toEqual(['Zustand: Erledigt']);
  expect(accepted(translator, 'path /data', shown)).toEqual(['Ordnerpfad /data']);
});

test('accepts a translation that another message has too, and names both', () => {
  const translator = ofPairs(
    [
      ['{time} h', '{time}時間'],
      ['{count} hours', '{count}時間'],
    ],
    'ja',
  );
  expect(accepted(translator, /2[.:]30 h$/, ['2:30時間', '3:30時間'])).toEqual(['2:30時間']);
  expect(translator.lookalikes(queryOf('2 h', exact)).map((both) => both.map(({ key }) => key))).toEqual([
    ['k0', 'k1'],
  ]);
});

test('lets no test of absence pass because of the next message or a number', () => {
  const translator = ofPairs(
    [
      ['Status', 'Статус'],
      ['Done', 'Готово'],
      ['None', '-'],
    ],
    'ru',
  );
  for (const text of [/Status: \w+/, /Status: [A-Z][a-z]+/, 'Status: Do']) {
    expect.soft(accepted(translator, text, ['Статус: Готово'], { negated: true }), String(text)).toHaveLength(1);
  }
  expect(accepted(translator, '1,234.50', ['Итого 1\u00a0234,50', '11 234,50'])).toEqual(['Итого 1\u00a0234,50']);
  expect(accepted(ofPairs([['Done', 'Готово']], 'ru'), /^\w+$/, ['Готово'], { negated: true })).toHaveLength(1);
  expect(accepted(translator, 'None', ['-', '---------', 'a - b'])).toEqual(['-']);
});

test('lets no test of absence pass because of the way in which a message is shown', () => {
  const translator = ofPairs([
    ['Network is down', 'Netzwerk ist ausgefallen'],
    ['Sign-in failed.\nCheck your password.', 'Anmeldung fehlgeschlagen.\nBitte Passwort prüfen.'],
    ['Price: {price, number, ::currency/USD}', 'Preis: {price, number, ::currency/USD}'],
    ['{count, plural, one {# file} other {# files}}', '{count, plural, one {# Datei} other {# Dateien}}'],
  ]);
  const found = (text, shown) => accepted(translator, text, shown, { negated: true });
  expect(found('Network is down', ['NETZWERK IST AUSGEFALLEN'])).toHaveLength(1);
  expect(found('Sign-in failed', ['Anmeldung fehlgeschlagen.Bitte Passwort prüfen.'])).toHaveLength(1);
  expect(found(/Price: \$\d+\.\d\d/, ['Preis: 19,99\u00a0$'])).toHaveLength(1);
  expect(found('Price: $19.99', ['Preis: 19,99\u00a0$', 'Preis: 5,00\u00a0$'])).toEqual(['Preis: 19,99\u00a0$']);
  expect(found('NaN files', ['NaN Dateien', '3 Dateien'])).toEqual(['NaN Dateien']);
  expect(found(/[5-7] files/, ['6 Dateien', '3 Dateien'])).toEqual(['6 Dateien']);
});

test('accepts two sentences as one message or as two, and no longer message with an argument', () => {
  const translator = ofPairs([
    ['{name} was added. You may edit it.', '{name} wurde angelegt und ist änderbar.'],
    ['{name} was added.', '{name} wurde angelegt.'],
    ['You may edit it.', 'Sie können es ändern.'],
    ['{n} deleted', '{n} gelöscht'],
    ['Could not delete {n}', '{n} wurde nicht gelöscht'],
    ['Save', 'Speichern'],
  ]);
  const added = ['Ann wurde angelegt und ist änderbar.', 'Ann wurde angelegt. Sie können es ändern.'];
  expect(accepted(translator, 'Ann was added. You may edit it.', [...added, 'Ann wurde angelegt.'])).toEqual(added);
  expect(accepted(translator, 'deleted', ['Ann gelöscht', 'Ann wurde nicht gelöscht'])).toEqual(['Ann gelöscht']);
  const innerText = { ...exact, target: 'innerText' };
  expect(accepted(translator, 'Save', ['Speichern', 'SPEICHERN'], innerText)).toEqual(['Speichern']);
  expect(accepted(translator, 'SAVE', ['Speichern', 'SPEICHERN'], innerText)).toEqual(['SPEICHERN']);
});

test('minds case as Playwright does, and knows that applications capitalize', () => {
  const translator = ofPairs(
    [
      ['Save', 'Enregistrer'],
      ['users', 'utilisateurs'],
    ],
    'fr',
  );
  expect(translator.translate(queryOf('save', exact)).replacement).toBeUndefined();
  expect(accepted(translator, 'Users', ['Utilisateurs', 'utilisateurs'], exact)).toEqual(['Utilisateurs']);
  expect(accepted(translator, 'users', ['Utilisateurs', 'utilisateurs'], exact)).toEqual(['utilisateurs']);
  expect(accepted(translator, 'SAVE', ['ENREGISTRER', 'Enregistrer'], { ...exact, target: 'innerText' })).toEqual([
    'ENREGISTRER',
  ]);
});

test('sees through invisible marks', () => {
  const translator = ofPairs([
    ['Settings', 'Einstel\u00adlungen'],
    ['Hello {name}', 'Hallo {name}'],
  ]);
  expect(accepted(translator, 'Settings', ['Einstellungen', 'Ein\u00adstellungen\u200e'], exact)).toHaveLength(2);
  expect(accepted(translator, 'Hello Ann', ['Hallo \u2068Ann\u2069'], exact)).toHaveLength(1);
});

test('makes no pattern of the whole bundle', () => {
  const word = (n, letters) => [...String(n)].map((digit) => letters[digit]).join('');
  const translator = ofPairs(
    Array.from({ length: 10_000 }, (_, n) => [`Go ${word(n, 'abcdefghij')} now`, `Los ${word(n, 'klmnopqrsa')} jetzt`]),
  );
  for (const text of [/./, /\S+/, /^.+$/, /\d+/])
    expect(translator.translate(queryOf(text)).replacement).toBeUndefined();
  expect(() => translator.translate(queryOf(/a/))).toThrow(
    '/a/ cannot be translated, because it accepts too many messages',
  );
});

test('translates a long text in which many short messages stand', () => {
  const translator = ofPairs([
    ['{a} of {b}', '{a} von {b}'],
    ['{a} and {b}', '{a} und {b}'],
    ['the', 'die'],
    ['tea', 'Tee'],
  ]);
  const text = 'A cup of tea and the milk of the day, '.repeat(12).trim();
  expect(accepted(translator, text, [text, text.slice(1)], exact)).toEqual([text]);
});

test('refuses a RegExp that it cannot follow', () => {
  const translator = ofPairs([['Draft', 'Entwurf']]);
  expect(() => translator.translate(queryOf(/^(?!.*Draft)/))).toThrow('tests the letters beside a text');
  expect(() => translator.translate(queryOf(/State: [^D]/))).toThrow('[^D] tests the letters beside a text');
  expect(() => translator.translate(queryOf(/(Draft) \1/))).toThrow('it has a back-reference');
});

const json = (mark) => ({ 'en.json': { hi: `Delete ${mark}` }, 'de.json': { hi: `${mark} löschen` } });
const resx = (text) => `<root><data name="hi"><value>${text}</value></data></root>`;
const xliff = (target) =>
  `<xliff version="1.2"><file source-language="en"><body><trans-unit id="hi"><source>Delete <x id="NAME"/></source>${target}</trans-unit></body></file></xliff>`;
const libraries = {
  java: { 'm.properties': 'hi=Delete {0}', 'm_de.properties': 'hi={0} l\\u00f6schen' },
  i18next: json('{{name}}'),
  'react-intl': json('{name}'),
  'next-intl': json('{name}'),
  'vue-i18n': json('{name}'),
  'ngx-translate': json('{{name}}'),
  transloco: json('{{name}}'),
  angular: { 'messages.de.xlf': xliff('<target><x id="NAME"/> löschen</target>') },
  lingui: { 'de.po': 'msgid "Delete {name}"\nmsgstr "{name} löschen"\n' },
  polyglot: json('%{name}'),
  rails: { 'en.yml': 'en:\n  hi: Delete %{name}', 'de.yml': 'de:\n  hi: "%{name} löschen"' },
  gettext: { 'de.po': '#, c-format\nmsgid "Delete %s"\nmsgstr "%s löschen"\n' },
  dotnet: { 'M.resx': resx('Delete {0}'), 'M.de.resx': resx('{0} löschen') },
};

test('works with every library, and where the key is the original', () => {
  const sources = [
    ...LIBRARY_NAMES.map((library) => [libraries[library], { library }]),
    [{ 'de.json': { 'Delete {{name}}': '{{name}} löschen' } }, { library: 'i18next', fallbackToKey: true }],
  ];
  for (const [files, source] of sources) {
    const shown = ['Ann löschen', 'Bob löschen'];
    expect
      .soft(accepted(translatorOf(files, source), 'Delete Ann', shown, exact), source.library)
      .toEqual(['Ann löschen']);
  }
});
