import { audit } from '../support/audit';
import { config, expect, spec } from '../support/project';
import { test } from '../support/site';

const killBrowser = `
  const killBrowser = async (browser) => {
    const { processInfo } = await (await browser.newBrowserCDPSession()).send('SystemInfo.getProcessInfo');
    process.kill(processInfo.find(({ type }) => type === 'browser').id, 'SIGKILL');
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

/** Each title starts with the kind that its failure must have. */
async function expectKinds(runProject, site, source, from = undefined) {
  const run = await runProject({
    env: site,
    files: {
      'playwright.config.ts': config('{ listeners: [auditor()], evidence: false }'),
      'a.spec.ts': spec(`const { SITE, DOWN } = process.env; ${killBrowser} ${servers} ${source}`, from),
    },
  });
  const { outcomes } = audit(run);
  expect(outcomes.length).toBeGreaterThan(1);
  for (const { name, failureKind, error } of outcomes)
    expect.soft(failureKind, `${name}\n${error?.message}`).toBe(name.split(':')[0]);
}

test('failureKind of real errors without a browser', ({ runProject, site }) =>
  expectKinds(
    runProject,
    site,
    `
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
    test.describe(() => { test.listeners({ onTestStart: () => null.x }); test('setup: listener', () => {}); });`,
  ));

test("failureKind of a browser's network errors", { tag: '@firefox' }, ({ runProject, site }) =>
  expectKinds(
    runProject,
    site,
    `
    test('network: refused', ({ page }) => page.goto(DOWN));
    test('network: reset', ({ page }) => page.goto(SITE + '/reset'));
    test("network: the page's own fetch", async ({ page }) => { await page.evaluate(async (url) => (await fetch(url)).text(), await cutOff()); });`,
  ),
);

test('failureKind of real errors in a browser', ({ runProject, site }) =>
  expectKinds(
    runProject,
    site,
    `
    test('browserCrash: killed under an assertion', async ({ page, browser }) => { await Promise.all([expect(page.locator('h1')).toBeVisible(), killBrowser(browser)]); });
    test('browserCrash: page', async ({ page }) => { await Promise.all([page.waitForEvent('crash'), page.goto('chrome://crash').catch(() => {})]); await page.click('p'); });
    test('timeout: navigation', ({ page }) => page.goto(SITE + '/hang', { timeout: 100 }));
    test('timeout: action', ({ page }) => page.getByText('ECONNRESET').click({ timeout: 100 }));
    test('timeout: test during an action', ({ page }) => { test.setTimeout(1); return page.click('#none'); });
    test('script: strict mode', async ({ page }) => { await page.setContent('<p>ECONNRESET<p>two'); await page.locator('p').click(); });
    test('script: page closed by the test', async ({ page }) => { await page.close(); await page.click('p'); });
    test('assertion: web-first', async ({ page }) => { await page.setContent('<p>net::ERR_CONNECTION_RESET'); await expect(page.locator('p')).toHaveText('ECONNRESET', { timeout: 100 }); });`,
  ));

test("failureKind of crashes in specs that use Playwright's own test", ({ runProject, site }) =>
  expectKinds(
    runProject,
    site,
    `
    test('browserCrash: killed', async ({ page, browser }) => { await killBrowser(browser); await page.click('#none'); });
    test('browserCrash: page', async ({ page }) => { await Promise.all([page.waitForEvent('crash'), page.goto('chrome://crash').catch(() => {})]); await page.click('p'); });
    test('timeout: test during an action', ({ page }) => { test.setTimeout(1); return page.click('#none'); });`,
    '@playwright/test',
  ));
