// Measures the speed of messages against their targets. Run `npm run build` first.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import os from 'node:os';
import path from 'node:path';

const require = createRequire(import.meta.url);
const dist = require.resolve('../dist/index.js');
const { loadMessages } = require(dist);
const root = fs.mkdtempSync(path.join(os.tmpdir(), 'bench-messages-'));
const RUNS = 9;

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

function folder(name, content) {
  const dir = fs.mkdtempSync(path.join(root, 'bundles-'));
  fs.writeFileSync(path.join(dir, name), content);
  return dir;
}

function elapsed(action) {
  const start = performance.now();
  action();
  return performance.now() - start;
}

function report(label, samples, unit, target, isMet) {
  const sorted = samples.toSorted((a, b) => a - b);
  const [low, median, high] = [0, sorted.length >> 1, -1].map((at) => sorted.at(at));
  const show = (value) => value.toFixed(value < 2 ? 2 : 1);
  const figure = `${show(median)}${unit} (${show(low)} to ${show(high)})`;
  console.log(`${label.padEnd(62)}${figure.padEnd(30)}target ${target}: ${isMet(median) ? 'met' : 'MISSED'}`);
}

/** In a new process each time, as in a new worker: nothing is cached and no library is loaded yet. */
function coldLoad(dir, args) {
  const script = `
    const { loadMessages } = require(${JSON.stringify(dist)});
    const start = performance.now();
    loadMessages({ dir: ${JSON.stringify(dir)}, locale: 'de-DE' }).format('page499.text99', ${JSON.stringify(args)});
    process.stdout.write(String(performance.now() - start));`;
  return times(RUNS, () => Number(execFileSync(process.execPath, ['-e', script])));
}

function measureLoading() {
  const text = (placeholder, n) => `Die Bestellung ${placeholder} wurde in Schritt ${n} geändert.`;
  const lines = times(50_000, (n) => `page${Math.floor(n / 100)}.text${n % 100}=${text('{0}', n)}`);
  const page = () => Object.fromEntries(times(100, (n) => [`text${n}`, text('{{id}}', n)]));
  const json = JSON.stringify(Object.fromEntries(times(500, (n) => [`page${n}`, page()])), null, 2);
  const entries = times(
    50_000,
    (n) => `#, python-format\nmsgid "${lines[n].split('=')[0]}"\nmsgstr "${text('%(id)s', n)}"\n`,
  );
  const cases = {
    '.properties': coldLoad(folder('messages_de.properties', lines.join('\n')), ['A-1']),
    'i18next JSON': coldLoad(folder('de.json', json), { id: 'A-1' }),
    '.po': coldLoad(folder('de.po', entries.join('\n')), { id: 'A-1' }),
  };
  for (const [kind, samples] of Object.entries(cases)) {
    report(`Load 50,000 messages and format one, ${kind}`, samples, ' ms', '< 300 ms', (ms) => ms < 300);
  }
}

/** For each format: a file's name, its text, and the source of a call of its parser alone on `text`. */
function formats() {
  const all = (make) =>
    times(50_000, (n) => make(`text${n}`, (id) => `Die Bestellung ${id} wurde in Schritt ${n} geändert.`)).join('\n');
  // Without handlers, the parser would not even cut out the texts.
  const xml = `const parser = new (require('saxes').SaxesParser)();
    for (const event of ['opentag', 'closetag', 'text']) parser.on(event, () => {});
    parser.write(text).close()`;
  const unit = (key, text) =>
    `<trans-unit id="${key}"><source>${text('<x id="id"/>')}</source><target>${text('<x id="id"/>')}</target></trans-unit>`;
  return {
    YAML: [
      'de.yml',
      `de:\n${all((key, text) => `  ${key}: "${text('%{id}')}"`)}`,
      `require('yaml').parse(text, { uniqueKeys: false })`,
    ],
    XLIFF: ['messages.de.xlf', `<xliff><file><body>${all(unit)}</body></file></xliff>`, xml],
    '.resx': [
      'Shop.de.resx',
      `<root>${all((key, text) => `<data name="${key}"><value>${text('{id}')}</value></data>`)}</root>`,
      xml,
    ],
  };
}

/** In CPU time, and in new processes: both sides read the file and load the parser. */
function measureFormats() {
  for (const [kind, [name, content, parse]] of Object.entries(formats())) {
    const dir = folder(name, content);
    const cpuTime = (action) => {
      const script = `
        const { loadMessages } = require(${JSON.stringify(dist)});
        const start = process.cpuUsage();
        ${action};
        const { user, system } = process.cpuUsage(start);
        process.stdout.write(String(user + system));`;
      return Number(execFileSync(process.execPath, ['-e', script], { cwd: path.dirname(dist) }));
    };
    const ours = `loadMessages({ dir: ${JSON.stringify(dir)}, locale: 'de-DE' }).raw('text49999')`;
    const alone = `const text = require('fs').readFileSync(${JSON.stringify(path.join(dir, name))}, 'utf8'); ${parse}`;
    const ratios = times(3, () => cpuTime(ours) / cpuTime(alone));
    report(`Load 50,000 messages against the parser alone, ${kind}`, ratios, 'x', '<= 1.3x', (ratio) => ratio <= 1.3);
  }
}

async function measureFormatting() {
  const messages = loadMessages({ dir: folder('messages.properties', 'hello=Hello, {0}!'), locale: 'en-US' });
  const resources = { en: { translation: { hello: 'Hello, {{name}}!' } } };
  const t = await require('i18next')
    .createInstance()
    .init({ lng: 'en', resources, interpolation: { escapeValue: false } });
  const repeated = (format) => elapsed(() => times(50_000, (n) => format(`user${n}`)));
  const ratio = () => repeated((name) => t('hello', { name })) / repeated((name) => messages.format('hello', [name]));
  ratio();
  report("format() of a {0} message against i18next's t()", times(RUNS, ratio), 'x', '>= 5x', (factor) => factor >= 5);
}

function measureMismatch() {
  const open = times(20, (n) => `{${n}}`).join(' ');
  const bundle = `ending=${open}.\nnumber=${open} {20,number}.`;
  const messages = loadMessages({ dir: folder('messages.properties', bundle), locale: 'en-US' });
  const cases = {
    'a wrong ending': ['ending', 'a '.repeat(50_000)],
    'only a last number wrong': ['number', `${'a '.repeat(50_000)}x.`],
  };
  for (const [kind, [key, text]] of Object.entries(cases)) {
    if (messages.parse(key, text)) throw new Error(`The text for "${key}" was meant not to match.`);
    const samples = times(RUNS, () => elapsed(() => messages.parse(key, text)));
    report(`20 open arguments against 100 kB, ${kind}`, samples, ' ms', '< 100 ms', (ms) => ms < 100);
  }
}

try {
  console.log(`Messages: median (lowest to highest) of ${RUNS} runs, or of 3 against a parser`);
  measureLoading();
  measureFormats();
  await measureFormatting();
  measureMismatch();
} finally {
  fs.rmSync(root, { recursive: true });
}
