import { audit } from '../support/audit';
import { config, expect, playwrightMinor, spec } from '../support/project';
import { test } from '../support/site';

const twice = `class Twice { count = 0; retry(result) { record(result.name + ' asked ' + ++this.count); return this.count <= 2; } }`;
const always = '() => ({ retry: () => true })';
const boom = `const boom = () => { throw new Error('boom'); };`;
const retrying = (retry, playwright = '{}') =>
  config(`{ listeners: [auditor(), ng.consoleLog()], retry: ${retry} }`, playwright, twice);
const attemptCounts = (run) => Object.fromEntries(run.tests.map(({ title, results }) => [title, results.length]));

test("an analyzer's field counts per test and row, and Playwright's reports agree with its decisions", async ({
  runProject,
}) => {
  const run = await runProject({
    files: {
      'playwright.config.ts': retrying('{ analyzer: Twice }'),
      'a.spec.ts': spec(`${boom}
        test.each([1, 2, 3])('row {0}', ({}, row, { retry }) => expect(row === 3 || (row === 1 && retry === 1)).toBe(true));
        test('skips', () => test.skip());
        test('crashes once', ({}, { retry }) => void (retry || process.kill(process.pid, 'SIGKILL')));
        test.describe('own rules', { retryAnalyzer: () => ({ retry: () => ({ retry: false, reason: 'not here' }) }) }, () => {
          test('inherits', boom);
          test('broken', { retryAnalyzer: class Broken { retry() { throw new Error('bad rule'); } } }, boom);
          test('overrides', { retryAnalyzer: ng.retryOn({ max: 1 }) }, boom);
        });`),
      'b.spec.ts': spec(`test('plain', ({}, { retry }) => expect(retry).toBe(1));`, '@playwright/test'),
    },
  });
  expect(run.events.filter((event) => typeof event === 'string')).toEqual([
    ...['row 1 asked 1', 'row 2 asked 1', 'row 2 asked 2', 'row 2 asked 3', 'crashes once asked 1', 'plain asked 1'],
  ]);
  expect(attemptCounts(run)).toEqual({
    'row 1': 2,
    'row 2': 3,
    'row 3': 1,
    skips: 1,
    'crashes once': 2,
    inherits: 1,
    broken: 1,
    overrides: 2,
    plain: 2,
  });
  expect(run.report.stats).toMatchObject({ expected: 1, flaky: 3, unexpected: 4, skipped: 1 });
  expect(
    audit(run)
      .of('row 2')
      .map(({ method, retryReason }) => `${method}: ${retryReason}`),
  ).toEqual([
    'onTestRetry: Twice asked for a retry',
    'onTestRetry: Twice asked for a retry',
    'onTestFailure: Twice declined a retry',
  ]);
  expect(run.test('row 1').annotations).toContainEqual({ type: 'retry', description: 'Twice asked for a retry' });
  expect(run.test('inherits').results[0].annotations).toContainEqual({ type: 'no retry', description: 'not here' });
  expect(run.output).toContain('Flaky: 3 of the passes, Retries: 6');
  expect(run.output).toContain('The retry analyzer Broken failed for "broken", which is not retried: Error: bad rule');
  expect(run.output).toMatch(/inherits\n +Not retried: not here\n[^]*row 2\n +Not retried again: Twice declined/);
});

test('explicit limits are ceilings, and without one the ceiling is 10', async ({ runProject }) => {
  const run = await runProject({
    files: {
      'playwright.config.ts': retrying(
        `{ analyzer: () => ({ retry: ({ name }, { remaining }) => (record([name, remaining]), name !== 'unset' || !remaining) }) }`,
        `{ projects: [
        { name: 'A', grep: /unset|describe/ }, { name: 'B', retries: 0, grep: /zero/ }, { name: 'C', retries: 1, grep: /one/ }] }`,
      ),
      'a.spec.ts': spec(`${boom}
        test('unset', boom); test('zero', boom); test('one', boom);
        test.describe(() => { test.describe.configure({ retries: 0 }); test('describe', boom); });`),
    },
  });
  expect(attemptCounts(run)).toEqual({ unset: 1, zero: 1, one: 2, describe: 1 });
  expect(run.events).toContainEqual(['unset', 10]);
  expect(audit(run).final('one').retryReason).toContain(`Playwright's "retries" is 1, which allows no further retry`);
  expect(attemptCounts(await run.playwright(['test', '-g', 'unset', '--retries=0']))).toEqual({ unset: 1 });
  expect(attemptCounts(await run.playwright(['test', '--project=C', '--debug']))).toEqual({ one: 1 });
});

test('--max-failures, --fail-on-flaky-tests and traces on the first retry keep their meaning', async ({
  runProject,
}) => {
  const run = await runProject(
    {
      files: {
        'playwright.config.ts': retrying(
          `{ analyzer: ng.retryOn({ except: 'boom' }) }`,
          `{ use: { trace: 'on-first-retry' } }`,
        ),
        'a.spec.ts': spec(
          `${boom} test('flaky', ({}, { retry }) => expect(retry).toBe(1)); test('vetoed', boom); test('last', () => {});`,
        ),
      },
    },
    ['--max-failures=1'],
  );
  expect(audit(run).history).toEqual({ flaky: 'failed passed', vetoed: 'failed', last: 'skipped' });
  expect(run.test('flaky').results.map(({ attachments }) => attachments.some(({ name }) => name === 'trace'))).toEqual([
    false,
    true,
  ]);
  expect((await run.playwright(['test', '-g', 'flaky'])).exitCode).toBe(0);
  expect(audit(await run.playwright(['test', '-g', 'flaky', '--fail-on-flaky-tests'])).status).toBe('failed');
});

test('the tests behind a retried beforeAll, and a serial group, run again with it', async ({ runProject }) => {
  const run = await runProject({
    files: {
      'playwright.config.ts': retrying('{}'),
      'a.spec.ts': spec(`${boom}
        const retryAnalyzer = ng.retryOn({ max: 1 });
        test.describe('A', () => {
          test.beforeAll(({}, { retry }) => expect(retry).toBe(1));
          test('has the analyzer', { retryAnalyzer }, () => {});
          test('behind it', () => {});
        });
        test.describe.serial('B', () => {
          test('first', () => {});
          test('flaky', { retryAnalyzer }, ({}, { retry }) => expect(retry).toBe(1));
          test('broken', boom);
          test('last', () => {});
        });`),
    },
  });
  const suite = audit(run);
  expect(suite.history).toEqual({
    'has the analyzer': 'failed passed',
    'behind it': 'skipped passed',
    first: 'passed passed',
    flaky: 'failed passed',
    broken: 'skipped failed',
    last: 'skipped skipped',
  });
  expect(run.read('test-output/failed.txt').match(/\w+$/gm)).toEqual(['broken', 'first', 'flaky', 'last']);
});

test('a delay comes before the hooks, and counts against neither timeout nor duration', async ({ runProject }) => {
  const run = await runProject({
    files: {
      'playwright.config.ts': retrying('{ analyzer: ng.retryOn({ delay: 4000 }) }', '{ timeout: 2000 }'),
      'a.spec.ts': spec(`
        test.beforeAll(() => record(Date.now()));
        test('a', ({}, { retry }) => expect(retry).toBe(1));`),
      'b.spec.ts': spec(`test('plain', ({}, { retry }) => expect(retry).toBe(1));`, '@playwright/test'),
    },
  });
  const [first, second] = run.events.filter((event) => typeof event === 'number');
  expect(second - first).toBeGreaterThanOrEqual(4000);
  const suite = audit(run);
  expect(suite.final('a').status).toBe('passed');
  expect(suite.final('a').duration).toBeLessThan(2000);
  expect(suite.of('plain')[0].retryReason).toContain('with no delay since its "test" is not from playwright-testng');
});

test("the budget caps the run's retries, Playwright's own too", async ({ runProject }) => {
  const run = await runProject({
    files: {
      'playwright.config.ts': retrying(`{ budget: '50%' }`, '{ retries: 1 }'),
      'a.spec.ts': spec(`${boom} test('a', boom); test('b', boom);`),
    },
  });
  expect(attemptCounts(run)).toEqual({ a: 2, b: 1 });
  expect(audit(run).final('b').retryReason).toBe("the run's retry budget of 1 is spent");
});

test('smartRetry stops retrying a server that is down', async ({ runProject, site }) => {
  const run = await runProject({
    env: site,
    files: {
      'playwright.config.ts': retrying('{ analyzer: ng.smartRetry({ outageAfter: 2, max: 1 }) }'),
      'a.spec.ts': spec(
        `test.each(['a', 'b', 'c'])('{0}', ({ request }, path) => request.get(process.env.DOWN + '/' + path));`,
      ),
    },
  });
  expect(attemptCounts(run)).toEqual({ a: 2, b: 2, c: 1 });
  expect(audit(run).final('c').retryReason).toBe(
    'it met a network error (ECONNREFUSED at 127.0.0.1), and the environment seems to be down: 2 other tests of this run already failed the same way',
  );
});

test("retryStrategy and Playwright's conditional retries keep their meaning", async ({ runProject }) => {
  test.skip(playwrightMinor < 66, 'Conditional retries came with Playwright 1.66');
  const run = await runProject({
    files: {
      'playwright.config.ts': retrying(
        '{}',
        `{ retryStrategy: 'isolated', retries: [{ count: 1, condition: /flaky/ }] }`,
      ),
      'a.spec.ts': spec(`
        const fail = (message) => () => { throw new Error(message); };
        test('matching', fail('flaky'));
        test('other', fail('real'));
        test('matching, with analyzer', { retryAnalyzer: ${always} }, fail('flaky'));
        test('other, with analyzer', { retryAnalyzer: ${always} }, fail('real'));`),
    },
  });
  expect(audit(run).failed).toHaveLength(4);
  expect(run.events.filter(({ method }) => method === 'onTestStart').map(({ name }) => name)).toEqual([
    ...['matching', 'other', 'matching, with analyzer', 'other, with analyzer'],
    ...['matching', 'matching, with analyzer'],
  ]);
});

test('a serial group whose tests differ in `retries` ends as in Playwright', async ({ runProject }) => {
  const failsOnce = 'expect(test.info().retry).toBe(1)';
  for (const [hook, body] of [
    [failsOnce, '{}'],
    ['{}', failsOnce],
  ]) {
    const source = `test.describe.configure({ mode: 'serial', retries: 1 });
      test.beforeAll(() => ${hook});
      test.describe(() => { test.describe.configure({ retries: 0 }); test('first', () => ${body}); });
      test('second', () => {});`;
    const run = (setUp, from) =>
      runProject({ files: { 'playwright.config.ts': setUp, 'a.spec.ts': spec(source, from) } });
    // What the first test gets behind the hook depends on Playwright's version.
    const plain = await run(
      `export default { reporter: [['json', { outputFile: 'report.json' }]] };`,
      '@playwright/test',
    );
    const ours = await run(config('{ listeners: [auditor()] }'));
    expect([ours.exitCode, ours.outcomes]).toEqual([plain.exitCode, plain.outcomes]);
    expect(audit(ours).failed).toEqual(plain.outcomes.first === 'unexpected' ? ['first'] : []);
  }
});
