import fs from 'node:fs';
import path from 'node:path';
import iconv from 'iconv-lite';
import { loadMessages } from '../../../src/messages';
import { parseProperties } from '../../../src/messages/formats/properties';
import { expect, explainMismatch, test } from './folders';

const read = (source) => parseProperties(source).map(({ key, text, line }) => [key, text, line]);

test('reads the syntax of .properties, with the line that each key starts on', () => {
  const source =
    '# note \\\n! more\nplain=1\r\n  spaced : 2 \rgap 3\n\nlong=a\\\n   #b\\\\\nk\\=\\ y=\\u00E4\\t\\z\nbare\nend=x\\';
  expect(read(source)).toEqual([
    ['plain', '1', 3],
    ['spaced', '2 ', 4],
    ['gap', '3', 5],
    ['long', 'a#b\\', 7],
    ['k= y', 'ä\tz', 9],
    ['bare', '', 10],
    ['end', 'x', 11],
  ]);
});

const SAMPLES = { 'm_de.properties': 'a=Süß 𠮷\r\nb=2', 'de.json': '{\r\n"a": "Süß 𠮷", "b": "2"}' };

for (const [name, text] of Object.entries(SAMPLES)) {
  test(`reads ${name} in every Unicode encoding`, ({ load }) => {
    for (const encoding of ['utf-8', 'utf-16le', 'utf-16be']) {
      for (const addBOM of [true, false]) {
        const messages = load({ [name]: iconv.encode(text, encoding, { addBOM }) }, { locale: 'de' });
        expect([messages.keys(), messages.format('a')], `${encoding} ${addBOM}`).toEqual([['a', 'b'], 'Süß 𠮷']);
      }
    }
  });
}

test('reads ISO-8859-1, also where its last byte could begin a UTF-8 sequence', ({ load }) => {
  expect(load({ 'm.properties': Buffer.from('a=thé', 'latin1') }).format('a')).toBe('thé');
  expect(load({ 'en.json': Buffer.from('{"a":"thé"}', 'latin1') }).format('a')).toBe('thé');
});

test('"encoding" reads another code page, leaves UTF-8 files alone, and is named on a mismatch', ({ load }) => {
  const files = { 'm.properties': iconv.encode('a=5 €', 'windows-1252'), 'm_de.properties': 'a=6 €' };
  const messages = load(files, { encoding: 'windows-1252' });
  expect([messages.format('a'), messages.forLocale('de').format('a')]).toEqual(['5 €', '6 €']);
  expect(explainMismatch(load(files), 'a', [], '5 €')).toContain('set the "encoding" option');
  expect(explainMismatch(messages, 'a', [], '7 €')).not.toContain('"encoding"');
  expect(() => load(files, { encoding: 'klingon' })).toThrow('encoding must be an encoding');
});

test('understands the ways to put a locale in a path', ({ load }) => {
  const properties = ['m_de_DE', 'm_de-DE', 'm_de-de', 'm_de_de', 'my_app_de', 'org/shop/m_de'];
  for (const name of properties)
    expect(load({ [`${name}.properties`]: 'a=ja' }, { locale: 'de_DE', strict: true }).raw('a')).toBe('ja');
  for (const name of ['de', 'de-de', 'de_DE/m', 'DE/m', 'de/deep/m', 'm/de', 'm_de', 'm.de-DE']) {
    expect(load({ [`${name}.json`]: { a: 'ja' } }, { locale: 'de-de', strict: true }).raw('a'), name).toBe('ja');
  }
});

test('does not take the end of a bundle name for a locale', ({ load }) => {
  const messages = load({ 'sign_in.properties': 'a=in', 'sign_in_de.properties': 'a=an', 'app_ui.properties': 'b=ui' });
  expect([messages.raw('sign_in:a'), messages.forLocale('de').raw('a'), messages.raw('app_ui:b')]).toEqual([
    'in',
    'an',
    'ui',
  ]);
  expect(load({ 'user_id.properties': 'a=1' }, { bundle: 'user_id' }).raw('a')).toBe('1');
});

test('does not take a region for a language, nor the other way round', ({ load }) => {
  for (const [start, labels] of [
    ['app-', ['en_US', 'pt_BR', 'de_DE', 'zh_Hant_TW']],
    ['app-', ['pt_PT', 'pt_BR']],
    ['app-', ['en_us', 'pt_br']],
    ['shop.texts-', ['en', 'nl_BE', 'ca_es']],
    ['sign-in_', ['en', 'de', 'br']],
  ]) {
    const messages = load(Object.fromEntries(labels.map((label) => [`${start}${label}.json`, { a: label }])));
    for (const label of labels) expect(messages.forLocale(label).raw(`${start.slice(0, -1)}:a`)).toBe(label);
  }
  const teams = { 'help-hr_de.json': { a: 'Personal' }, 'help-it_de.json': { a: 'Technik' } };
  expect(load(teams, { locale: 'de' }).raw('help-it:a')).toBe('Technik');
  const java = load({ 'app-en_US.properties': 'a=Go', 'app-pt_BR.properties': 'a=Vai' }, { locale: 'pt-BR' });
  expect(() => java.raw('a')).toThrow('Several bundles');
});

test('keys named like the properties of Object are ordinary', ({ load }) => {
  for (const files of [
    { 'm.properties': '__proto__=a\nconstructor.x=b' },
    { 'en.json': '{"__proto__":"a","constructor":{"x":"b"}}' },
  ]) {
    const messages = load(files);
    expect([messages.format('__proto__'), messages.format('constructor.x')]).toEqual(['a', 'b']);
    expect(() => messages.format('toString')).toThrow('No message "toString"');
  }
});

test('one bad message does not block the rest', ({ load }) => {
  const messages = load({ 'm.properties': 'ok=fine\npath=C:\\util\nbrace={0\npath=again' });
  expect(messages.format('ok')).toBe('fine');
  expect(() => messages.format('path')).toThrow(/m\.properties:2: Malformed escape "\\util"/);
  expect(() => messages.format('brace')).toThrow(/m\.properties:3: The message "brace" is a malformed pattern/);
  expect(() => messages.keys()).toThrow('Malformed escape');
});

test('broken JSON is reported with file and line, and does not block other bundles', ({ load }) => {
  const messages = load({ 'en/bad.json': '{\n"a": "1"\n"b": "2"}', 'en/good.json': { c: '3' } });
  expect(() => messages.format('bad:a')).toThrow(/bad\.json:3: Broken JSON at column 1: comma expected/);
  expect(messages.format('good:c')).toBe('3');
  expect(() => load({ 'en.json': '["a"]' }).keys()).toThrow('must be an object');
  expect(() => load({ 'en.json': '' }).keys()).toThrow('en.json:1: Broken JSON');
});

test('refuses files past the limits', ({ load, folder }) => {
  expect(() => load({ 'en.json': '{"a":'.repeat(100_000) }).keys()).toThrow('nested more than 100 deep');
  const dir = folder({ 'm.properties': '' });
  fs.truncateSync(path.join(dir, 'm.properties'), 33 * 2 ** 20);
  expect(() => loadMessages({ dir, locale: 'en' }).keys()).toThrow('larger than 32 MB');
});

test('reads a file on first use, once, and only for the locale in use', ({ folder }) => {
  const dir = folder({ 'en.json': { a: 'old' }, 'fr.json': 'broken' });
  const messages = loadMessages({ dir, locale: 'en' });
  fs.writeFileSync(path.join(dir, 'en.json'), '{"a":"first use"}');
  expect(messages.format('a')).toBe('first use');
  fs.rmSync(path.join(dir, 'en.json'));
  expect(loadMessages({ dir, locale: 'en-GB' }).format('a')).toBe('first use');
});
