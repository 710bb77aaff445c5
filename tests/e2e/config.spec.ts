import { audit } from '../support/audit';
import { config, expect, playwrightCli, spec, test } from '../support/project';

const failing = spec(`
  test('flaky', ({}, { retry }) => expect(retry).toBe(1));
  test('vetoed', () => { throw new Error('a real regression'); });`);
const withAnalyzer = config(
  `{ listeners: [auditor()], retry: { analyzer: ng.retryOn({ except: 'regression' }) } }`,
  '{ retries: 3 }',
);

test("the config's own reporters, global set-up and teardown stay in force", async ({ runProject }) => {
  const run = await runProject({
    files: {
      'playwright.config.ts': config(
        `{ listeners: [recorder('run')] }`,
        `{ reporter: './own.ts', globalSetup: './setup.ts', globalTeardown: './teardown.ts' }`,
      ),
      'own.ts': `import { record } from './recorder.cjs'; export default class { onTestEnd() { record('own reporter'); } }`,
      'setup.ts': `import { record } from './recorder.cjs'; export default () => record('setup');`,
      'teardown.ts': `import { record } from './recorder.cjs'; export default () => record('teardown');`,
      'a.spec.ts': spec(`test('a', () => {});`),
    },
  });
  expect(run.events).toEqual([
    'onExecutionStart',
    'onSuiteStart',
    'setup',
    'own reporter',
    'teardown',
    'onSuiteFinish',
    'generateReport',
    'onExecutionFinish',
  ]);
});

test("with no options and no reporter, the run looks like Playwright's", async ({ runProject }) => {
  const run = await runProject({
    files: {
      'playwright.config.js': `module.exports = require('playwright-testng').withTestNG({});`,
      'a.spec.js': `require('playwright-testng').test('a', ({}, info) => console.log('retries: ' + info.project.retries));`,
    },
  });
  expect(run.output).toMatch(/retries: 0\s+✓ +1 a\.spec\.js:1:\d+ › a/);
  expect(run.exitCode).toBe(0);
});

test('--reporter keeps listeners and the analyzer, and line still prints a vetoed failure', async ({ runProject }) => {
  const run = await runProject({ files: { 'playwright.config.ts': withAnalyzer, 'a.spec.ts': failing } }, [
    '--reporter=line',
  ]);
  expect(audit(run).history).toEqual({ flaky: 'failed passed', vetoed: 'failed' });
  expect(run.output.match(/^ +Error: a real regression/gm)).toHaveLength(1);

  const named = await run.playwright(['test', '--reporter=playwright-testng/reporter,line']);
  expect(audit(named).history).toEqual({ flaky: 'failed passed', vetoed: 'failed' });
});

test('a run without the runner side says so and runs nothing', async ({ runProject }) => {
  const displaced = await runProject(
    {
      files: {
        'playwright.config.ts': withAnalyzer,
        'plain.config.ts': 'export default {};',
        'twice.config.ts': `import { withTestNG } from 'playwright-testng'; export default withTestNG({}); withTestNG({});`,
        'other.js': 'module.exports = class {};',
        'a.spec.ts': spec(`test('a', () => record('ran'));`),
      },
      env: { PW_TEST_REPORTER: './other.js' },
    },
    ['--reporter=line'],
  );
  expect(displaced.output).toContain('The reporter of playwright-testng is not loaded');
  const unwrapped = await displaced.playwright(['test', '-c', 'plain.config.ts']);
  expect(unwrapped.output).toContain('Wrap the config: export default withTestNG(');
  const twice = await displaced.playwright(['test', '-c', 'twice.config.ts']);
  expect(twice.output).toContain('withTestNG was called more than once');
  for (const run of [displaced, unwrapped, twice]) expect([run.exitCode, run.events]).toEqual([1, []]);
});

test('a Playwright run that a test starts is not mistaken for ours', async ({ runProject }) => {
  const run = await runProject({
    files: {
      'playwright.config.ts': config('{ listeners: [auditor()] }', `{ testIgnore: '**/inner/**' }`),
      'inner/playwright.config.js': `module.exports = { outputDir: 'results' };`,
      'inner/a.spec.js': `require('@playwright/test').test('inner', () => {});`,
      'a.spec.ts': spec(`test('outer', () => {
        expect(require('child_process').execFileSync('node', [${JSON.stringify(playwrightCli)}, 'test'], { cwd: 'inner' }).toString()).toContain('1 passed');
      });`),
    },
  });
  expect(audit(run).history).toEqual({ outer: 'passed' });
});

test('a bad option or a missing bundle folder stops the run with the fix', async ({ runProject }) => {
  const run = await runProject({
    files: {
      'playwright.config.ts': config(`process.env.TYPO ? { listners: [] } : { messages: { dir: 'nowhere' } }`),
      'a.spec.ts': spec(`test('a', () => record('ran'));`),
    },
  });
  expect(run.output).toContain(`messages.dir is ${run.dir}/nowhere, which is not a folder`);
  const typo = await run.playwright(['test'], { env: { TYPO: '1' } });
  expect(typo.output).toMatch(/has no option "listners". Did you mean "listeners"\?\n +at .*playwright\.config\.ts/);
  for (const { exitCode, events } of [run, typo]) expect([exitCode, events]).toEqual([1, []]);
});
