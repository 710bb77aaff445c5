import { audit } from '../support/audit';
import { config, expect, spec, test } from '../support/project';

const helpers = `
  const knownIssue = { issue: 'SHOP-12', error: /export timed out/, until: '2999-01-31' };
  const known = () => { throw new Error('export timed out'); };
  const pass = () => {};`;
const listener = `{ generateReport: ({ passed, failed, skipped }) => record({ results: Object.fromEntries(
  [passed, failed, skipped].flat().map((r) => [r.name, [r.status, r.knownIssue?.issue, r.failureKind, r.skipReason, r.didNotRun, r.errors.length, r.declaredIssues.length, r.prerequisites.length]]).sort()) }) }`;
const resultsOf = (run) => run.events.find(({ results }) => results).results;

test('known issues are skipped, not retried and fail nothing, in shards and their merge too', async ({
  runProject,
}) => {
  const knownIssues = `[
    { tests: '@legacy', issue: 'SHOP-7', error: 'licence expired', until: '2999-01-31' },
    { tests: 'gone', issue: 'SHOP-8', error: 'licence expired', until: '2999-01-31' }]`;
  const files = {
    'playwright.config.ts': config(
      `{ listeners: [auditor(), ${listener}], knownIssues: ${knownIssues} }`,
      `{ retries: 2, maxFailures: 1, failOnFlakyTests: true }`,
    ),
    'a.spec.ts': spec(`${helpers}
      test.describe('chain', () => {
        test.each([1, 2])('row {0}', { knownIssue }, ({}, row) => row === 1 && known());
        test('dependent', { dependsOn: 'row {0}' }, pass);
      });
      test.describe.serial('group', () => { test('first', pass); test('second', { knownIssue }, known); test('third', pass); });`),
    'b.spec.ts': spec(`${helpers}
      test.describe('set-up', { knownIssue }, () => { test.beforeAll(known); test('meets it', pass); test('behind it', pass); });
      test('hangs', { timeout: 100, knownIssue: [knownIssue, { ...knownIssue, issue: 'SHOP-13', error: 'timeout of 100ms' }] }, () => new Promise(pass));`),
    'c.spec.ts': spec(`test('plain @legacy', () => { throw new Error('licence expired'); });`, '@playwright/test'),
  };
  const run = await runProject({ files });
  const suite = audit(run);
  expect([run.exitCode, suite.retried, run.read('test-output/failed.txt')]).toEqual([0, [], '']);
  expect(suite.knownIssues).toEqual(['hangs', 'meets it', 'plain @legacy', 'row 1', 'second']);
  expect(suite.passed).toEqual(['first', 'row 2']);
  expect(run.report.stats).toMatchObject({ expected: 2, skipped: 8, unexpected: 0, flaky: 0 });
  expect(suite.final('row 1')).toMatchObject({ method: 'onTestSkipped', error: { message: 'export timed out' } });
  expect(resultsOf(run)).toMatchObject({
    hangs: ['skipped', 'SHOP-13', 'timeout', 'Known issue SHOP-13, until 2999-01-31', false, 1, 2, 0],
    dependent: ['skipped', null, null, 'Depends on "row 1", which has a known issue', false, 0, 0, 2],
    third: ['skipped', null, null, 'Depends on "second", which has a known issue', false, 0, 0, 2],
    'behind it': ['skipped', null, null, 'Depends on "meets it", which has a known issue', false, 0, 1, 1],
  });
  expect(run.output.match(/The known issue \S+ selects no test/g)).toEqual(['The known issue SHOP-8 selects no test']);

  for (const shard of [1, 2]) {
    const env = { PLAYWRIGHT_BLOB_OUTPUT_FILE: `blobs/${shard}.zip` };
    const { exitCode, output } = await run.playwright(['test', `--shard=${shard}/2`, '--reporter=blob'], { env });
    expect([exitCode, output.includes('selects no test')]).toEqual([0, false]);
  }
  const merged = await run.playwright(['merge-reports', '--config=playwright.config.ts', 'blobs']);
  expect(resultsOf(merged)).toEqual(resultsOf(run));
  expect(merged.report.stats).toMatchObject({ expected: 2, skipped: 8, unexpected: 0 });
});

test('no other failure hides behind a known issue', async ({ runProject }) => {
  const run = await runProject({
    files: {
      'playwright.config.ts': config(
        `{ listeners: [auditor(), { generateReport: ({ retried }) => record({ results: retried.at(-1).skipReason }) }] }`,
        '{ failOnFlakyTests: true }',
      ),
      'a.spec.ts': spec(`${helpers}
        const it = test.extend({ leaky: async ({}, use) => { await use(0); throw new Error('leak'); } });
        let tries = 0;
        test('soft', { knownIssue }, () => { expect.soft(1).toBe(2); known(); });
        it('teardown', { knownIssue }, ({ leaky }) => known());
        test('times out', { knownIssue, timeout: 100 }, () => { expect.soft(1, 'export timed out').toBe(2); return new Promise(pass); });
        test('crashes', { knownIssue: { ...knownIssue, error: 'worker process exited' } }, () => test.step('open', async () => {
          await expect(() => expect(tries++).toBe(1)).toPass({ intervals: [1] });
          expect.soft(1, 'the total').toBe(2);
          await new Promise((resolve) => setTimeout(resolve, 50));
          process.exit(1);
        }));
        test('expired', { knownIssue: { ...knownIssue, until: '2020-01-31' } }, known);
        test('other first', { knownIssue, retryAnalyzer: ng.retryOn() }, ({}, { retry }) => { expect(retry).toBe(1); known(); });
        test.describe('set-up', () => { test.beforeAll(known); test('has it', { knownIssue }, pass); test('has it not', pass);
          test('its dependent', { dependsOn: 'has it not' }, pass); });`),
    },
  });
  expect(audit(run).history).toEqual({
    soft: 'failed',
    teardown: 'failed',
    'times out': 'failed',
    crashes: 'failed',
    expired: 'failed',
    'other first': 'failed skipped',
    'has it': 'skipped',
    'has it not': 'skipped failed',
    'its dependent': 'skipped skipped',
  });
  expect(run.report.stats).toMatchObject({ expected: 0, unexpected: 6, flaky: 1 });
  expect(run.errorOf('crashes')).toContain('this failure before it is not: the total');
  expect(resultsOf(run)).toBe('Did not run: "has it" failed');
  expect(run.output).not.toContain('runs without a result');
  expect(run.errorOf('expired')).toContain('The known issue SHOP-12 expired at the end of 2020-01-31 (UTC)');
  expect(run.output).toContain('error: "other first" failed in another way before it met the known issue SHOP-12');
});
