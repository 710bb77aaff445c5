// Compiled against the built package by tests/e2e/types.spec.ts. Never run.
import { test as base, defineConfig, mergeTests as playwrightMerge, type Page } from '@playwright/test';
import * as ng from 'playwright-testng';
import { driverFixture, expect, mergeTests, test, withTestNG } from 'playwright-testng';
import Reporter from 'playwright-testng/reporter';

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
declare function typeOf<Actual>(value: Actual): {
  is<Expected>(...proof: Same<Actual, Expected> extends true ? [] : [never]): void;
};

new Reporter().printsToStdio();

withTestNG(defineConfig({ use: { parameters: { a: 1 } }, projects: [{ name: 'p', use: { parameters: { b: '' } } }] }));
withTestNG({ projects: [{ name: 'p', use: { locale: 'de', trace: 'on' } }], reporter: [['line']] });
withTestNG(defineConfig<{ own: string }>({ use: { own: '' } }), {
  listeners: [ng.consoleLog(), { onTestFailure: (result) => typeOf(result.name).is<string>() }],
  workerListeners: [{ aroundTest: (run, { page }) => run().finally(() => page?.close()) }],
  transformers: [(options, { title }) => void (options.description = title)],
  retry: { analyzer: ng.smartRetry(), budget: '10%' },
});
// @ts-expect-error -- misspelt
withTestNG({}, { listners: [] });
// @ts-expect-error -- an instance, where each test needs its own
withTestNG({}, { retry: { analyzer: { retry: () => true } } });
class AsyncAnalyzer {
  async retry() {
    return true;
  }
}
// @ts-expect-error -- analyzers are synchronous
test('a', { retryAnalyzer: AsyncAnalyzer }, () => {});

test(
  'a',
  { tag: '@a', dependsOn: ['b'], priority: 1, expectedError: { type: TypeError } },
  ({ page, messages }, info) => {
    typeOf(page).is<Page>();
    typeOf(messages).is<ng.Messages>();
    typeOf(info.retry).is<number>();
    expect('text').toMatchMessage('key');
  },
);
// @ts-expect-error -- misspelt
test('a', { dependOn: 'b' }, () => {});
// @ts-expect-error -- not a number
test.only('a', { priority: 'high' }, () => {});
test.skip('a', { enabled: false }, ({ locale }) => void locale);
test.skip(({ browserName }) => browserName === 'webkit', 'reason');
test.fail.only('a', { timeout: 1 }, ({ page }) => void page);
test.describe.serial('a', { timeout: 1 }, () => {});
test.describe(() => test.describe.configure({ mode: 'parallel' }));
test.use({ parameters: { a: 1 } });

test.each([{ user: 'admin', age: 1 }])(
  (row) => row.user,
  { expectedError: { key: 'k', args: (row) => [row.age.toFixed()] } },
  ({ page }, row, info) => {
    typeOf(row).is<{ user: string; age: number }>();
    void [page, info.retry];
  },
);
test.each(() => new Map([['a', 1]]))('{0}', ({}, row) => typeOf(row).is<[string, number]>());
// @ts-expect-error -- no such property
test.each([{ user: 'admin' }])('a', ({}, { usr }) => usr);
// @ts-expect-error -- providers are synchronous
test.each(async () => [1])('a', () => {});
test.describe.each([1, 2])('{0}', (row) => typeOf(row).is<number>());

const withDriver = test.extend({
  driver: driverFixture({ create: async ({ parameters }) => ({ udid: String(parameters.udid) }) }),
});
withDriver.each([1])('a', { priority: 1 }, ({ driver }) => typeOf(driver).is<{ udid: string }>());
const withBoth = test.extend<{ driver: URL; count: number }, { port: number }>({
  driver: driverFixture({ create: () => new URL('about:blank'), quit: (driver) => driver.href }),
  count: async ({ port, testResult }, use) => use(port + testResult.retry),
  port: [1, { scope: 'worker' }],
});
test.extend({ page: async ({ page }, use) => use(page) })('a', { priority: 1 }, ({ page }) => typeOf(page).is<Page>());
mergeTests(withBoth, base.extend<{ other: string }>({ other: '' }))(
  'a',
  { priority: 1 },
  ({ count, port, other, messages }) => {
    typeOf(count + port).is<number>();
    typeOf(other).is<string>();
    void messages;
  },
);
playwrightMerge(withBoth, base)('a', ({ count }) => typeOf(count).is<number>());
