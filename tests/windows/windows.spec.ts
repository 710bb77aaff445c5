// One project without a browser, in Node for Windows under Wine. The package check runs it.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { audit } from '../support/audit';
import { home } from '../support/install-build';
import { childEnvironment, config, expect, playwrightCli, spec, test, viewOf } from '../support/project';

const cli = path.join(home, 'node_modules/playwright-testng/dist/cli.js');
const onDriveZ = (file) => `Z:${file.replaceAll('/', '\\')}`;

/** Node needs Windows handles for its standard streams, so a batch file redirects them. */
function onWindows(dir, args, env = {}) {
  const words = [onDriveZ(process.env.E2E_WINDOWS_NODE), ...args].map((word) => `"${word}"`);
  fs.writeFileSync(path.join(dir, 'run.cmd'), `@${words.join(' ')} <NUL >out.txt 2>&1\r\n`);
  for (const stale of ['report.json', 'events.log']) fs.rmSync(path.join(dir, stale), { force: true });
  const options = { cwd: dir, env: { ...childEnvironment(), ...env }, stdio: 'ignore', timeout: 150_000 };
  const { status, error } = spawnSync(process.env.E2E_WINE, ['cmd', '/c', 'run.cmd'], options);
  if (error) throw error;
  const view = viewOf(dir, []);
  return { ...view, exitCode: status, output: view.read('out.txt') };
}

const facts = `{ generateReport: ({ passed, failed, flaky, skipped }) => record({
  system: process.platform,
  failed: failed.map(({ name, cause, standing, history }) => ({ name, cause, standing, runs: history.length })),
  counts: [passed, flaky, failed, skipped].map(({ length }) => length),
}) }`;
const factsOf = (run) => run.events.find(({ system }) => system);

const files = {
  'playwright.config.ts': config(`{
    history: true,
    retry: { analyzer: ng.retryOn({ errors: 'blip' }) },
    listeners: [auditor(), ${facts}, ng.consoleLog(), ng.htmlReport(), ng.textReport()],
  }`),
  'locales/shop_en.properties': 'greeting=Good \\\n  day, {0}\n',
  'locales/shop_de.properties': '# Shop\ngreeting=Schönen \\\n  Tag, {0}\n',
  'locales/de/cart.po': 'msgid ""\nmsgstr "Language: de\\n"\n\nmsgid "Cart"\nmsgstr ""\n"Waren"\n"korb"\n',
  'my tests/cart/pay.spec.ts': spec(`
    test.use({ locale: 'de-DE' });
    test('greets', ({ messages }) => {
      expect([messages.format('greeting', ['Ada']), messages.format('Cart')]).toEqual(['Schönen Tag, Ada', 'Warenkorb']);
    });
    test('recovers', ({}, { retry }) => expect(retry, 'blip').toBe(1));
    test('pays', () => {
      expect(process.env.FIXED).toBe('yes');
    });
    test('ships', { dependsOn: 'pays' }, () => {});`).replace('./recorder', '../../recorder'),
  'rerun.cjs': `require('playwright-testng')
    .runTests({ failedOnly: true, files: 'my tests\\\\cart', args: ['--reporter=blob'] })
    .then(({ exitCode }) => (process.exitCode = exitCode));`,
};

test('a suite from Linux runs, reruns and merges on Windows', async ({ runProject }) => {
  test.slow();
  const linux = await runProject({ files });
  const [{ cause }] = factsOf(linux).failed;

  // As git checks it out there, with the history that Linux wrote.
  const dir = `${linux.dir} on Windows`;
  fs.renameSync(linux.dir, dir);
  for (const [name, text] of Object.entries(files))
    fs.writeFileSync(path.join(dir, name), text.replaceAll('\n', '\r\n'));

  const first = onWindows(dir, [onDriveZ(playwrightCli), 'test', '--reporter=blob'], {
    PLAYWRIGHT_BLOB_OUTPUT_FILE: 'all blobs\\first.zip',
  });
  expect(first.exitCode, first.output).toBe(1);
  expect(factsOf(first), first.output).toMatchObject({
    system: 'win32',
    failed: [{ name: 'pays', cause, standing: 'stillFailing', runs: 1 }],
  });
  expect(audit(first).history).toEqual({
    greets: 'passed',
    recovers: 'failed passed',
    pays: 'failed',
    ships: 'skipped',
  });
  // With slashes, so that the list also serves on Linux.
  expect(first.read('test-output/failed.txt')).toContain('my tests/cart/pay.spec.ts › ships');

  const rerun = onWindows(dir, ['rerun.cjs'], { FIXED: 'yes', PLAYWRIGHT_BLOB_OUTPUT_FILE: 'all blobs\\rerun.zip' });
  expect(rerun.exitCode, rerun.output).toBe(0);
  expect(audit(rerun).history).toEqual({ pays: 'passed', ships: 'passed' });

  const merged = onWindows(dir, [onDriveZ(cli), 'merge', 'all blobs']);
  expect(merged.exitCode, merged.output).toBe(0);
  expect(factsOf(merged)).toEqual({ system: 'win32', failed: [], counts: [4, 2, 0, 0] });
  expect([merged.read('test-output/failed.txt'), merged.exists('test-output/report.html')]).toEqual(['', true]);

  fs.rmSync(path.join(dir, 'all blobs/rerun.zip'));
  const red = onWindows(dir, [onDriveZ(cli), 'merge', 'all blobs']);
  expect([red.exitCode, factsOf(red).counts], red.output).toEqual([1, [2, 1, 1, 1]]);
});
