// A suite that was written for Playwright, with only its import replaced. Compiled by tests/e2e/adoption.spec.ts, never run.
import { defineConfig as playwrightConfig } from '@playwright/test';
import base, {
  defineConfig,
  devices,
  expect,
  type Fixtures,
  type Locator,
  mergeExpects,
  mergeTests,
  type Page,
  type PlaywrightTestArgs,
  type PlaywrightTestOptions,
  type PlaywrightWorkerArgs,
  type PlaywrightWorkerOptions,
  test,
  type TestDetails,
  type TestType,
} from 'playwright-testng';

export const heading = (page: Page): Locator => page.getByRole('heading');
base('the default export', ({ page }) => expect(heading(page)).toBeVisible());
defineConfig({ projects: [{ use: devices['Pixel 5'] }] });
playwrightConfig<{ parameters: string }>({ use: { parameters: 'lang=de' } });

const even = expect.extend({ toBeEven: (n: number) => ({ pass: n % 2 === 0, message: () => 'odd' }) });
mergeExpects(even, expect)(2).toBeEven();

// Fixtures with our names.
const own = test.extend<
  { messages: string[]; parameters: string; testResult: { ok: boolean } },
  { testContext: number }
>({
  messages: [[], { option: true }],
  parameters: async ({ testContext }, use) => use(testContext.toFixed()),
  testResult: [({ messages }, use) => use({ ok: messages.length > 0 }), { auto: true }],
  testContext: [({}, use) => use(1), { scope: 'worker' }],
});
own.use({ messages: ['a'], parameters: 'b' });
const more = own.extend<{ count: number }>({ count: ({ messages }, use) => use(messages.push('c')) });
more('own', ({ page, messages, parameters, testResult, testContext }) => {
  const inbox: typeof messages = ['a'];
  const values: [Page, string[], string, boolean, number] = [page, inbox, parameters, testResult.ok, testContext];
  // @ts-expect-error -- ours has given way
  void [values, messages.locale];
});
mergeTests(own, test.extend<{ other: 1 }>({ other: 1 }))('merged', ({ messages, other }) => messages.push(`${other}`));

// `test` in the suite's own types and helpers.
type Plain<More = object> = TestType<
  PlaywrightTestArgs & PlaywrightTestOptions & More,
  PlaywrightWorkerArgs & PlaywrightWorkerOptions
>;
export const annotated: Plain<{ port: number }> = test.extend<{ port: number }>({ port: 1 });
const addHooks = (given: Plain) => given.afterEach(({ page }) => page.close());
addHooks(test);
addHooks(own);
const decorate = <T extends PlaywrightTestArgs, W extends object>(given: TestType<T, W>) => given;
decorate(more)('inferred', ({ count }) => void count.toFixed());
test.extend<Record<string, never>>({})('empty', ({ page }) => void page);

const shared: Fixtures<{ port: number }, object, PlaywrightTestArgs> = {
  port: ({ page }, use) => use(page.url().length),
};
test.extend(shared)('shared', ({ port, page }) => page.goto(port.toFixed()));
const loose: Parameters<typeof test.extend<{ port: number }>>[0] = { port: ({ page }, use) => use(page.url().length) };
test.extend<{ port: number }>(loose);
export function withFixtures<More extends object>(fixtures: object) {
  const extended = test.extend<More>(fixtures as never);
  extended.beforeEach(({ page }) => page.goto('/'));
  return extended;
}

export function smoke(title: string, details: TestDetails, body: Parameters<typeof test>[2]) {
  (process.env.CI ? test.describe.serial : test.describe)(title, () =>
    (process.env.CI ? test.skip : test)(title, details, body),
  );
}
