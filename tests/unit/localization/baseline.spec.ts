import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from '@playwright/test';
import { buildSync } from 'esbuild';
import { readBaseline, updateBaseline } from '../../../src/localization/baseline/file';
import { entriesOfFinding } from '../../../src/localization/baseline/format';

const sample = fs.readFileSync(path.join(__dirname, '../baseline-v1/sample.baseline'), 'utf8').replaceAll('\r', '');
const pay = { locale: 'de-DE', fault: 'untranslated', key: 'cart.pay' };
const other = { ...pay, key: 'other' };

function fileWith(content) {
  const file = test.info().outputPath('baseline.json');
  fs.writeFileSync(file, content);
  return file;
}

test('version 1 accepts a finding by its locale, its rule, and its key or else its text', () => {
  const baseline = readBaseline(fileWith(sample), 'pages');
  const accepts = (finding) => entriesOfFinding(finding).every(baseline.accepts);
  const hardCoded = { locale: 'de-DE', fault: 'hardCoded', text: 'Say "café"' };
  expect([{ ...pay, text: 'Pay', file: 'en.json', line: 3, detail: 'no translation' }, hardCoded].map(accepts)).toEqual(
    [true, true],
  );
  const others = [other, { ...pay, locale: 'fr' }, { ...pay, fault: 'key' }, { ...hardCoded, text: 'Say' }];
  expect([...others, { ...pay, key: undefined, text: pay.key }].filter(accepts)).toEqual([]);
});

test('an entry with a detail accepts only that fault, and an update keeps what version 1 accepts elsewhere', () => {
  const file = fileWith(sample);
  const missing = { ...pay, detail: 'no translation' };
  updateBaseline(file, 'pages', [missing], ({ locale }) => locale === 'de-DE');
  const { accepts } = readBaseline(file, 'pages');
  const japanese = { locale: 'ja-JP', fault: 'placeholder', text: 'こんにちは {name}', detail: 'any' };
  expect([missing, { ...pay, detail: 'translation not shown' }, pay, japanese].map(accepts)).toEqual([
    true,
    false,
    false,
    true,
  ]);
  expect(fs.readFileSync(file, 'utf8')).toContain(
    '{"locale":"de-DE","fault":"untranslated","key":"cart.pay","detail":"no translation"}',
  );
});

test('writes version 2, sorted, whatever the order of the findings', () => {
  const file = test.info().outputPath('new/folder/baseline.json');
  expect(readBaseline(file, 'pages').entries).toEqual([]);
  for (const part of ['bundles', 'pages']) {
    const { entries } = readBaseline(fileWith(sample), part);
    updateBaseline(file, part, [...entries, ...entries].reverse());
  }
  expect(fs.readFileSync(file, 'utf8')).toBe(sample.replace('"version": 1', '"version": 2'));
  expect(fs.readdirSync(path.dirname(file))).toEqual(['baseline.json']);
});

test('an update adds or replaces in one part only', () => {
  const file = fileWith(sample);
  const [hardCoded, , japanese] = JSON.parse(sample).pages;
  expect(updateBaseline(file, 'pages', [other])).toEqual({ added: [other], removed: [] });
  expect(updateBaseline(file, 'pages', [pay], ({ locale }) => locale === 'de-DE')).toEqual({
    added: [],
    removed: [hardCoded, other],
  });
  expect(updateBaseline(file, 'pages', [other], () => true)).toEqual({ added: [other], removed: [pay, japanese] });
  expect(readBaseline(file, 'pages').entries).toEqual([other]);
  expect(readBaseline(file, 'bundles').entries).toEqual(JSON.parse(sample).bundles);
});

test('reads the file as editors save it, and does not write it without a change', () => {
  const { pages } = JSON.parse(sample);
  const saved = [
    `\ufeff${sample.replaceAll('\n', '\r\n')}`,
    Buffer.from(`\ufeff${sample}`, 'utf16le'),
    JSON.stringify(
      JSON.parse(sample),
      ['version', 'format', 'bundles', 'pages', 'text', 'key', 'fault', 'locale', 'file'],
      2,
    ),
    sample.replace('{name}"}', '{name}"},'),
  ];
  for (const content of saved) {
    const file = fileWith(content);
    expect(readBaseline(file, 'pages').entries).toEqual(pages);
    updateBaseline(file, 'pages', pages, () => true);
    expect(fs.readFileSync(file)).toEqual(Buffer.from(content));
  }
});

test('refuses a file that it cannot read whole, and leaves it as it is', () => {
  const refused = [
    [sample.slice(0, 150), 'it is cut off or is not valid JSON'],
    [sample.replace('pay"},', 'pay"}'), 'it is cut off or is not valid JSON at line 7'],
    [sample.replace('    {"locale":"ja', '<<<<<<< HEAD\n$&'), 'line 7 is the mark of a merge conflict'],
    [sample.replace('"version": 1', '"version": 3, "more": []'), 'it has version 3 of the format. Update'],
    [sample.replace('"version": 1,', ''), 'its "version" is not 1'],
    [sample.replace('"pages"', '"page"'), '"page" is no part of a baseline'],
    [sample.replace('"unreadable-file"', '1'), '{"file":"locales/fr.json","fault":1} in "bundles" is not a finding'],
    [Buffer.from(sample, 'latin1'), 'it is not saved as UTF-8'],
    ['{"name":"shop"}', 'it is another kind of file'],
  ];
  for (const [content, cause] of refused) {
    const file = fileWith(content);
    const message = `The baseline ${file} cannot be used: ${cause}`;
    expect(() => readBaseline(file, 'pages')).toThrow(message);
    expect(() => updateBaseline(file, 'pages', [other], () => true)).toThrow(message);
    expect(fs.readFileSync(file)).toEqual(Buffer.from(content));
  }
  expect(() => readBaseline(test.info().outputDir, 'pages')).toThrow('it is a folder');
});

test('names the lock that a killed run has left', () => {
  const file = fileWith(sample);
  fs.writeFileSync(`${file}.lock`, '');
  fs.utimesSync(`${file}.lock`, 0, 0);
  expect(() => updateBaseline(file, 'pages', [other])).toThrow('baseline.json.lock. Delete that.');
});

test('processes that update it at once lose nothing', async () => {
  const [file, outfile] = [fileWith(sample), test.info().outputPath('baseline.cjs')];
  const entryPoints = [path.join(__dirname, '../../../src/localization/baseline/file.ts')];
  buildSync({ entryPoints, outfile, bundle: true, platform: 'node' });
  const script = `
    const { updateBaseline } = require(process.argv[1]);
    process.send('ready');
    process.once('message', (locale) => {
      for (let key = 0; key < 40; key++) updateBaseline(process.argv[2], 'pages', [{ locale, fault: 'key', key: String(key) }]);
      process.disconnect();
    });`;
  const stdio = ['ignore', 'inherit', 'inherit', 'ipc'];
  const shards = [1, 2, 3].map(() => spawn(process.execPath, ['-e', script, outfile, file], { stdio }));
  await Promise.all(shards.map((shard) => once(shard, 'message')));
  for (const [index, shard] of shards.entries()) shard.send(`locale ${index}`);
  await Promise.all(shards.map((shard) => once(shard, 'exit')));
  expect(readBaseline(file, 'pages').entries).toHaveLength(3 + 3 * 40);
});
