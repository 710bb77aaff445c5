import fs from 'node:fs';
import path from 'node:path';
import { config, expect, playwrightMinor, spec, test } from '../support/project';

const files = {
  'playwright.config.ts': config(
    `{ listeners: [
      { intercept: async (tests) => tests.filter(({ tags }) => !tags.includes('@slow')) },
      { intercept: (tests) => (record(tests.map(({ name }) => name).join()), process.env.BROKEN ? undefined : tests.reverse()) },
      recorder('starts'),
    ] }`,
    `{ projects: [{ name: 'setup', testMatch: '*.setup.ts' }, { name: 'main', dependencies: ['setup'] }] }`,
  ),
  'login.setup.ts': spec(`test('login', () => {});`),
  'a.spec.ts': spec(`
    test.describe('A', () => {
      test('a', () => {});
      test('b', { priority: -1 }, () => {});
      test('c', { dependsOn: 'a' }, () => {});
      test('d', () => {});
      test('e @slow', () => {});
    });
    test('f', () => {});`),
  'b.spec.ts': spec(`test('g', () => {}); test('h', () => {});`, '@playwright/test'),
};

test('intercept filters and reorders, within dependencies', async ({ runProject }) => {
  test.skip(playwrightMinor < 62, 'intercept needs Playwright 1.62');
  const run = await runProject({ files });
  expect(run.events).toEqual([
    'b,a,d,c,f,g,h',
    ...['login', 'g', 'h', 'f', 'd', 'a', 'c', 'b'].map((name) => `onTestStart ${name}`),
  ]);
  expect(run.output).toContain('intercept() cannot reorder the tests within b.spec.ts');
  expect(run.exitCode).toBe(0);

  const broken = await run.playwright(['test'], { env: { BROKEN: '1' } });
  expect(broken.output).toContain('intercept() failed: TypeError: It must return an array of the tests');
  expect([broken.exitCode, broken.tests.length]).toEqual([1, 8]);
});

test('intercept says so where Playwright is too old for it', async ({ runProject }) => {
  test.skip(playwrightMinor >= 62, 'Runs in the check of the oldest supported Playwright');
  const run = await runProject({ files });
  expect(run.output).toContain('intercept(), which needs Playwright 1.62 or later');
  expect([run.exitCode, run.events]).toEqual([1, []]);
});

test('failuresFirst starts with the failed and then the new tests, but moves none between shards', async ({
  runProject,
}) => {
  test.skip(playwrightMinor < 62, 'intercept needs Playwright 1.62');
  const first = await runProject({
    files: {
      'playwright.config.ts': config(`{ history: true, listeners: [ng.failuresFirst(), recorder('starts')] }`),
      'a.spec.ts': spec(`test('a', () => {});`),
      'b.spec.ts': spec(`test('b', () => {});`, '@playwright/test'),
      'c.spec.ts': spec(`test('c', () => {}); test('broken', () => expect(process.env.LATER).toBe('mended'));`),
    },
  });
  const orderOf = ({ events }) => events.map((event) => event.split(' ')[1]);
  const shard = await first.playwright(['test', '--shard=1/2']);
  expect(orderOf(shard)).not.toContain('broken');
  expect(shard.output).toContain('failuresFirst() does nothing under --shard');

  fs.appendFileSync(path.join(first.dir, 'b.spec.ts'), `test('new', () => {});`);
  const second = await first.playwright(['test']);
  expect(orderOf(second)).toEqual(['c', 'broken', 'b', 'new', 'a']);
  expect(second.output).not.toContain('cannot reorder');

  // It leaves no test out, so it does not excuse a rerun that lacks one.
  fs.appendFileSync(path.join(first.dir, 'test-output/failed.txt'), 'a.spec.ts › renamed\n');
  const rerun = await first.playwright(['test', '--test-list=test-output/failed.txt'], { env: { LATER: 'mended' } });
  expect(rerun).toMatchObject({
    exitCode: 1,
    output: expect.stringContaining('lists tests that this run does not have'),
  });
});

test('failuresFirst moves a test within its file only in parallel mode', async ({ runProject }) => {
  test.skip(playwrightMinor < 62, 'intercept needs Playwright 1.62');
  const first = await runProject({
    files: {
      'playwright.config.ts': config(
        `{ history: true, listeners: [ng.failuresFirst()] }`,
        `{ workers: 1, projects: [{ name: 'parallel', fullyParallel: true }, { name: 'ordered' }] }`,
      ),
      'a.spec.ts': spec(`
        const step = (name, fails) => test(name, () => { record(name); expect(fails && !process.env.LATER).toBeFalsy(); });
        step('other');
        test.describe('order', () => {
          test.describe.configure({ mode: 'default' });
          step('create');
          step('read', true);
        });`),
    },
  });
  const second = await first.playwright(['test'], { env: { LATER: 'mended' } });
  expect(second).toMatchObject({ exitCode: 0, events: ['create', 'read', 'other', 'other', 'create', 'read'] });
});
