import { config, expect, spec, test } from '../support/project';

const everything = 'run contexts classes starts outcomes verdicts hooks';

test("run listeners get TestNG's events in TestNG's order, and one that is registered twice gets them once", async ({
  runProject,
}) => {
  const run = await runProject({
    files: {
      'playwright.config.ts': config(
        `{ listeners: [one, recorder('${everything}', 'L2'), one] }`,
        `{ projects: [{ name: 'P' }] }`,
        `const one = recorder('${everything}', 'L1');`,
      ),
      'a.spec.ts': spec(`
        test.describe('A', () => {
          test.beforeEach(() => {});
          test('a', () => {});
          test('b', () => expect(1).toBe(2));
          test('c', () => test.skip());
        });`),
    },
  });
  const forward = (event) => [`L1 ${event}`, `L2 ${event}`];
  const reverse = (event) => forward(event).reverse();
  const attempt = (name, outcome) => [
    ...forward(`onTestStart ${name}`),
    ...forward('beforeConfiguration beforeEach'),
    ...reverse('onConfigurationSuccess beforeEach'),
    ...reverse(`${outcome} ${name}`),
  ];
  expect(run.events).toEqual([
    ...['onExecutionStart', 'onSuiteStart', 'onStart P', 'onBeforeClass A'].flatMap(forward),
    ...attempt('a', 'onTestSuccess'),
    ...attempt('b', 'onTestFailure'),
    ...attempt('c', 'onTestSkipped'),
    ...forward('onAfterClass A'),
    ...['onFinish P', 'onSuiteFinish'].flatMap(reverse),
    ...forward('generateReport'),
    ...reverse('onExecutionFinish'),
  ]);
  expect(run.exitCode).toBe(1);
});

test('hooks are announced with their type, and as skipped after a failed beforeAll', async ({ runProject }) => {
  const listener = `Object.fromEntries(['onConfigurationSuccess', 'onConfigurationFailure', 'onConfigurationSkip'].map(
    (method) => [method, (hook) => record([method, hook.type, hook.name, hook.result.name, hook.error?.message].join(' ').trim())]))`;
  const run = await runProject({
    files: {
      'playwright.config.ts': config(`{ listeners: [${listener}, recorder('classes')] }`),
      'a.spec.ts': spec(
        `
        test.describe('broken', () => {
          test.beforeAll('connect', () => { throw new Error('no database'); });
          test.beforeEach(() => {});
          test.afterAll('disconnect', () => {});
          test('a', () => {});
          test('b', () => {});
        });
        test.afterEach('tidy', () => {});
        test('c', () => {});`,
        '@playwright/test',
      ),
    },
  });
  expect(run.events).toEqual([
    'onBeforeClass broken',
    'onConfigurationFailure beforeAll connect a no database',
    'onConfigurationSkip beforeEach beforeEach a',
    'onConfigurationSkip afterEach tidy a',
    'onConfigurationSuccess afterAll disconnect a',
    'onConfigurationSkip beforeEach beforeEach b',
    'onConfigurationSkip afterEach tidy b',
    'onAfterClass broken',
    'onBeforeClass a.spec.ts',
    'onConfigurationSuccess afterEach tidy c',
    'onAfterClass a.spec.ts',
  ]);
});

test('a result describes its attempt, and onAction sees what the test did', async ({ runProject }) => {
  const run = await runProject({
    files: {
      'playwright.config.ts': config(
        `{ listeners: [{
          onTestStart: (result) => result.attributes.set('fromRunner', 1),
          onAction: (action, result) => record({ action: action.name, title: action.title, failed: !!action.error, timed: action.duration >= 0, test: result.name }),
          onTestFailure: ({ context, attributes, testCase, testResult, hooks, ...result }) => record({
            ...result,
            attachments: result.attachments.map(({ name }) => name),
            attributes: Object.fromEntries(attributes),
            parameters: context.parameters,
            own: [testCase.title, testResult.status],
          }),
        }] }`,
        `{ use: { parameters: { url: 'suite', user: 'suite' } }, projects: [{ name: 'P', use: { parameters: { user: 'project' } } }] }`,
      ),
      'a.spec.ts': spec(`
        test.describe('outer', () => {
          test('acts', { tag: '@smoke', description: 'Does things' }, async ({ page, testResult, parameters }) => {
            await page.goto('data:text/html,<input><button>Go</button>');
            await page.locator('input').fill('tea');
            await page.locator('button').click();
            await page.locator('#none').click({ timeout: 1 }).catch(() => {});
            ng.log('two\\nlines');
            ng.currentResult().attributes.set('fromWorker', parameters.user);
            testResult.attributes.set('notJson', page);
            expect(ng.currentDriver()).toBe(page);
            throw new TypeError('\\x1b[31mouter\\x1b[0m', { cause: new RangeError('inner') });
          });
        });`),
    },
  });
  const result = run.events.pop();
  expect(run.events.map(({ action, failed }) => `${action} ${failed}`)).toEqual([
    'navigate false',
    'fill false',
    'click false',
    'click true',
  ]);
  expect(run.events[2]).toMatchObject({ title: expect.stringContaining('button'), timed: true, test: 'acts' });
  expect(result).toMatchObject({
    name: 'acts',
    titlePath: ['a.spec.ts', 'outer', 'acts'],
    id: run.test('acts').id,
    file: `${run.dir}/a.spec.ts`,
    line: 3,
    tags: ['@smoke'],
    description: 'Does things',
    status: 'failed',
    failureKind: 'script',
    error: { name: 'TypeError', message: 'outer', cause: { name: 'RangeError', message: 'inner' } },
    retry: 0,
    logs: ['two\nlines'],
    attachments: expect.arrayContaining(['screenshot', 'log']),
    parameters: { url: 'suite', user: 'project' },
    own: ['acts', 'failed'],
  });
  expect(result.attributes).toEqual({ fromRunner: 1, fromWorker: 'project' });
});

test('slow listeners are awaited in order, see each event as it was, and hold no test up', async ({ runProject }) => {
  const run = await runProject({
    files: {
      'playwright.config.ts': config(
        `{ listeners: [{
          async onExecutionStart() { await sleep(300); process.env.SERVER = 'up'; },
          async onTestStart(result) {
            while (!fs.existsSync('done')) await sleep(20);
            record([result.name, result.status, result.context.passed.length].join(' '));
          },
          async onTestSuccess(result) { await sleep(50); record([result.name, result.status, result.context.passed.length].join(' ')); },
          async onExecutionFinish() { await sleep(300); record('finished'); },
        }] }`,
        '{}',
        `import fs from 'node:fs'; import { setTimeout as sleep } from 'node:timers/promises';`,
      ),
      'a.spec.ts': spec(`
        test('a', () => expect(process.env.SERVER).toBe('up'));
        test('b', () => require('fs').writeFileSync('done', ''));`),
    },
  });
  expect(run.events).toEqual(['a started 0', 'a passed 1', 'b started 1', 'b passed 2', 'finished']);
  expect(run.exitCode).toBe(0);
});

test('a listener that throws or hangs is named, affects no other, and fails the run unless told to warn', async ({
  runProject,
}) => {
  const run = await runProject({
    files: {
      'playwright.config.ts': config(
        `{ listeners: [recorder('outcomes'), new Thrower(), { onTestStart: () => new Promise(() => {}) }],
           workerListeners: [new InWorker()], listenerTimeout: 300, onListenerError: process.env.MODE }`,
        '{ timeout: 250 }',
        `class Thrower { onTestSuccess() { throw new Error('broke'); } }
         class InWorker { beforeInvocation() { return new Promise(() => {}); } async onTestSuccess() { throw new Error('broke too'); } }`,
      ),
      'a.spec.ts': spec(`test('a', () => {}); test('b', () => {});`),
    },
  });
  const warned = await run.playwright(['test'], { env: { MODE: 'warn' } });
  for (const { output, events, outcomes } of [run, warned]) {
    expect(output).toContain('Listener Thrower: onTestSuccess() failed: Error: broke');
    expect(output.match(/Listener #3: onTestStart\(\) failed: it did not finish within 300 ms/g)).toHaveLength(1);
    expect(output).toContain('Listener InWorker: onTestSuccess() failed: Error: broke too');
    expect(output).toContain('Listener InWorker: beforeInvocation() failed: it did not finish');
    expect(events).toEqual(['onTestSuccess a', 'onTestSuccess b']);
    expect(outcomes).toEqual({ a: 'expected', b: 'expected' });
  }
  expect([run.exitCode, warned.exitCode]).toEqual([1, 0]);
});

test('if onSuiteStart throws, no test runs and the finish events still come', async ({ runProject }) => {
  const run = await runProject({
    files: {
      'playwright.config.ts': config(
        `{ onListenerError: 'warn', listeners: [recorder('run starts'), { onSuiteStart() { throw new Error('no server'); } }] }`,
      ),
      'a.spec.ts': spec(`test('a', () => record('ran'));`),
    },
  });
  expect(run.events).toEqual([
    'onExecutionStart',
    'onSuiteStart',
    'onSuiteFinish',
    'generateReport',
    'onExecutionFinish',
  ]);
  expect(run.output).toContain('Listener #2: onSuiteStart() failed: no server');
  expect(run.exitCode).toBe(1);
});
