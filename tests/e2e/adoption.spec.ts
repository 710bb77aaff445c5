import { config, expect, spec, test } from '../support/project';
import { repositoryFiles } from '../support/repository';

/** Each source as a spec in ours/ and in plain/, which differ only in the import. */
function inBoth(sources) {
  const entries = Object.entries(sources).flatMap(([name, source]) => [
    [`ours/${name}`, source],
    [`plain/${name}`, source.replaceAll('playwright-testng', '@playwright/test')],
  ]);
  return Object.fromEntries(entries);
}

test("every type of Playwright's is exported, and a suite's own types compile", async ({ runProject }) => {
  const types = repositoryFiles('tests/types');
  const adopted = types['tests/types/adopted.ts'];
  const run = await runProject({
    command: ['compare.cjs', 'a.cts', 'a.mts'],
    env: { TYPESCRIPT: require.resolve('typescript') },
    files: { 'compare.cjs': types['tests/types/compare-exports.cjs'], 'a.cts': adopted, 'a.mts': adopted },
  });
  const right = { errors: '', missing: [], replaced: ['TestStatus', 'default', 'expect', 'mergeTests', 'test'] };
  expect(JSON.parse(run.output)).toEqual([right, right]);
});

test("exports, matchers and a suite's own fixtures work as with Playwright's import", async ({ runProject }) => {
  const imports = `
    import byDefault, { expect, mergeExpects, test } from 'playwright-testng';
    import * as all from 'playwright-testng';
    import * as playwright from '@playwright/test';
    import names from '../names.cjs';
    playwright.expect.extend({ toBeLate: () => ({ pass: true }) });
    byDefault('exports', () => {
      expect(names.length).toBeGreaterThan(12);
      expect(names.filter((name) => !all[name])).toEqual([]);
      const wrapped = ['default', 'test', 'mergeTests'];
      expect(names.filter((name) => !wrapped.includes(name) && all[name] !== playwright[name])).toEqual([]);
      expect(byDefault).toBe(test);
    });
    test('matchers', () => {
      for (const each of [expect, test.expect, expect.configure({ timeout: 1 }), mergeExpects(expect.extend({}), expect)]) {
        each(1).toBeEarly();
        each(1).toBeLate();
        each(1).toThrowMessage();
      }
    });`;
  const run = await runProject({
    files: {
      'early.cjs': `const passes = () => ({ pass: true });
        require('@playwright/test').expect.extend({ toBeEarly: passes, toThrowMessage: passes });`,
      'names.cjs': `module.exports = require('fs').readFileSync(require('path').join(require.resolve('playwright/package.json'), '../test.mjs'), 'utf8')
        .match(/(?<=^export const )\\w+|(?<=^export )default/gm);`,
      'playwright.config.ts': `import './early.cjs';${config(
        '{}',
        `{ use: { parameters: { a: 1 }, messages: ['configured'] },
           projects: [{ name: 'p', use: { parameters: { b: 2 } }, testIgnore: 'text*' }, { name: 'text', use: { parameters: 'lang=de' }, testMatch: 'text*' }] }`,
      )}`,
      'locales/m.properties': 'bye=Goodbye',
      ...inBoth({
        'imports.spec.ts': imports,
        'imports.spec.mjs': imports,
        'required.spec.js': `const test = require('playwright-testng'); test.describe('d', () => test('required', () => {}));`,
        'fixtures.ts': `import { test as base } from 'playwright-testng';
          export * from 'playwright-testng';
          export const test = base.extend({
            messages: [[], { option: true }],
            parameters: [{}, { option: true }],
            testResult: [({}, use) => use('automatic'), { auto: true }],
            testContext: [({}, use) => use('of the worker'), { scope: 'worker' }],
          });`,
        'own.spec.ts': `import { test as base } from 'playwright-testng';
          import { test as library } from '@playwright/test';
          import { expect, mergeTests, test } from './fixtures';
          const body = ({ messages, parameters, testResult, testContext }) =>
            expect([messages, parameters, testResult, testContext]).toEqual([['configured'], { b: 2 }, 'automatic', 'of the worker']);
          test('own', body);
          test.extend({})('extended', body);
          mergeTests(base, test)('merged last', body);
          mergeTests(test, base.extend({ other: 1 }))('merged first', body);
          mergeTests(base, library.extend({ testResult: [1, { scope: 'worker' }] }))('library', ({ testResult }) => expect(testResult).toBe(1));
          base.extend({ messages: [[], { option: true }] }).extend({ messages: ({ messages }, use) => { throw new Error('set up'); } })('lazy', () => {});`,
        'text.spec.ts': `import { expect, test } from './fixtures';
          test('text', ({ parameters }) => expect(parameters).toBe('lang=de'));`,
      }),
      'features.spec.ts': spec(`
        import { test as own } from './ours/fixtures';
        test('inherited', ({ parameters }) => expect(parameters).toEqual({ a: 1, b: 2 }));
        own('beside own fixtures', { description: 'kept' }, ({ messages }) => {
          for (const each of [expect, expect.configure({ soft: true }), ng.mergeExpects(expect.extend({}))]) each('Goodbye').toMatchMessage('bye');
          expect(ng.currentResult()).toMatchObject({ description: 'kept', context: { parameters: { a: 1, b: 2 } } });
        });`),
    },
  });
  expect(run.tests.map(({ status }) => status)).toEqual(Array(2 * 12 + 2).fill('expected'));
  expect(run.exitCode).toBe(0);
});

test("Playwright's errors for misuse stay its own", async ({ runProject }) => {
  const asSpecs = (sources) =>
    Object.fromEntries(
      Object.entries(sources).map(([name, code]) => [
        `${name}.spec.js`,
        `const { test, mergeTests } = require('playwright-testng');\n${code}`,
      ]),
    );
  const atLoad = {
    noBody: `test('a');`,
    details: `test('a', '@tag', () => {});`,
    tag: `test('a', { tag: 'a' }, () => {});`,
    annotation: `test('a', { annotation: 'a' }, () => {});`,
    describe: `test.describe('a');`,
    extend: `test.extend(test);`,
    merge: `mergeTests({});`,
    rest: `test('a', ({ ...fixtures }) => {});`,
    fixture: `test('a', ({ pgae }) => {});`,
  };
  const running = `
    for (const [name, misuse] of Object.entries({ test, skip: test.skip, fail: test.fail, describe: test.describe, use: test.use })) {
      test.fail(name, () => misuse('inner', () => {}));
    }
    test.fail('callback', () => test.skip(() => true));`;
  const loading = await runProject(
    {
      files: {
        ...inBoth(asSpecs({ ...atLoad, running })),
        'clash.spec.js': `const { test, mergeTests } = require('@playwright/test');
          mergeTests(require('playwright-testng').test, test.extend({ messages: [1, { scope: 'worker' }] }))('a', () => {});`,
      },
    },
    ['--list'],
  );
  const errorsIn = (folder) =>
    loading.report.errors
      .filter(({ location }) => location?.file.includes(folder))
      .map(({ message, location }) => [message, location.line, location.column]);
  expect(errorsIn('/plain/')).toHaveLength(Object.keys(atLoad).length);
  expect(errorsIn('/ours/')).toEqual(errorsIn('/plain/'));
  expect(errorsIn('clash')[0][0]).toMatch(/"messages" has already been .* \(import mergeTests from it, and yours wins/);

  const { tests } = await loading.playwright(['test', 'running']);
  const messages = tests.map(({ results }) => results[0].error.message);
  expect(messages).toHaveLength(12);
  expect(messages.slice(0, 6)).toEqual(messages.slice(6));
});

test('dependsOn and priority at the top of a file keep ids, and hold in parallel and in shards', async ({
  runProject,
}) => {
  const ordered = `import { expect, test } from 'playwright-testng'; import { record } from '../recorder.cjs';
    const pass = ({}, { title }) => record(title);
    test('orders', { dependsOn: 'logs in' }, pass);
    test.describe('account', { dependsOn: 'logs in' }, () => test('shows', pass));
    test('blocked', { dependsOn: 'breaks' }, pass);
    test('cleans up', { dependsOn: 'breaks', alwaysRun: true, priority: 1 }, pass);
    await new Promise((resolve) => setTimeout(resolve));
    test('logs in', pass);
    test('breaks', () => expect(1).toBe(2));
    test('first', { priority: -1, timeout: 5000 }, pass);`;
  const free = spec(`
    test.describe('late', { priority: 2 }, () => test('y', () => {}));
    test.describe('early', { priority: 1 }, () => test('x', () => {}));`);
  const run = await runProject({
    files: {
      'playwright.config.ts': config('{}', `{ fullyParallel: true, workers: 2, testDir: process.env.DIR ?? 'ours' }`),
      ...inBoth({ 'a.spec.mjs': ordered }),
      'ours/b.spec.ts': free.replace('./recorder', '../recorder'),
      'unknown/a.spec.js': `const { test } = require('playwright-testng');
        test('a', { dependsOn: 'log in' }, () => {});
        test('logs in', () => {});`,
    },
  });
  expect(run.events).toEqual(['first', 'logs in', 'orders', 'shows', 'cleans up']);
  expect(run.outcomes).toMatchObject({ breaks: 'unexpected', blocked: 'skipped', x: 'expected', y: 'expected' });

  const idsOf = ({ tests }) => Object.fromEntries(tests.map(({ title, id }) => [title, id]));
  const plain = idsOf(await run.playwright(['test', '--list'], { env: { DIR: 'plain' } }));
  const shard = await run.playwright(['test', '--list', '--shard=1/9']);
  expect(Object.keys(plain)).toHaveLength(7);
  expect(idsOf(shard)).toEqual(plain);
  expect(Object.keys(idsOf(await run.playwright(['test', '--list', '--shard=9/9'])))).toEqual(['y']);

  const unknown = await run.playwright(['test'], { env: { DIR: 'unknown' } });
  expect([unknown.exitCode, unknown.tests]).toEqual([1, []]);
  expect(unknown.report.errors[0]).toMatchObject({
    message: expect.stringContaining('no test at the top of the file has that title. Did you mean "logs in"?'),
    location: { line: 2 },
  });
});
