import { config, expect, spec, test } from '../support/project';

const body = `
test('plain', () => {});
test.describe('outer', { tag: '@t' }, () => {
  test.beforeEach('named hook', () => {});
  test.use({ locale: 'fr-FR' });
  test.describe.serial(() => {
      test('nested', { annotation: { type: 'note' } }, async () => { await test.step('a step', () => {}); });
  });
  test.skip('skip', () => {});
  test.fixme('fixme', () => {});
  test.describe.skip('skipped', () => { test('inside', () => {}); });
  test('modifier', () => { test.skip(true, 'why'); });
});
const extended = test.extend({ thing: async ({}, use) => { await use(1); } });
extended('extended', ({ thing }) => { expect(thing).toBe(1); });
mergeTests(extended, test.extend({ other: 2 }))('merged', ({ thing, other }) => { expect(thing + other).toBe(3); });
['a', 'b'].forEach((name) => test(name, () => {}));
test.fail('stack', async () => { await 0; expect(1).toBe(2); });
`;

test("ids, locations, steps and stacks equal plain Playwright's in TypeScript and JavaScript, CommonJS and ESM", async ({
  runProject,
}) => {
  const observe = async (from) => {
    const imported = `import { test, expect, mergeTests } from '${from}';${body}`;
    const run = await runProject({
      files: {
        'playwright.config.ts': config('{}', `{ reporter: './locations.js' }`),
        'locations.js': `
          const { record } = require('./recorder.cjs');
          const steps = (parent) => parent.steps.flatMap((step) => [[step.title, step.location], ...steps(step)]);
          module.exports = class { onTestEnd(test, result) { record(JSON.stringify([test.id, test.titlePath(), test.location, test.parent.location,
            test.tags, result.annotations, result.status, steps(result), result.error?.stack]).replaceAll(__dirname, '')); } };`,
        'a.spec.ts': imported,
        'b.spec.mts': imported,
        'c.spec.mjs': imported,
        'd.spec.js': `const { test, expect, mergeTests } = require('${from}');${body}`,
      },
    });
    expect(run.exitCode).toBe(0);
    return run.events;
  };
  const ours = await observe('playwright-testng');
  expect(ours).toHaveLength(4 * 11);
  expect(ours).toEqual(await observe('@playwright/test'));
});

test('file:line, only, and options through extend and mergeTests', async ({ runProject }) => {
  const run = await runProject(
    {
      files: {
        'a.spec.ts': spec(`
          import { test as base, mergeTests } from '@playwright/test';
          const merged = ng.mergeTests(base.extend({ thing: 1 }), test.extend({ other: 2 })).extend({ third: 3 });
          merged.each([1, 2])('row {0}', { invocationCount: 2, timeout: 5000 }, ({ thing, other, third, testResult }) => expect(thing + other + third).toBe(6));
          test('not selected', () => {});
          mergeTests(test, base)('merged by Playwright', ({ testResult }) => {});`),
        'b.spec.ts': spec(`test.only('only', { description: 'focused' }, () => {}); test('unfocused', () => {});`),
      },
    },
    ['a.spec.ts:4'],
  );
  expect(run.tests.map(({ title, line, status }) => [title, line, status])).toEqual(
    ['row 1 #1', 'row 1 #2', 'row 2 #1', 'row 2 #2'].map((title) => [title, 4, 'expected']),
  );
  expect((await run.playwright(['test'])).outcomes).toEqual({ only: 'expected' });
  expect((await run.playwright(['test', 'a.spec.ts:6'])).output).toContain('Import mergeTests from playwright-testng');
});
