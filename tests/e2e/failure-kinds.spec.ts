import { readOutcome } from '../../src/runner/read/outcome';
import { audit } from '../support/audit';
import { config, expect, specInOneWorker, test } from '../support/project';
import { sharedRun } from '../support/shared-run';

/** It waits until the browser is gone, since Playwright 1.58 may never answer a call that starts before. */
const killBrowser = `
  const killBrowser = async (browser) => {
    const { processInfo } = await (await browser.newBrowserCDPSession()).send('SystemInfo.getProcessInfo');
    process.kill(processInfo.find(({ type }) => type === 'browser').id, 'SIGKILL');
    await new Promise((resolve) => browser.once('disconnected', resolve));
  };`;

/** Servers that a project starts for itself. */
const servers = `
  const serve = (handler) => new Promise((resolve) => {
    const server = require('http').createServer(handler).unref();
    server.listen(0, '127.0.0.1', () => resolve('http://127.0.0.1:' + server.address().port));
  });
  const cutOff = () => serve((_, response) => response.writeHead(200, { 'content-length': 9, 'access-control-allow-origin': '*' }).write('abc', () => response.destroy()));
  const looping = () => serve((_, response) => response.writeHead(302, { location: '/' }).end());
  const quoting = () => serve((_, response) => response.writeHead(500).end('db: Connection refused'));`;

const recordsAttempts = `{ generateReport: ({ passed }) => passed.forEach(({ id, testResult: { status, errors, steps, attachments } }) => {
  const plain = (steps) => steps.map(({ category, title, error, steps }) => ({ category, title, error, steps: plain(steps) }));
  const extras = JSON.parse(attachments.find(({ name }) => name === '_testng')?.body ?? '{}');
  record({ of: id, attempt: { status, errors, steps: plain(steps), attachments: [] }, extras });
}) }`;
const recording = config(`{ listeners: [auditor(), ${recordsAttempts}], evidence: false }`);
const [inAnyBrowser, inChromium] = [sharedRun(recording), sharedRun(recording)];
const failing = (source, from = undefined) =>
  specInOneWorker(`const { SITE, DOWN } = process.env; ${killBrowser} ${servers} ${source}`, from);

/**
 * Each title starts with the kind that its failure must have. Where the worker was kept, the runner has taken the
 * failure for an expected one, so Playwright's result is read once more here, as that of a test that was to pass.
 */
async function expectKinds(scenario) {
  const { tests, whole } = await scenario();
  const { outcomes } = audit(whole);
  const anyTest = { testCase: { location: { file: 'a.spec.ts' } }, context: { suite: { rootDir: whole.dir } } };
  expect(tests.length).toBeGreaterThan(1);
  for (const { id, title } of tests) {
    const kept = whole.events.find(({ of }) => of === id);
    const { failureKind, error } = kept
      ? readOutcome(anyTest, kept.attempt, 'passed', kept.extras)
      : outcomes.find((outcome) => outcome.id === id);
    expect.soft(failureKind, `${title}\n${error?.message}`).toBe(title.split(':')[0]);
  }
}

const networkErrors = inAnyBrowser(
  failing(`
  test('network: refused', ({ page }) => page.goto(DOWN));
  test('network: reset', ({ page }) => page.goto(SITE + '/reset'));
  test("network: the page's own fetch", async ({ page }) => { await page.evaluate(async (url) => (await fetch(url)).text(), await cutOff()); });`),
);

test("failureKind of a browser's network errors", { tag: '@firefox' }, () => expectKinds(networkErrors));

const withoutBrowser = inChromium(
  failing(`
  test('network: request cut off in the body', async ({ request }) => { await request.get(await cutOff()); });
  test('script: redirect loop', async () => { await fetch(await looping()); });
  test('script: a body that quotes a fault', async ({ request }) => { await request.get(await quoting(), { failOnStatusCode: true }); });
  test('network: deep cause', () => fetch(DOWN).catch((cause) => { throw new Error('Could not seed the database', { cause }); }));
  test('network: second error', async () => { expect.soft(1).toBe(2); await fetch(SITE + '/reset'); });
  test('workerCrash: killed', () => process.kill(process.pid, 'SIGKILL'));
  test('timeout: test', { timeout: 50 }, () => new Promise(() => {}));
  test('assertion: own message', () => expect(1, 'no ECONNRESET here').toBe(2));
  test('assertion: node', () => require('assert').equal('ECONNRESET', 'Page crashed'));
  test('assertion: custom matcher', () => expect.extend({ toWork: () => ({ pass: false, message: () => 'ECONNRESET' }) })(1).toWork());
  test('script: code frame', () => undefined.ECONNREFUSED_TWICE); // ECONNRESET
  test.describe(() => { test.beforeEach(() => expect(1).toBe(2)); test('setup: hook', () => {}); });
  test.describe(() => { test.beforeAll(() => fetch(DOWN)); test('network: hook', () => {}); });
  test.describe(() => { test.listeners({ onTestStart: () => null.x }); test('setup: listener', () => {}); });`),
);

test('failureKind of real errors without a browser', () => expectKinds(withoutBrowser));

const inBrowser = inChromium(
  failing(`
  test('browserCrash: page', async ({ page }) => { await Promise.all([page.waitForEvent('crash'), page.goto('chrome://crash').catch(() => {})]); await page.click('p'); });
  test('timeout: navigation', ({ page }) => page.goto(SITE + '/hang', { timeout: 100 }));
  test('timeout: action', ({ page }) => page.getByText('ECONNRESET').click({ timeout: 100 }));
  test('timeout: test during an action', ({ page }) => { test.setTimeout(1); return page.click('#none'); });
  test('script: strict mode', async ({ page }) => { await page.setContent('<p>ECONNRESET<p>two'); await page.locator('p').click(); });
  test('script: page closed by the test', async ({ page }) => { await page.close(); await page.click('p'); });
  test('assertion: web-first', async ({ page }) => { await page.setContent('<p>net::ERR_CONNECTION_RESET'); await expect(page.locator('p')).toHaveText('ECONNRESET', { timeout: 100 }); });
  restarting('browserCrash: killed under an assertion', async ({ page, browser }) => { await Promise.all([expect(page.locator('h1')).toBeVisible(), killBrowser(browser)]); });
  restarting('browserCrash: killed, and then a hang', async ({ page, browser }) => { await killBrowser(browser); test.setTimeout(1); await new Promise(() => {}); });`),
);

test('failureKind of real errors in a browser', () => expectKinds(inBrowser));

const inPlainSpecs = inChromium(
  failing(
    `
  test('browserCrash: page', async ({ page }) => { await Promise.all([page.waitForEvent('crash'), page.goto('chrome://crash').catch(() => {})]); await page.click('p'); });
  test('timeout: test during an action', ({ page }) => { test.setTimeout(1); return page.click('#none'); });
  restarting('browserCrash: killed', async ({ page, browser }) => { await killBrowser(browser); await page.click('#none'); });`,
    '@playwright/test',
  ),
);

test("failureKind of crashes in specs that use Playwright's own test", () => expectKinds(inPlainSpecs));
