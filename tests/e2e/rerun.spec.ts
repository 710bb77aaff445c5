import { config, expect, spec, test } from '../support/project';

const check = `const check = () => expect(process.env.FIXED).toBe('yes');`;
const rerun = ['test', '--test-list=test-output/failed.txt'];

test('failed.txt reruns the failures, what they blocked and what they need, and a green run empties it', async ({
  runProject,
}) => {
  const run = await runProject({
    files: {
      'playwright.config.ts': config(
        '{}',
        `{ workers: 2, projects: [{ name: 'one' }, { name: 'two', grep: /independent/ }] }`,
      ),
      'a.spec.ts': spec(`${check}
        test.describe('chain', () => {
          test('a', () => {});
          test('b', { dependsOn: 'a' }, () => {});
          test('c', { dependsOn: 'b' }, check);
          test('d', { dependsOn: 'c' }, () => {});
          test('independent', () => {});
          test('skips', () => test.skip());
          test('behind a skip', { dependsOn: 'skips' }, () => {});
        });
        test.each([1, 2])('row {0}', ({}, row) => void (row === 2 && check()));`),
      'sub dir/[b].spec.ts': `import { test, expect } from 'playwright-testng'; import { declare } from '../helper'; ${check}
        test('# a > b [c]:1', check);
        test.describe('odd', () => { test(' x › y\\n', check); test('neighbour', () => {}); });
        declare('from a helper', check);
        test('passes', () => {});`,
      'helper.ts': `import { test } from 'playwright-testng'; export const declare = (title, body) => test(title, body);`,
    },
  });
  const fixed = await run.playwright(rerun, { env: { FIXED: 'yes' } });
  expect(Object.keys(fixed.outcomes).sort()).toEqual(
    ['a', 'b', 'c', 'd', 'row 2', '# a > b [c]:1', ' x › y\n', 'neighbour', 'from a helper'].sort(),
  );
  expect([fixed.exitCode, fixed.read('test-output/failed.txt')]).toEqual([0, '']);
});

test("merged shards give an unsharded run's suite and rerun list, and call only generateReport", async ({
  runProject,
}) => {
  const describe = `{ generateReport(suite) {
    const view = (result) => ({ ...result, id: 0, context: result.context.name, parameters: result.context.parameters, startTime: 0, duration: 0, testCase: 0, testResult: 0,
      attachments: result.attachments.map(({ name }) => name), attributes: Object.fromEntries(result.attributes),
      hooks: result.hooks.map(({ name, status }) => name + status), previousAttempts: result.previousAttempts.map(view) });
    const byName = (list) => suite[list].map(view).sort((a, b) => a.name.localeCompare(b.name) || a.retry - b.retry);
    record({ status: suite.status, contexts: suite.contexts.map(({ name }) => name),
      ...Object.fromEntries(['passed', 'failed', 'skipped', 'withinPercentage', 'flaky', 'retried'].map((list) => [list, byName(list)])) });
  } }`;
  const whole = await runProject({
    files: {
      'playwright.config.ts': config(
        `{ listeners: [recorder('run outcomes'), ${describe}],
           retry: { analyzer: class { retry({ name, retry }) { record('asked'); return { retry: name.includes('flaky') && !retry, reason: 'rule for ' + name }; } } } }`,
        `{ projects: [{ name: 'setup', testMatch: '*.setup.ts' }, { name: 'main', dependencies: ['setup'], use: { parameters: { a: 1 } } }] }`,
      ),
      'login.setup.ts': spec(`test('login', () => {});`),
      'a.spec.ts': spec(`${check}
        test.describe('chain', () => {
          test.beforeEach('prepare', () => {});
          test('a', { description: 'first', priority: 1 }, ({ testResult }) => { ng.log('hello'); testResult.attributes.set('k', [1]); });
          test('b', { dependsOn: 'a' }, check);
          test('c', { dependsOn: 'b' }, () => {});
        });
        test.each([{ n: 1 }])('flaky {n}', ({}, row, { retry }) => expect(retry).toBe(1));`),
      'b.spec.ts': spec(`${check}
        test('tolerated', { successPercentage: 50 }, check);
        test.describe.serial('group', () => { test('x', () => {}); test('y', check); test('z', () => {}); });`),
    },
  });
  const list = whole.read('test-output/failed.txt');
  expect(list.match(/\w$/gm)).toEqual(['a', 'b', 'c', 'x', 'y', 'z']);

  for (const shard of [1, 2]) {
    const env = { PLAYWRIGHT_BLOB_OUTPUT_FILE: `blobs/${shard}.zip` };
    expect((await whole.playwright(['test', `--shard=${shard}/2`, '--reporter=blob'], { env })).events).toContain(
      'asked',
    );
  }
  for (const reporter of [[], ['--reporter=line']]) {
    const merged = await whole.playwright(['merge-reports', '--config=playwright.config.ts', ...reporter, 'blobs']);
    expect(merged.events).toEqual(['generateReport', whole.events.find((event) => event.status)]);
    expect(merged.read('test-output/failed.txt')).toBe(list);
  }
});

test('runTests resolves to the suite and the exit code', async ({ runProject }) => {
  const run = await runProject({
    command: ['program.mjs'],
    files: {
      'e2e/playwright.config.js': `module.exports = require('playwright-testng').withTestNG({ projects: [{ name: 'one' }, { name: 'two' }] }, { outputDir: 'out' });`,
      'e2e/a+b.spec.js': `const { test, expect } = require('playwright-testng');
        test.each([{ at: new Date(0), run() {} }])('passes (really)', ({ testContext }) => testContext.suite.attributes.set('k', 1));
        test('fails', () => expect(process.env.FIXED).toBe('yes'));`,
      'e2e/hang.spec.js': `require('playwright-testng').test('hangs', () => { require('fs').writeFileSync('hanging', ''); return new Promise(() => {}); });`,
      'program.mjs': `
        import fs from 'node:fs';
        import { runTests } from 'playwright-testng';
        import { record } from './recorder.cjs';
        const names = (results) => results.map(({ name, context, status }) => [context.name, name, status].join(' '));
        const run = (options) => runTests({ config: 'e2e', stdio: 'ignore', ...options }).then(
          ({ suite, exitCode }) => record([exitCode, suite.attributes.get('k') ?? 0, ...names([...suite.passed, ...suite.failed, ...suite.skipped])]),
          (error) => record(error.message));
        await run({ failedOnly: true });
        await run({ files: 'e2e/a+b.spec.js', project: 'two' });
        process.env.FIXED = 'yes';
        await run({ failedOnly: true });
        await run({ grep: 's (really)', project: ['one'] });
        const controller = new AbortController();
        setInterval(() => fs.existsSync('hanging') && controller.abort(), 50).unref();
        await run({ grep: /H\\p{L}NGS$/iu, project: 'one', signal: controller.signal });
        await run({ project: 'three' });`,
    },
  });
  expect(run.events).toEqual([
    expect.stringContaining(`failedOnly needs ${run.dir}/e2e/out/failed.txt`),
    [1, 1, 'two passes (really) passed', 'two fails failed'],
    [0, 0, 'two fails passed'],
    [0, 1, 'one passes (really) passed'],
    [130, 0, 'one hangs interrupted'],
    expect.stringMatching(/gave no results[^]*"three" not found/),
  ]);
});
