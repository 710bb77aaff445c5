import fs from 'node:fs';
import { inflateRawSync } from 'node:zlib';
import { config, createProject, expect, packageCli, spec, test } from '../support/project';

const ownReport = `{ generateReport: ({ status }) => record(status) }`;
const playwrightReports = `['junit', { outputFile: 'junit.xml' }], ['json', { outputFile: 'report.json' }], ['html', { open: 'never' }]`;

/** The file `report.json` of the archive in Playwright's HTML report, found through the archive's directory. */
function htmlData(html) {
  const zip = Buffer.from(/base64,(UEs[^<"]+)/.exec(html)[1], 'base64');
  const entry = zip.lastIndexOf('report.json') - 46;
  const header = zip.readUInt32LE(entry + 42);
  const start = header + 30 + zip.readUInt16LE(header + 26) + zip.readUInt16LE(header + 28);
  return JSON.parse(inflateRawSync(zip.subarray(start, start + zip.readUInt32LE(entry + 20))).toString());
}

/** Whether each report is green. */
function verdicts({ exitCode, events, read, report }) {
  const html = htmlData(read('playwright-report/index.html'));
  return {
    exit: exitCode === 0,
    own: events.at(-1) === 'passed',
    junit: /<testsuites [^>]*failures="0"[^>]*errors="0"/.test(read('junit.xml')),
    json: report.stats.unexpected === 0,
    html: html.stats.unexpected === 0,
  };
}
const [green, red] = [true, false].map((is) => ({ exit: is, own: is, junit: is, json: is, html: is }));

test('every report turns red with the exit code, however late the run fails', async () => {
  const faults = `{
    hang: { onTestSuccess: () => new Promise(() => {}), onSuiteFinish: () => new Promise(() => {}) },
    stray: { onExecutionFinish() { Promise.reject(new Error('the upload failed')); } },
  }[process.env.FAULT] ?? { onStart() {} }`;
  const project = createProject({
    'playwright.config.ts': config(
      `{ listeners: [${ownReport}, ${faults}, ng.consoleLog()], listenerTimeout: 0 }`,
      `{ reporter: [['dot'], ${playwrightReports}, ['./last.js']], globalTeardown: './end.js' }`,
    ),
    'last.js': `const status = { veto: 'failed', stray: 'passed' }[process.env.FAULT];
      module.exports = class { onEnd() { return { status }; } };`,
    'end.js': `module.exports = () => process.env.FAULT === 'exit' && process.exit(0);`,
    'a.spec.ts': spec(`test('a', () => {});`),
  });
  const run = (FAULT) => project.playwright(['test'], { env: { FAULT } });

  const hung = await run('hang');
  expect(verdicts(hung)).toEqual(red);
  expect(hung.read('junit.xml')).toMatch(
    /onTestSuccess\(\) failed: it returned a promise that never settles[^]*onSuiteF/,
  );

  const vetoed = await run('veto');
  expect([verdicts(vetoed), vetoed.events]).toEqual([red, ['passed', 'failed']]);
  expect(vetoed.read('junit.xml')).toMatch(/<testsuites [^>]*tests="2"/);
  expect(vetoed.output.match(/Suite: \w+/g)).toEqual(['Suite: failed']);

  const stray = await run('stray');
  expect(verdicts(stray)).toEqual(red);
  expect(stray.output).toMatch(
    /left an error unhandled: Error: the upload failed[^]*Another reporter has passed a run/,
  );

  const exited = await run('exit');
  expect([exited.exitCode, exited.output]).toEqual([1, expect.stringContaining('The process ended before the run')]);
  expect(exited.exists('junit.xml'), "the last run's report").toBe(false);
});

test('a blob report that was written green does not outlive a later failure', async () => {
  const project = createProject({
    'playwright.config.ts': config(
      `{ listeners: [ng.textReport()] }`,
      `{ reporter: [['blob', { outputDir: 'blobs' }], ${playwrightReports}, ['./last.js']] }`,
    ),
    'last.js': `module.exports = class { async onExit() {
      if (process.env.FAULT === 'exit') process.exit(3);
      if (process.env.FAULT === 'code') process.exitCode = 1;
    } };`,
    'a.spec.ts': spec(`test('a', () => {});`),
  });
  const failed = await project.playwright(['test'], { env: { FAULT: 'code' } });
  const merged = await project.node([packageCli, 'merge', 'blobs', '--reporter=dot']);
  expect([failed.exitCode, merged.exitCode]).toEqual([1, 1]);
  expect(merged.read('test-output/results.txt')).toMatch(/PASSED.*\n.*ERROR .*has set process.exitCode to 1.\n$/);

  const { exitCode, output, exists } = await project.playwright(['test'], { env: { FAULT: 'exit' } });
  const files = [
    'blobs/report.zip',
    'junit.xml',
    'report.json',
    'playwright-report/index.html',
    'test-output/results.txt',
  ];
  expect([exitCode, files.filter(exists), output]).toEqual([3, [], expect.stringContaining('reports are removed')]);
});

test("under onListenerError: 'warn', only a listener's stray error is a warning", async ({ runProject }) => {
  const careless = `{ name: 'chat', onTestSuccess() {
    setTimeout(() => { throw new Error('no socket'); });
    (async () => { await new Promise((resolve) => setTimeout(resolve)); throw new Error('chat is down'); })();
    return new Promise((resolve) => setTimeout(resolve, 20));
  } }`;
  const run = await runProject({
    files: {
      'playwright.config.ts': config(
        `{ listeners: [${careless}, ${ownReport}], onListenerError: 'warn', history: true }`,
        `{ globalSetup: './setup.js' }`,
      ),
      'setup.js': `module.exports = () => { if (process.env.STRAY) Promise.reject(new Error('no database')); };`,
      'a.spec.ts': spec(`test('a', () => {});`),
    },
  });
  expect([run.exitCode, run.events, fs.readdirSync(`${run.dir}/test-history`).length]).toEqual([0, ['passed'], 1]);
  expect(run.output.match(/warning: Listener chat: onTestSuccess\(\) failed: Error: (chat|no s)/g)).toHaveLength(2);

  const other = await run.playwright(['test'], { env: { STRAY: '1' } });
  expect([other.exitCode, other.events, other.output]).toEqual([1, ['failed'], expect.stringContaining('no database')]);
});

test('a run needs a test, and warns if it has only skipped ones', async ({ runProject }) => {
  const files = { 'a.spec.ts': spec(`test.skip('a', () => {});`), 'list.txt': 'renamed.spec.ts' };
  const empty = await runProject({ files }, ['--test-list=list.txt']);
  expect([empty.exitCode, empty.output]).toEqual([1, expect.stringContaining('No test ran')]);

  const env = { PLAYWRIGHT_BLOB_OUTPUT_FILE: 'blobs/1.zip' };
  const allowed = await empty.playwright(['test', 'none', '--pass-with-no-tests', '--reporter=blob'], { env });
  expect([allowed.exitCode, (await empty.node([packageCli, 'merge', 'blobs'])).exitCode]).toEqual([0, 0]);

  const skipped = await empty.playwright(['test']);
  expect([skipped.exitCode, skipped.output]).toEqual([0, expect.stringContaining('warning: Every test was skipped')]);
});

function ci(files) {
  const project = createProject({
    'playwright.config.ts': config(`{ listeners: [${ownReport}] }`, `{ reporter: [${playwrightReports}] }`),
    ...files,
  });
  const job = (blob, args, env = {}) =>
    project.playwright(['test', '--reporter=blob', ...args], {
      env: { ...env, PLAYWRIGHT_BLOB_OUTPUT_FILE: `blobs/${blob}.zip` },
    });
  return { job, merge: (...args) => project.node([packageCli, 'merge', 'blobs', ...args]) };
}

test("a shard of other files does not stand in for a lost one, and Playwright's reports say so", async () => {
  const one = `import { test } from 'playwright-testng'; test('one', () => {});`;
  const { job, merge } = ci({ 'api/a.spec.ts': one, 'ui/a.spec.ts': one });
  await job('api-1', ['api/', '--shard=1/2']);
  await job('ui-2', ['ui/', '--shard=2/2']);

  const merged = await merge();
  expect(verdicts(merged)).toEqual(red);
  const lost = [/Shard 2\/2 of api\/ in playwright.config.ts left no/, /Shard 1\/2 of ui\//].map(expect.stringMatching);
  expect(merged.report.errors.map(({ message }) => message)).toEqual(lost);
  expect(htmlData(merged.read('playwright-report/index.html')).errors).toEqual(lost);
});

test("a rerun that cures a stopped run makes Playwright's reports green too", async () => {
  const { job, merge } = ci({
    'a.spec.ts': spec(`test('a', () => expect(process.env.FIXED).toBe('1')); test('b', () => {});`),
  });
  await job('first', ['--max-failures=1']);
  await job('rerun', ['--test-list=test-output/failed.txt'], { FIXED: '1' });

  const merged = await merge();
  expect([verdicts(merged), merged.report.errors]).toEqual([green, []]);
  expect(merged.tests.map(({ title, status, results }) => [title, status, results.map(({ retry }) => retry)])).toEqual([
    ['a', 'flaky', [0, 1]],
    ['b', 'expected', [0]],
  ]);
});

test('no rerun cures a failure by writing or accepting a snapshot', async () => {
  const { job, merge } = ci({
    'a.spec.ts': spec(`
      test('missing', () => expect('500').toMatchSnapshot('missing.txt'));
      test('wrong', () => expect('500').toMatchSnapshot('wrong.txt'));`),
    [`a.spec.ts-snapshots/wrong-${process.platform}.txt`]: '200',
  });
  expect((await job('first', [])).exists('test-output/failed.txt')).toBe(false);
  expect((await job('rerun', ['--last-failed', '--update-snapshots'])).exitCode).toBe(0);

  const merged = await merge();
  expect([verdicts(merged), merged.outcomes]).toEqual([red, { missing: 'unexpected', wrong: 'unexpected' }]);
});

test("writtenIn fails a run with Playwright's own test in another language", async ({ runProject }) => {
  const run = await runProject({
    files: {
      'playwright.config.ts': config(
        `{ messages: { dir: 'locales' }, localization: { writtenIn: 'en' } }`,
        `{ projects: ['en-GB', 'de'].map((locale) => ({ name: locale, use: { locale } })) }`,
      ),
      'locales/en.json': '{ "save": "Save" }',
      'locales/de.json': '{ "save": "Speichern" }',
      'a.spec.ts': spec(`test('a', () => {});`, '@playwright/test'),
    },
  });
  expect([run.exitCode, run.output.match(/cannot translate .*\)/g)]).toEqual([
    1,
    ['cannot translate a.spec.ts, which runs in de (project "de")'],
  ]);
});
