import fs from 'node:fs';
import path from 'node:path';
import { root } from '../support/install-build';
import { config, expect, packageCli as cli, test } from '../support/project';

const check = (...args) => [cli, 'check-messages', ...args];

const faulty = {
  'l/app.properties': "hi=Hi {0}\nsize={0,number}\nbye=Bye\nbrace='{'{0}'}'\nhint=Use {name}\nown={0}\npick={0}",
  'l/app_fr.properties':
    "hi=Salut l'ami {0}\nsize={0,nombre}\nbrace={1}\nhint=x\nhint=y\nown={0} c'est\npick={0,choice,0#l''objet {0}}",
  'l/app_fr_CA.properties': Buffer.from('# ok\nbye=À plus', 'latin1'),
  'l/en/web.json':
    '{\n"file_one": "A file",\n"file_other": "{{count}} files",\n"to": "To {{name}}",\n"see": "$t(gone)"}',
  'l/ru/web.json': '{\n"file_one": "{{count}} файл",\n"file_other": "{{count}}",\n"to": "{{имя}}",\n"see": "Ã©"}',
  'l/de/web.json': '{\n"to": }',
};

test('reports each kind of fault with file and line, and exits 1', async ({ runProject }) => {
  const run = await runProject({ files: faulty, command: check('l', '--json') });
  const { findings, ...summary } = JSON.parse(run.output);
  expect(findings.map(({ file, line, severity, kind }) => `${file}:${line} ${severity} ${kind}`).sort()).toEqual([
    'l/app.properties:3 warning missing-translation',
    'l/app.properties:5 warning malformed-pattern',
    'l/app_fr.properties:1 error swallowed-argument',
    'l/app_fr.properties:2 error malformed-pattern',
    'l/app_fr.properties:3 error argument-mismatch',
    'l/app_fr.properties:5 error duplicate-key',
    'l/app_fr.properties:6 warning lost-apostrophe',
    'l/app_fr.properties:7 error swallowed-argument',
    'l/app_fr_CA.properties:2 warning suspect-encoding',
    'l/de/web.json:2 error unreadable-file',
    'l/en/web.json:5 error broken-reference',
    'l/ru/web.json:2 warning missing-translation',
    'l/ru/web.json:4 error argument-mismatch',
    'l/ru/web.json:5 error suspect-encoding',
  ]);
  expect([run.exitCode, summary]).toMatchObject([1, { files: 6, messages: 22, errors: 9, warnings: 5 }]);
  expect(summary.languages).toContainEqual({ locale: 'ru', translated: 3, total: 10 });

  const quiet = await run.node(check('l', '--quiet', '--bundle', 'app', '--always-format', '--encoding', 'cp1252'));
  expect(quiet.output).toContain('l/app_fr.properties:1: error: "hi": An apostrophe turns {0} into plain text.');
  expect(quiet.output).toContain('l/app.properties:5: error: "hint"');
  expect(quiet.output).not.toContain('warning:');
  expect(quiet.output).toContain('6 errors and 2 warnings in 14 messages of 3 files.');
});

test('exits 0 with warnings alone, and 2 when it cannot run', async ({ runProject }) => {
  const files = {
    'l/fr.json': '{"a":"{n, plural, other {#}}","b":"b"}',
    'l/en.json': '{"a":"{n}"}',
    'mine.ts': 'keep',
    'package.json': '{"dependencies":{"react-intl":"7"}}',
  };
  const run = await runProject({ files, command: check('l', '--syntax', 'icu', '--fallback-locale', 'fr') });
  expect([run.exitCode, run.output.trim().split(/\r?\n/)]).toEqual([
    0,
    [
      'en  50% translated (1 of 2): 1 missing-translation',
      'fr 100% translated (2 of 2)',
      "package.json shows react-intl. To read l as the application does, set library: 'react-intl' (--library react-intl).",
      '0 errors and 1 warning in 3 messages of 2 files. --verbose lists them all.',
    ],
  ]);
  const verbose = await run.node(check('l', '--syntax', 'icu', '--fallback-locale', 'fr', '--verbose'));
  expect(verbose.output).toContain('l/fr.json:1: warning: "b": No translation for en');
  const help = await run.node(check('--help'));
  expect([help.exitCode, help.output]).toEqual([0, expect.stringContaining('--types <file>')]);
  const mistakes = [
    [check(), 'Name one folder'],
    [check('--skip-empty'), 'to use --skip-empty'],
    [check('nowhere'), 'does not exist'],
    [check('l', '--jsno'), 'Did you mean "--json"?'],
    [check('l', '--syntax', 'gettext'), "--syntax must be 'java' or"],
    [check('l', '--types', 'mine.ts'), 'would overwrite mine.ts'],
    [check('l', '--locale', 'zh=cn'), '--locale must be a locale'],
    [check('l', '--update-baseline'), '--update-baseline has no file to write'],
    [check('l', '--baseline', 'mine.ts', '--update-baseline'), 'mine.ts cannot be used'],
    [[cli, 'check-message'], 'Did you mean "check-messages"?'],
  ];
  for (const [command, complaint] of mistakes) {
    const { exitCode, output } = await run.node(command);
    expect([exitCode, output]).toEqual([2, expect.stringContaining(complaint)]);
  }
  expect(run.read('mine.ts')).toBe('keep');
});

test('with a baseline, fails on new errors only, and an update keeps what it did not check', async ({ runProject }) => {
  const [right, wrong] = ['{"a":"{{x}}"}', '{"a":"{{y}}"}'];
  const pages = [{ locale: 'de', fault: 'untranslated', key: 'a' }];
  const files = {
    'accepted.json': JSON.stringify({ format: 'playwright-testng baseline', version: 1, pages, bundles: [] }),
    'l/en/shop.json': '{"a":"{{x}}","b":"{{x}}"}',
    'l/en/help.json': right,
    ...Object.fromEntries(['de/shop', 'de/help', 'fr/shop', 'it/shop'].map((name) => [`l/${name}.json`, wrong])),
    'other/de.json': '{',
  };
  const gate = (...args) => check('l', '--baseline', 'accepted.json', ...args);
  const run = await runProject({ files, command: gate('--update-baseline') });
  expect([run.exitCode, run.output]).toEqual([0, expect.stringContaining('4 added, 0 removed')]);
  const write = (name, text) => fs.writeFileSync(path.join(run.dir, 'l', name), text);
  const update = async (command) => {
    const { output } = await run.node([...command, '--update-baseline']);
    return { output, files: JSON.parse(run.read('accepted.json')).bundles.map(({ file }) => file) };
  };

  write('de/shop.json', '{\n"b":"{{z}}",\n"a":"{{y}}"}');
  const red = await run.node(gate('--quiet'));
  expect([red.exitCode, red.output]).toEqual([
    1,
    expect.stringMatching(/^l.de.shop.json:2: error: "b".*\n1 new error, 4 accepted,/),
  ]);

  for (const name of ['de/shop', 'de/help', 'fr/shop']) write(`${name}.json`, right);
  fs.rmSync(path.join(run.dir, 'l/it'), { recursive: true });
  const green = await run.node(gate());
  expect([green.exitCode, green.output]).toEqual([0, expect.stringContaining('has 4 errors that no longer occur')]);
  const kept = ['l/de/help.json', 'l/fr/shop.json', 'l/it/shop.json'];
  expect((await update(gate('--locale', 'de', '--bundle', 'shop'))).files).toEqual(kept);
  const unreadable = await update(check('other', '--baseline', 'accepted.json'));
  expect(unreadable.output).toMatch(/de\.json:1: accepted: .*\[unreadable-file\]/);
  write('en/help.json', '{');
  expect((await update(gate())).files).toEqual(['l/de/help.json', 'l/en/help.json', 'other/de.json']);
  expect(JSON.parse(run.read('accepted.json')).pages).toEqual(pages);
});

test("takes the config's baseline", async ({ runProject }) => {
  const files = {
    'playwright.config.ts': config(`{ localization: { baseline: 'accepted.json' } }`),
    'locales/en.json': '{"a":"{{x}}"}',
    'locales/de.json': '{"a":"{{y}}"}',
  };
  const run = await runProject({ files, command: check('--update-baseline') });
  expect(JSON.parse(run.read('accepted.json')).bundles).toMatchObject([{ file: 'locales/de.json', key: 'a' }]);
  expect((await run.node(check())).exitCode).toBe(0);
});

test('takes the sources from the config, or their options from flags', async ({ runProject }) => {
  const files = {
    'app/playwright.config.ts': `
      import { withTestNG } from 'playwright-testng';
      import read from '../ini.cjs';
      const syntax = 'vue' as const;
      console.log('noise');
      export default withTestNG({}, { messages: [{ dir: '../l', read: { '.ini': read }, syntax, locales: { zh: 'cn' } }] });`,
    'ini.cjs': `module.exports = (text) => Object.fromEntries(text.split('\\n').map((line) => line.split('=')));`,
    'l/en.ini': 'a=Hi {name}\nb=Pen',
    'l/cn.ini': 'b=\na={nom}',
  };
  const run = await runProject({ files, command: check('--config', 'app', '--json') });
  const kinds = ({ output }) => JSON.parse(output).findings.map(({ file, line, kind }) => `${file}:${line} ${kind}`);
  expect([run.exitCode, kinds(run)]).toEqual([1, ['l/cn.ini:1 empty-translation', 'l/cn.ini:2 argument-mismatch']]);
  const flags = ['--read', '.ini=ini.cjs', '--syntax', 'vue', '--locales', 'zh=cn', '--skip-empty'];
  expect(kinds(await run.node(check('l', '--json', ...flags)))).toEqual([
    'l/cn.ini:2 argument-mismatch',
    'l/en.ini:2 missing-translation',
  ]);
});

test('--types makes a wrong key a compile error', async ({ runProject }) => {
  const files = {
    'l/app.properties': 'plain=a\nshared=b\nodd\\ "\\\\*/=c',
    'l/en/web.json': '{"shared":"d","item_one":"e","item_other":"f"}',
    'use.ts': `
      import { expect, test } from 'playwright-testng';
      test('types', async ({ page, messages }) => {
        for (const key of ['plain', 'app:shared', 'item', 'web:item', 'odd "\\\\*/'] as const) messages.format(key);
        const waited: Promise<void>[] = [
          expect(page.locator('p')).not.toHaveMessage('plain', [], { timeout: 1 }),
          expect(async () => {}).toThrowMessage('plain'),
          expect(Promise.resolve()).toThrowMessage('plain'),
          expect(Promise.resolve()).rejects.toThrowMessage('plain', [], { type: TypeError }),
          expect.poll(() => '').toMatchMessage('plain'),
        ];
        const immediate: undefined | void = expect.soft((): never => { throw 1; }).toThrowMessage('plain');
        // @ts-expect-error
        messages.format('plian');
        // @ts-expect-error
        expect('').toMatchMessage('shared');
        // @ts-expect-error
        expect('').toHaveMessage('plain');
      });`,
    'tsconfig.json': JSON.stringify({
      files: ['use.ts', 'types/keys.d.ts'],
      compilerOptions: { strict: true, noEmit: true, module: 'node16', skipLibCheck: true, types: ['node'] },
    }),
  };
  const run = await runProject({ files, command: check('l', '--types', 'types/keys.d.ts') });
  expect((await run.node(check('l', '--types', 'types/keys.d.ts'))).exitCode).toBe(0);
  const compiled = await run.node([path.join(root, 'node_modules/typescript/bin/tsc')]);
  expect([compiled.output, compiled.exitCode]).toEqual(['', 0]);
});
