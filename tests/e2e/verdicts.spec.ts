import fs from 'node:fs';
import path from 'node:path';
import { audit } from '../support/audit';
import { config, expect, playwrightCli, spec, test } from '../support/project';

const reports = 'ng.htmlReport(), ng.xmlReport(), ng.textReport()';
const merge = ['merge-reports', '--config=playwright.config.ts', '--reporter=dot', 'blobs'];

test('a run that is killed leaves no earlier result, and its store goes', async ({ runProject }, testInfo) => {
  const temp = testInfo.outputPath('temp');
  fs.mkdirSync(temp);
  const env = { TMPDIR: temp };
  const green = await runProject({
    env,
    files: {
      'playwright.config.ts': config(`{ listeners: [${reports}] }`, `{ globalSetup: './setup.ts' }`),
      'setup.ts': `export default () => process.env.HANG && new Promise(() => setInterval(() => console.log('hanging'), 50));`,
      'a.spec.ts': spec(`test('a', () => {});`),
    },
  });
  const outputDir = path.join(green.dir, 'test-output');
  const stores = () => fs.readdirSync(temp).filter((name) => name.startsWith('playwright-testng-'));
  const kill = (signal) => green.playwright(['test'], { env: { ...env, HANG: '1' }, interruptOn: 'hanging', signal });
  expect(fs.readdirSync(outputDir)).toHaveLength(5);
  expect(green.read('test-output/.gitignore')).toBe('*\n');
  fs.writeFileSync(path.join(outputDir, 'notes.txt'), '');

  expect((await kill('SIGKILL')).exitCode).toBe('SIGKILL');
  expect(fs.readdirSync(outputDir)).toEqual(['.gitignore', 'notes.txt']);
  expect(stores()).toHaveLength(1);
  expect((await kill('SIGTERM')).exitCode).toBe('SIGTERM');
  expect(stores()).toEqual([]);
});

test("a merge shows a shard's errors, and a shard that is missing", async ({ runProject }) => {
  const broken = `{ onTestSuccess() { throw new Error('early'); }, onSuiteFinish() { throw new Error('late'); } }`;
  const shard = await runProject(
    {
      env: { PLAYWRIGHT_BLOB_OUTPUT_DIR: 'blobs' },
      files: {
        'playwright.config.ts': config(`{ listeners: [${broken}, ${reports}] }`),
        'a.spec.ts': spec(`test('a', () => {});`),
      },
    },
    ['--shard=1/2', '--reporter=blob'],
  );
  const errors = (run) => run.read('test-output/results.txt').match(/(?<=ERROR +)\S.*/g);
  const own = ['Listener #1: onTestSuccess() failed: Error: early', 'Listener #1: onSuiteFinish() failed: Error: late'];
  expect([shard.exitCode, errors(shard)]).toEqual([1, own]);
  expect(shard.output.match(/failed: Error: (early|late)/g)).toHaveLength(2);

  const merged = await shard.playwright(merge);
  expect(errors(merged)).toEqual([...own, expect.stringContaining('Shard 2/2 left no blob report')]);
  expect(merged.read('test-output/report.html')).toContain('<title>Run failed');
  expect(merged.exists('test-output/failed.txt')).toBe(false);
});

test('a failure that comes after the reports turns them red', async ({ runProject }) => {
  const run = await runProject({
    files: {
      'playwright.config.ts': config(
        `{ listeners: [${reports}, { onExecutionFinish() { if (!process.env.VETO) throw new Error('too late'); } }], allure: true }`,
        `{ reporter: './veto.js' }`,
      ),
      'veto.js': `module.exports = class { onEnd() { return process.env.VETO && { status: 'failed' }; } };`,
      'a.spec.ts': spec(`test('a', () => {});`),
    },
  });
  const verdicts = ({ exitCode, read, exists, dir }) => [
    exitCode,
    /<title>Run \w+/.exec(read('test-output/report.html'))[0],
    /failed="\d"/.exec(read('test-output/testng-results.xml'))[0],
    exists('test-output/failed.txt'),
    fs
      .readdirSync(`${dir}/test-output/allure-results`)
      .filter((name) => read(`test-output/allure-results/${name}`).includes('"status":"broken"')).length,
  ];
  const red = [1, '<title>Run failed', 'failed="1"', false, 1];
  expect(verdicts(run)).toEqual(red);
  expect(verdicts(await run.playwright(['test'], { env: { VETO: '1' } }))).toEqual(red);
});

test('a rerun does not pass without the tests that it is for', async ({ runProject }) => {
  const first = await runProject({
    env: { ORDER: '1' },
    files: {
      // Playwright empties this folder before it reads the list.
      'playwright.config.ts': config(`{ outputDir: 'test-results/ng' }`),
      'a.spec.ts': spec(`test.describe('d', () => {
        test('a', () => expect(process.env.ORDER).not.toBe('1'));
        test('order ' + process.env.ORDER, { dependsOn: 'a' }, () => {});
      });`),
    },
  });
  expect(first.output).toContain(`outputDir is inside ${first.dir}/test-results, which Playwright empties`);
  const lastRun = first.read('test-results/.last-run.json');

  const renamed = await first.playwright(['test', '--test-list=test-results/ng/failed.txt'], { env: { ORDER: '2' } });
  expect(renamed.output).toMatch(/lists tests that this run does not have:\s+\[\] › a.spec.ts › d › order 1\n/);
  expect([renamed.exitCode, renamed.outcomes, renamed.exists('test-results/ng/failed.txt')]).toEqual([
    1,
    { a: 'expected' },
    false,
  ]);

  fs.writeFileSync(path.join(first.dir, 'test-results/.last-run.json'), lastRun);
  const lastFailed = await first.playwright(['test', '--last-failed'], { env: { ORDER: '2' } });
  expect(lastFailed.output).toContain('--last-failed leaves out the dependents that were skipped because of "a"');
});

test("a tolerated failure is never flaky, and a user's annotations decide nothing", async ({ runProject }) => {
  const own = `['tolerated', 'retry'].map((type) => ({ type, description: 'mine' }))`;
  const run = await runProject(
    {
      files: {
        'playwright.config.ts': config(
          '{ listeners: [auditor()] }',
          `{ reporter: [['dot'], ['blob', { outputDir: 'blobs' }]] }`,
        ),
        'a.spec.ts': spec(`
          test('mine', { annotation: ${own} }, ({}, { annotations }) => { annotations.push(...${own}); expect(1).toBe(2); });
          test('passes', { annotation: ${own} }, () => {});`),
        'b.spec.ts': spec(
          `test('tolerated', { successPercentage: 50, timeout: 500 }, ({}, { retry }) => retry ? expect(1).toBe(2) : new Promise(() => {}));`,
        ),
      },
    },
    ['a.spec.ts'],
  );
  const { history, final } = audit(run);
  expect([history, final('mine').retryReason]).toEqual([{ mine: 'failed', passes: 'passed' }, undefined]);
  expect((await run.playwright(merge)).events).toMatchObject([{ failed: ['mine'], passed: ['passes'] }]);

  const tolerated = await run.playwright(['test', 'b.spec.ts', '--retries=1', '--fail-on-flaky-tests']);
  expect([tolerated.exitCode, audit(tolerated).history]).toEqual([0, { tolerated: 'timedOut withinPercentage' }]);
  expect(tolerated.output).toContain('"tolerated" cannot fail: successPercentage 50 tolerates 1 of 1 invocations');
});

test('a blob report of the first 0.1.0 merges whole', async ({ runProject }) => {
  const listener = `{ generateReport({ passed, failed, skipped, withinPercentage, retried, causes }) {
    for (const r of [passed, failed, skipped, withinPercentage, retried].flat())
      record([r.name, r.status, r.retryReason ?? r.skipReason, r.row, ...r.logs, ...r.attributes.keys(), r.prerequisites.length].filter(Boolean));
    record(causes.map(({ results }) => results.map(({ name }) => name)));
  } }`;
  const merged = await runProject({
    command: [playwrightCli, ...merge],
    files: {
      'playwright.config.ts': config(`{ listeners: [${listener}] }`),
      'blobs/report.zip': fs.readFileSync(path.join(__dirname, '../samples/blob-0.1.0.zip')),
    },
  });
  expect(merged.events).toEqual([
    ['flaky 7', 'passed', 7, 'hello', 'key'],
    ['prerequisite', 'failed', 'declined'],
    ['own annotation', 'failed', 'declined'],
    ['dependent', 'skipped', 'Depends on "prerequisite", which failed', 1],
    ['tolerated', 'withinPercentage', 'declined'],
    ['flaky 7', 'failed', 'granted', 7, 'hello', 'key'],
    [['prerequisite'], ['own annotation']],
  ]);
  expect(merged.read('test-output/failed.txt').match(/\w+$/gm)).toEqual(['dependent', 'prerequisite', 'annotation']);
});

test("where Playwright's verdict differs for an ordinary reason, the run is red and names it", async ({
  runProject,
}) => {
  const source = `test('a', ({}, { retry }) => { test.fail(retry > 0); expect(retry).toBe(1); });`;
  const run = await runProject({ files: { 'a.spec.ts': spec(source) } }, ['--retries=1']);
  expect(run.exitCode).toBe(1);
  expect(run.output).toMatch(/Playwright passed the run although "a" failed.*test.fail\(\) applied to only some/);
});
