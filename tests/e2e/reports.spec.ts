import { pathToFileURL } from 'node:url';
import { createProject, expect, test } from '../support/project';
import { readXml } from '../unit/reports/read-xml';
import { allReports, allureResults, awkward, mixedSpecs } from './reports-project';

const open = (page, run) => page.goto(pathToFileURL(`${run.dir}/test-output/report.html`).href);
const xmlOf = (page, run) => readXml(page, run.read('test-output/testng-results.xml'));
const linesOf = (run) => run.read('test-output/results.txt').trimEnd().split('\n');
const withoutTimes = (text) =>
  text
    .replace(/\d{4}-\d\d-\d\d|T?\d\d:\d\d:\d\d(\.\d+Z)?|duration-ms="[\d.]+"|,\d{13},[\d.]+]/g, '')
    .replace(/ *(\d+ min )?[\d.]+ m?s\b/g, '');

const withKnownIssue = `
  import { test } from 'playwright-testng';
  const knownIssue = { issue: 'SHOP-12', error: /export timed out/, until: '2999-01-01' };
  test('exports', { knownIssue }, () => { throw new Error('export timed out'); });
  test('mails', { dependsOn: 'exports' }, () => {});`;

test.describe('the reports tell of every outcome', () => {
  let run;
  test.beforeAll(async () => {
    const config = allReports('{ fullyParallel: true }');
    run = await createProject({
      ...mixedSpecs,
      'c.spec.ts': withKnownIssue,
      'playwright.config.ts': config,
    }).playwright(['test']);
    expect(run.exitCode).toBe(1);
  });

  test('results.txt', () => {
    expect(
      linesOf(run).map((line) =>
        line
          .slice(25)
          .replace(/ +(\d+ ms )?/, ' ')
          .trim(),
      ),
    ).toEqual([
      'PASSED a.spec.ts › cart › passes',
      `FAILED a.spec.ts › cart › ${awkward} - error in test code: TypeError: ${awkward}`,
      'SKIPPED a.spec.ts › cart › skips - not today',
      expect.stringMatching(/^SKIPPED a.spec.ts › cart › blocked - .*<img/),
      'RETRIED b.spec.ts › stock › flaky - network: read ECONNRESET - worth another go',
      'PASSED b.spec.ts › stock › flaky - attempt 2',
      'PASSED b.spec.ts › row 1',
      'PASSED b.spec.ts › mostly #1',
      expect.stringMatching(/^TOLERATED b.spec.ts › mostly #2 - assertion/),
      'PASSED b.spec.ts › known bug - failed as test.fail expects',
      'KNOWN c.spec.ts › exports - Known issue SHOP-12, until 2999-01-01 - export timed out',
      expect.stringMatching(/^SKIPPED c.spec.ts › mails/),
      'NOTE Known issues: 1, Dependents skipped: 1',
    ]);
  });

  test('testng-results.xml', async ({ page }) => {
    const { totals, groups, methods } = await xmlOf(page, run);
    const named = (name) => methods.filter((method) => method.name === name);
    expect(totals).toEqual({
      retried: '1',
      ignored: '0',
      total: '11',
      passed: '5',
      failed: '1',
      skipped: '4',
      'known-issues': '1',
    });
    expect(groups).toEqual(['smoke: a.cart|passes']);
    expect(named('passes')).toMatchObject([
      { test: 'Default test', class: 'a.cart', status: 'PASS', description: 'Plain pass', lines: ['first line'] },
    ]);
    expect(named(awkward)).toMatchObject([{ status: 'FAIL', message: `${awkward}␀`, lines: [`${awkward}␀`] }]);
    expect(named(awkward)[0].trace).toMatch(/^TypeError: <img.*a\.spec\.ts:\d+.*Caused by: Error: the cause/s);
    expect(named('blocked')).toMatchObject([{ status: 'SKIP', 'depends-on-methods': `a.cart.${awkward}` }]);
    expect(named('skips')).toMatchObject([{ status: 'SKIP', message: 'not today' }]);
    expect(named('exports')).toMatchObject([{ status: 'SKIP', message: 'Known issue SHOP-12, until 2999-01-01' }]);
    expect(named('flaky')).toMatchObject([{ status: 'SKIP', retried: 'true' }, { status: 'PASS' }]);
    expect(named('connect')).toMatchObject([{ 'is-config': 'true', status: 'SKIP' }, { status: 'PASS' }]);
    expect(named('row 1')[0].params).toEqual(['1', '1970-01-01T00:00:00.000Z']);
    expect(named('mostly #2')[0].status).toBe('SUCCESS_PERCENTAGE_FAILURE');
    for (const method of methods) {
      expect(`${method['started-at']} ${method['duration-ms']}`).toMatch(/^[\d-]{10}T[\d:]{8} UTC \d+$/);
    }
  });

  test('report.html', async ({ page }) => {
    await open(page, run);
    await expect(page.locator('#verdict')).toHaveText('Run failed');
    await expect(page.getByRole('region', { name: 'Totals' }).getByRole('listitem')).toHaveText([
      '1 failed',
      '1 flaky',
      '1 known issue',
      '1 tolerated',
      '3 skipped',
      '4 passed',
    ]);
    await expect(page.locator('tbody.failed td').nth(2)).toHaveText(`cart › ${awkward}`);
    await expect(page.locator('tbody.failed pre')).toContainText([`TypeError: ${awkward}␀`, `${awkward}␀`]);
    await expect(page.locator('tbody.flaky')).toContainText(
      /Attempt 2: Passed.*Attempt 1: Failed · network.*worth another go/s,
    );
    await expect(page.locator('tbody.passed', { hasText: 'Plain pass' }).locator('pre')).toHaveText([
      'first line',
      'a note',
    ]);
    await expect(page.locator('img')).toHaveCount(0);
    await page.getByRole('searchbox').fill('Plain pass');
    await expect(page.locator('tbody')).toHaveCount(1);
    expect(run.read('test-output/report.html')).not.toMatch(/_testng|>_internal/);
  });

  test('summary.md', () => {
    expect(run.read('test-output/summary.md')).toMatch(
      /Run failed.*by cause.*TypeError.*at a\.spec\.ts:13.*Flaky.*SHOP-12.*1 dependent skipped.*\nnpx playwright test --test-list test-output\/failed\.txt\n/s,
    );
  });

  test('a merge of shards gives the same', async () => {
    const snapshot = () => ({
      files: ['report.html', 'summary.md', 'testng-results.xml'].map((name) =>
        withoutTimes(run.read(`test-output/${name}`)).split(/(?=<)/),
      ),
      lines: linesOf(run).map(withoutTimes),
      allure: allureResults(run).map((result) => ({
        ...result,
        uuid: 0,
        start: 0,
        stop: 0,
        labels: { ...result.labels, thread: 0 },
      })),
    });
    const unsharded = snapshot();
    for (const shard of [1, 2]) {
      const env = { PLAYWRIGHT_BLOB_OUTPUT_FILE: `blobs/${shard}.zip`, GITHUB_STEP_SUMMARY: 'step.md' };
      const { output } = await run.playwright(['test', `--shard=${shard}/2`, '--reporter=blob'], { env });
      expect(output).toMatch(/Total tests run: [1-9],/);
    }
    const mergedAt = Date.now();
    const merge = await run.playwright(['merge-reports', '--config=playwright.config.ts', 'blobs'], {
      env: { GITHUB_STEP_SUMMARY: 'step.md' },
    });
    expect(run.read('step.md')).toBe(run.read('test-output/summary.md'));
    expect(merge.output).toContain('Total tests run: 11, Passes: 5, Failures: 1, Skips: 4, Tolerated: 1');
    expect(snapshot()).toEqual(unsharded);
    expect(Math.max(...allureResults(run).map(({ stop }) => stop))).toBeLessThan(mergedAt);
  });
});

async function expectRunError(page, run, verdict, message) {
  expect(linesOf(run)).toContainEqual(expect.stringMatching(new RegExp(` ERROR .*${message}`)));
  expect(run.read('test-output/summary.md')).toMatch(new RegExp(`${verdict}.*Errors outside tests.*${message}`, 's'));
  const { totals, methods } = await xmlOf(page, run);
  expect(totals.failed).toBe('1');
  expect(methods.at(-1)).toMatchObject({ status: 'FAIL', message: expect.stringContaining(message) });
  expect(allureResults(run).filter(({ status }) => status === 'broken')).toMatchObject([
    { name: 'Errors outside tests', statusDetails: { message: expect.stringContaining(message) } },
  ]);
  await open(page, run);
  await expect(page.locator('#verdict')).toHaveText(verdict);
  await expect(page.getByRole('region', { name: 'Errors outside tests' })).toContainText(message);
}

test('an interrupted run gets its reports, and none is green', async ({ runProject, page }) => {
  const spec = `
    import { test } from '@playwright/test';
    test('done', () => {});
    test('running', () => { console.log('waiting' + '…'); return new Promise(() => {}); });
    test('waiting', () => {});`;
  const run = await runProject({
    files: { 'a.spec.ts': spec, 'playwright.config.ts': allReports() },
    interruptOn: 'waiting…',
  });
  await expectRunError(page, run, 'Run interrupted', 'The run was interrupted');
  await expect(page.locator('tbody .badge')).toHaveText(['Interrupted', 'Skipped', 'Passed']);
  const statuses = Object.fromEntries(allureResults(run).map(({ name, status }) => [name, status]));
  expect(statuses).toMatchObject({ done: 'passed', running: 'skipped', waiting: 'skipped' });
});

test('a spec that does not load is a failure in every report', async ({ runProject, page }) => {
  const files = { 'a.spec.ts': `throw new Error('no such fixture file');`, 'playwright.config.ts': allReports() };
  await expectRunError(page, await runProject({ files }), 'Run failed', 'no such fixture file');
});

test('a report that cannot be written fails the run, but not the other reports', async ({ runProject }) => {
  const run = await runProject({
    files: {
      'a.spec.ts': `import { test } from '@playwright/test'; test('one', () => {}); test('two', () => {});`,
      'playwright.config.ts': allReports(),
      'test-output/report.html/in-the-way': '',
      'test-output/allure-results': 'a file in the way',
    },
  });
  expect(run.exitCode).toBe(1);
  expect(run.output).toMatch(/htmlReport.*Cannot write .*report\.html .*Set outputDir to a folder that can be written/);
  expect(linesOf(run).filter((line) => /Listener allure.*Cannot write .*allure-results/.test(line))).toHaveLength(1);
  expect(run.output.match(/^Suite: \w+/gm)).toEqual(['Suite: failed']);
  expect(linesOf(run).join('\n')).toMatch(/PASSED.*one\n.*PASSED.*two\n.*ERROR.*report\.html/);
  expect(run.read('test-output/testng-results.xml')).toContain('passed="2" failed="1"');
});
