import { config, expect, spec, specInOneWorker, test } from '../support/project';
import { sharedRun } from '../support/shared-run';

test('worker listeners surround hooks and bodies, and hear of each attempt', async ({ runProject }) => {
  const run = await runProject({
    files: {
      'playwright.config.ts': config(
        `{ workerListeners: [{
          ...recorder('starts outcomes'),
          beforeInvocation: (method) => record('before ' + method.name),
          afterInvocation: (method, result) => record(['after', method.type, method.status, result.status].join(' ')),
          async aroundTest(run) { record('enter'); try { await run(); } finally { record('exit'); } },
        }] }`,
      ),
      'a.spec.ts': specInOneWorker(`
        test.describe('hooks', () => {
          test.beforeAll('open', () => {});
          test.beforeEach(() => record('in beforeEach'));
          test.afterEach(() => {});
          test('passes', () => record('in body'));
          test('fails', () => expect(1).toBe(2));
        });
        test('hangs', { timeout: 100 }, () => new Promise(() => {}));
        test('skips', () => test.skip());`),
    },
  });
  const start = (name) => [
    `onTestStart ${name}`,
    'before beforeEach',
    'in beforeEach',
    'after beforeEach passed started',
    `before ${name}`,
    'enter',
  ];
  expect(run.events).toEqual([
    ...['before open', 'after beforeAll passed started'],
    ...[...start('passes'), 'in body', 'exit', 'after test passed passed'],
    ...['before afterEach', 'after afterEach passed passed', 'onTestSuccess passes'],
    ...[...start('fails'), 'exit', 'after test failed failed', 'onTestFailure fails'],
    ...['before afterEach', 'after afterEach passed failed'],
    ...['onTestStart hangs', 'before hangs', 'enter', 'after test failed timedOut', 'onTestFailedWithTimeout hangs'],
    ...['onTestStart skips', 'before skips', 'enter', 'exit', 'after test skipped skipped', 'onTestSkipped skips'],
  ]);
});

const scenario = sharedRun(config());

const endings = scenario(
  specInOneWorker(`
    test.listeners(recorder('starts outcomes'));
    const boom = () => { throw new Error('boom'); };
    test.describe(() => { test.beforeAll(boom); test('beforeAll', () => {}); });
    test.describe(() => { test.beforeAll(() => test.skip()); test('skipping beforeAll', () => {}); });
    test.describe(() => { test.beforeEach(boom); test('beforeEach', () => {}); });
    test.describe(() => { test.afterEach(boom); test('afterEach', () => {}); });
    test.describe(() => { test.afterAll(boom); test('afterAll', () => {}); });
    test.extend({ broken: async ({}, use) => boom() })('fixture', ({ broken }) => {});
    test('soft', () => expect.soft(1).toBe(2));
    test.fail('expected failure', boom);
    test.fail('unexpected pass', () => {});
    test.skip('static skip', () => {});`),
);

test('every way to end an attempt gives a worker listener a start and an outcome', async () => {
  const run = await endings();
  const outcomes = {
    beforeAll: ['Failure'],
    'skipping beforeAll': ['Skipped'],
    beforeEach: ['Failure'],
    afterEach: ['Failure'],
    afterAll: ['Success', 'Failure'],
    fixture: ['Failure'],
    soft: ['Failure'],
    'expected failure': ['Success'],
    'unexpected pass': ['Failure'],
  };
  expect(run.events).toEqual(
    Object.entries(outcomes).flatMap(([name, events]) => ['Start', ...events].map((event) => `onTest${event} ${name}`)),
  );
});

const modifiers = scenario(
  spec(`
    test.listeners(recorder('starts outcomes'));
    for (const modifier of ['skip', 'fixme', 'fail', 'slow']) {
      test.describe(() => {
        test[modifier](({ browserName }) => browserName === 'none');
        test[modifier](() => false);
        test[modifier](({ locale }) => locale === 'none');
        test(modifier, () => record('body'));
      });
    }
    test.describe(() => { test.slow(() => true); test('slowed', () => record('body')); });
    test.describe(() => { test.skip(() => true); test('skipped', () => record('body')); });`),
);

test('a modifier with a callback is no part of the test that it comes before', async () => {
  const run = await modifiers();
  const passing = ['skip', 'fixme', 'fail', 'slow', 'slowed'];
  expect(run.statuses).toEqual({ ...Object.fromEntries(passing.map((name) => [name, 'passed'])), skipped: 'skipped' });
  expect(run.events).toEqual([
    ...passing.flatMap((name) => [`onTestStart ${name}`, 'body', `onTestSuccess ${name}`]),
    ...['onTestStart skipped', 'onTestSkipped skipped'],
  ]);
});

const skippedLast = scenario(
  spec(`
    test.listeners(recorder('starts outcomes'));
    for (const ending of ['passing', 'failing']) {
      test.describe(() => {
        test.afterAll(() => expect(ending).toBe('passing'));
        test('before ' + ending, () => {});
        test.skip(ending + ' afterAll', () => {});
      });
    }`),
);

test('a test that is skipped in advance is announced only if the afterAll hook that it runs fails', async () => {
  expect((await skippedLast()).events.filter((event) => event.endsWith('afterAll'))).toEqual([
    'onTestStart failing afterAll',
    'onTestFailure failing afterAll',
  ]);
});

const markedLate = scenario(
  specInOneWorker(`
    test.listeners(recorder('outcomes'));
    const marking = test.extend({ mark: async ({}, use) => { await use(); test.fail(); }, later: ({}, use) => use() });
    marking('marked', ({ mark, later }) => {});`),
);

test('test.fail() in a teardown, which fails a test without an error, is announced', async () => {
  expect((await markedLate()).events).toEqual(['onTestSuccess marked', 'onTestFailure marked']);
});

const framed = scenario(
  spec(`
    const recordsStack = (where) => () => record([where, /node_modules.playwright-testng/.test(new Error().stack)]);
    test.listeners({ aroundTest: (run) => run(), aroundHook: (run) => run() });
    test.beforeEach(recordsStack('hook'));
    test('wrapped', recordsStack('body'));`),
);

test('aroundTest and aroundHook leave no frame of ours, which would be taken for the location of a step', async () => {
  expect((await framed()).events).toEqual([
    ['hook', false],
    ['body', false],
  ]);
});

const bodiless = scenario(
  spec(`
    const offline = test.extend({ server: [async ({}, use) => test.skip(), { scope: 'worker' }] });
    offline('skipped by the fixture', ({ server }) => record('body'));
    offline('left out', ({ server }) => record('body'));`),
);

test('a body that Playwright leaves out is a warning, and no fault of its version', async () => {
  const run = await bodiless();
  expect(run.statuses).toEqual({ 'skipped by the fixture': 'skipped', 'left out': 'passed' });
  expect(run.events).toEqual([]);
  expect(run.whole.output).toContain('Playwright did not run the body of "left out"');
});

const unseen = scenario(
  spec(`
    test.beforeEach(() => void delete test.info()._runWithTimeout);
    test('unseen', () => {});`),
);

test('a body that runs without our seeing it fails, and blames the version of Playwright', async () => {
  expect((await unseen()).errorOf('unseen')).toContain("version of Playwright: the test's body ran without");
});

const recordsPage = `test.listeners(Object.fromEntries(['onTestStart', 'onTestSuccess', 'onTestFailure'].map((method) =>
  [method, async ({ name, page, driver }) => record([method, name, await page?.title(), page === driver].join(' '))])));`;
const livePage = scenario({
  'a.spec.ts': specInOneWorker(`${recordsPage}
    const withShop = test.extend({ shop: async ({ page }, use) => { await page.setContent('<title>shop</title>'); await use(page); } });
    test.beforeEach(() => record('beforeEach'));
    withShop('through a fixture', ({ shop }) => {});
    test('fails', async ({ page }) => { await page.setContent('<title>broken</title>'); throw new Error('boom'); });`),
  'b.spec.ts': spec(`${recordsPage}
    test.use({ launchOptions: { executablePath: '/no/such/browser' } });
    test('no browser', ({ testResult, testContext }) => {
      expect(testResult.page).toBeUndefined();
      expect(() => ng.currentDriver()).toThrow('"no browser" has no driver');
      expect(() => testContext.failed).toThrow('Read it in a run listener');
    });`),
});

test('the page is live from onTestStart to the outcome, and a test without one starts no browser', async () => {
  const run = await livePage();
  expect(run.events).toEqual([
    'onTestStart through a fixture  true',
    'beforeEach',
    'onTestSuccess through a fixture shop true',
    'onTestStart fails  true',
    'beforeEach',
    'onTestFailure fails broken true',
    'onTestStart no browser  true',
    'onTestSuccess no browser  true',
  ]);
});

const wrapped = scenario({
  'a.spec.ts': spec(`
    const boom = () => { throw new Error('boom'); };
    const under = (listener, title, body, hook = () => {}) =>
      test.describe(() => { test.listeners(listener); test.beforeEach(hook); test(title, body); });
    const swallow = (run) => run().catch(() => {});
    under({ onTestStart: boom }, 'start throws', () => record('must not run'));
    under({ aroundTest: swallow }, 'swallowed', boom);
    under({ aroundTest: swallow }, 'swallowed skip', () => test.skip(true, 'not today'));
    under({ aroundTest: swallow }, 'swallowed soft failure', () => expect.soft(1).toBe(2));
    under({ aroundTest() {} }, 'never run', () => {});
    under({ aroundTest: () => test.skip() }, 'skipped by the listener', boom);
    under({ async aroundTest(run) { run(); await new Promise((r) => setTimeout(r, 20)); } }, 'not awaited', boom);
    under({ aroundHook: swallow }, 'hook swallowed', () => {}, boom);
    let calls = 0;
    under({ aroundTest: (run) => run().catch(run) }, 'run twice', () => expect(++calls).toBe(2));`),
  'b.spec.ts': spec(`
    const file = recorder('starts', 'file');
    test('first', () => {});
    test.describe('inner', () => { test.listeners(recorder('starts', 'inner'), file); test('second', () => {}); });
    test.listeners(file);`),
  'c.spec.ts': spec(`test('elsewhere', () => {});`),
});

test('onTestStart is set-up, around* own the outcome, and test.listeners has a scope', async () => {
  const run = await wrapped();
  expect(run.outcomes).toMatchObject({
    'start throws': 'unexpected',
    swallowed: 'expected',
    'swallowed skip': 'skipped',
    'swallowed soft failure': 'unexpected',
    'never run': 'unexpected',
    'skipped by the listener': 'skipped',
    'not awaited': 'unexpected',
    'hook swallowed': 'expected',
    'run twice': 'expected',
  });
  expect(run.errorOf('start throws')).toContain('onTestStart() failed: boom');
  expect(run.errorOf('never run')).toContain('aroundTest() never called run()');
  expect(run.events).toEqual(['file onTestStart first', 'file onTestStart second', 'inner onTestStart second']);
});
