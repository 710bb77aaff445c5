import { audit } from '../support/audit';
import { config, expect, spec, test } from '../support/project';

const audited = (playwright = '{}') => config('{ listeners: [auditor()] }', playwright);

test('each test has one final outcome, however it ends', async ({ runProject }) => {
  const run = await runProject({
    files: {
      'playwright.config.ts': audited('{ workers: 2, retries: 1 }'),
      'a.spec.ts': spec(`
        const boom = () => { throw new Error('boom'); };
        test('passes', () => {});
        test('flaky', ({}, { retry }) => expect(retry).toBe(1));
        test('soft', () => expect.soft(1).toBe(2));
        test.fail('expected failure', boom);
        test.fail('unexpected pass', () => {});
        test.skip('static skip', () => {});
        test('run-time skip', () => test.skip(true, 'not today'));
        test('skips its retry', ({}, { retry }) => { test.skip(retry > 0); boom(); });
        test('killed', () => { ng.log('last words'); process.kill(process.pid, 'SIGKILL'); });
        test('times out', { timeout: 100 }, () => new Promise(() => {}));`),
      'b.spec.ts': spec(
        `
        const boom = () => { throw new Error('boom'); };
        test.describe('A', () => { test.beforeAll(boom); test('beforeAll', () => {}); test('after beforeAll', () => {}); test.skip('skipped after beforeAll', () => {}); });
        test.describe('B', () => { test.afterEach(boom); test('afterEach', () => {}); });
        test.describe('C', () => { test.afterAll(boom); test('afterAll', () => {}); });
        test.describe.serial('D', () => {
          test('serial first', () => {});
          test('serial flaky', ({}, { retry }) => expect(retry).toBe(1));
          test('serial last', () => {});
        });
        test.describe.serial('E', () => {
          test('fails in round two', ({}, { retry }) => expect(retry).toBe(0));
          test('fails in round one', boom);
        });`,
        '@playwright/test',
      ),
    },
  });
  const suite = audit(run);
  expect(suite.history).toEqual({
    passes: 'passed',
    flaky: 'failed passed',
    soft: 'failed failed',
    'expected failure': 'passed',
    'unexpected pass': 'failed failed',
    'static skip': 'skipped',
    'run-time skip': 'skipped',
    'skips its retry': 'failed failed',
    killed: 'failed failed',
    'times out': 'timedOut timedOut',
    beforeAll: 'failed failed',
    'after beforeAll': 'skipped skipped',
    'skipped after beforeAll': 'skipped',
    afterEach: 'failed failed',
    afterAll: 'failed failed',
    'serial first': 'passed passed',
    'serial flaky': 'failed passed',
    'serial last': 'skipped passed',
    'fails in round two': 'passed failed',
    'fails in round one': 'failed failed',
  });
  expect(suite.final('skips its retry').retryReason).toContain('the retry gave no verdict');
  expect(run.outcomes['skips its retry']).toBe('unexpected');
  expect(suite.flaky).toEqual(['flaky', 'serial flaky']);
  expect(suite.final('run-time skip').skipReason).toBe('not today');
  expect(suite.final('after beforeAll').skipReason).toBe('Did not run: "beforeAll" failed');
  expect(suite.final('killed')).toMatchObject({ failureKind: 'workerCrash', logs: ['last words'] });
  expect(suite.final('times out').method).toBe('onTestFailedWithTimeout');
  expect(suite.final('unexpected pass').error.message).toBe('Expected to fail, but passed.');
  expect(run.exitCode).toBe(1);
});

test('projects, set-up projects and --repeat-each add up', async ({ runProject }) => {
  const projects = `[
    { name: 'good', testMatch: 'good.setup.ts' },
    { name: 'bad', testMatch: 'bad.setup.ts' },
    { name: 'one', dependencies: ['good'] },
    { name: 'two' },
    { name: 'stranded', dependencies: ['bad'] },
  ]`;
  const run = await runProject(
    {
      files: {
        'playwright.config.ts': audited(`{ workers: 2, fullyParallel: true, projects: ${projects} }`),
        'good.setup.ts': spec(`test('good', () => {});`),
        'bad.setup.ts': spec(`test('bad', () => expect(1).toBe(2));`),
        'a.spec.ts': spec(`test('a', () => {}); test('b', () => {});`),
      },
    },
    ['--repeat-each=2'],
  );
  const suite = audit(run);
  expect([suite.passed.length, suite.failed, suite.skipped]).toEqual([9, ['bad'], ['a', 'a', 'b', 'b']]);
  expect(suite.final('a')).toMatchObject({ project: 'stranded', skipReason: 'Did not run: the project "bad" failed' });
});

test('a run that is cut short still ends every test and writes its reports', async ({ runProject }) => {
  const files = {
    'playwright.config.ts': audited(),
    'a.spec.ts': spec(`
      test('first', () => expect(process.env.FAIL).toBeUndefined());
      test('second', () => { console.log('now hanging'); return new Promise(() => {}); });
      test('third', () => {});`),
  };
  const stopped = await runProject({ files, env: { FAIL: '1' } }, ['--max-failures=1']);
  expect(audit(stopped).history).toEqual({ first: 'failed', second: 'skipped', third: 'skipped' });
  expect(stopped.read('test-output/failed.txt').trim().split('\n')).toHaveLength(3);

  const interrupted = await stopped.playwright(['test'], { interruptOn: 'now hanging' });
  expect(audit(interrupted)).toMatchObject({
    status: 'interrupted',
    history: { first: 'passed', second: 'interrupted', third: 'skipped' },
  });
  expect(interrupted.exitCode).toBe(130);

  const timedOut = await stopped.playwright(['test', '--global-timeout=8000']);
  expect(audit(timedOut).status).toBe('timedOut');
  expect(audit(timedOut).final('third').skipReason).toBe('Did not run: the run reached its global timeout');
  expect(timedOut.read('test-output/failed.txt')).toContain('third');
});

test('a granted retry that never runs leaves a failure, which blocks its dependents', async ({ runProject }) => {
  const run = await runProject({
    files: {
      'playwright.config.ts': config('{ listeners: [auditor()], retry: { analyzer: ng.retryOn() } }'),
      'a.spec.ts': spec(`test.describe('d', () => {
        test('writes a missing snapshot', () => expect('text').toMatchSnapshot());
        test('dependent', { dependsOn: 'writes a missing snapshot' }, () => {});
      });`),
    },
  });
  const suite = audit(run);
  expect(suite.history).toEqual({ 'writes a missing snapshot': 'failed', dependent: 'skipped' });
  expect(suite.final('writes a missing snapshot').retryReason).toContain('but Playwright did not run the retry');
  expect(suite.final('dependent').skipReason).toBe('Depends on "writes a missing snapshot", which failed');
  // A rerun would pass against the snapshot that this run has written.
  expect(run.exists('test-output/failed.txt')).toBe(false);
  expect(run.exitCode).toBe(1);
});

test('a spec that does not load still gets the finish events, and --list starts nothing', async ({ runProject }) => {
  const run = await runProject({
    files: {
      'playwright.config.ts': audited(),
      'a.spec.ts': spec(`test('a', () => {});`),
      'b.spec.ts': `throw new Error('broken');`,
    },
  });
  expect(audit(run).status).toBe('failed');
  expect(run.exists('test-output/failed.txt')).toBe(false);

  const listed = await run.playwright(['test', '--list', 'a.spec.ts']);
  expect(listed.output).toContain('Total: 1 test');
  expect([listed.exitCode, listed.events]).toEqual([0, []]);
});
