// The HTML report of one real run, used as its readers use it.
import fs from 'node:fs';
import http from 'node:http';
import { pathToFileURL } from 'node:url';
import { config, createProject, expect, inFirefox, spec, test } from '../support/project';

const body = `
  import fs from 'node:fs';
  const shop = '<body style="margin:0"><h1>Shop</h1><button disabled style="position:absolute;left:200px;top:100px;width:100px;height:50px">Pay</button>' +
    '<iframe style="position:absolute;left:400px;top:200px;border:0" srcdoc="<b style=position:absolute;left:0;top:0;width:40px;height:20px>In</b>"></iframe>' +
    '<i style="position:absolute;top:5000px">Far</i>';
  test('checks the basket', { tag: '@one' }, async ({ page }) => {
    await page.setContent(shop + '<!--' + 'long '.repeat(20_000) + '-->');
    await expect.soft(page.getByRole('button')).toHaveText('Order', { timeout: 100 });
    await expect.soft(page.frameLocator('iframe').getByText('In')).toBeHidden({ timeout: 100 });
    await expect.soft(page.getByText('Far')).toBeHidden({ timeout: 100 });
    await page.getByRole('button').click({ timeout: 100 }).catch(() => {});
    expect(1, 'the card declined it').toBe(2);
  });
  test('mails the receipt', { tag: '@one', dependsOn: 'checks the basket' }, () => {});
  test('waits for ever', { tag: '@one' }, async ({ page }) => {
    await page.setContent(shop);
    test.setTimeout(Date.now() - +ng.currentResult().startTime + 2000);
    await page.getByRole('button').click();
  });
  test('exports', { annotation: { type: 'issue', description: 'https://tracker.example/7' } }, async ({}, info) => {
    info.annotations.push({ type: 'login', description: 'with s3cret-word' });
    process.stdout.write('printed s3cret');
    process.stdout.write('-word and card declined\\n');
    const file = (name, content) => (fs.writeFileSync(info.outputPath(name), content), info.outputPath(name));
    const html = '<script>document.title = "ran"</script>s3cret-word' + ' x'.repeat(40_000);
    await info.attach('mail', { path: file('mail.html', html), contentType: 'text/html' });
    await info.attach('table', { body: 'a,b\\n1,s3cret-word', contentType: 'text/csv' });
    await info.attach('invoice', { body: Buffer.from('%PDF\\0'), contentType: 'application/pdf' });
    info.attachments.push({ name: 'video', path: file('clip #1.webm', 'a\\0'), contentType: 'video/webm' });
  });
  test.fail('declined card', () => { throw new Error('as foreseen'); });
  test.fixme('later', () => {});
`;

let run;
let url;
test.beforeAll(async () => {
  const options = `{ listeners: [ng.htmlReport()], evidence: { redact: ['s3cret-word'] } }`;
  const playwright = `{
    use: { viewport: { width: 800, height: 400 }, screenshot: 'only-on-failure' },
    projects: [{ name: 'en' }, { name: 'de', grepInvert: /@one/ }],
  }`;
  const files = { 'playwright.config.ts': config(options, playwright), 'a.spec.ts': spec(body) };
  run = await createProject(files).playwright(['test']);
  url = pathToFileURL(`${run.dir}/test-output/report.html`).href;
});

const titles = (page) => page.locator('tbody tr:first-child td:nth-child(3)');

async function openTest(page, title) {
  await page.goto(`${url}#project=en`);
  await page.getByRole('button', { name: `Details of ${title}` }).click();
  return page.locator('tbody', { has: page.getByRole('button', { expanded: true }) });
}

test('the address holds the filters, the order and the open tests', async ({ page, context }) => {
  await page.goto(url);
  await page.getByRole('combobox', { name: 'Project' }).selectOption('de');
  await page.getByRole('combobox', { name: 'Status' }).selectOption('passed');
  await page.getByRole('searchbox').fill('a.spec');
  await page.getByRole('button', { name: 'Test', exact: true }).click();
  await page.getByRole('button', { name: 'Details of exports' }).click();
  const other = await context.newPage();
  await other.goto(await page.evaluate(() => location.href));
  await page.reload();
  for (const view of [page, other]) {
    await expect(titles(view)).toHaveText(['declined card', 'exports']);
    await expect(view.getByRole('searchbox')).toHaveValue('a.spec');
    await expect(view.getByRole('button', { expanded: true })).toHaveAccessibleName('Details of exports');
  }
});

test('a search puts titles first, says where else it has matched, and takes phrases', async ({ page }) => {
  await page.goto(url);
  const search = page.getByRole('searchbox');
  await search.fill('[de]');
  await expect(page.locator('tbody tr:first-child td:nth-child(4)')).toHaveText(['de', 'de', 'de']);
  const elsewhere = [/^checks the basket.*Found in the error: .*the card declined it/, /^exportsFound in stdout: /];
  await search.fill('[en] card declined');
  await expect(titles(page)).toHaveText(['declined card', ...elsewhere]);
  await search.fill('[en] "card declined"');
  await expect(titles(page)).toHaveText(elsewhere);
});

test("a failed locator's elements are outlined on the screenshot of its own error", async ({ page }) => {
  const placeOf = async (figure) => {
    await figure.scrollIntoViewIfNeeded();
    const [image, box] = [await figure.locator('img').boundingBox(), await figure.locator('rect').boundingBox()];
    const middle = [(box.x + box.width / 2 - image.x) / image.width, (box.y + box.height / 2 - image.y) / image.height];
    return [Math.round(middle[0] * 80) * 10, Math.round(middle[1] * 16) * 25];
  };
  const figures = (await openTest(page, 'checks the basket')).locator('figure');
  await expect(figures).toHaveText([
    /It is outlined/,
    /It is outlined/,
    /It is not in this picture/,
    /^(?![^]*locator)/,
  ]);
  expect([await placeOf(figures.nth(0)), await placeOf(figures.nth(1))]).toEqual([
    [250, 125],
    [420, 200],
  ]);
  await page.getByRole('checkbox', { name: 'Enlarge' }).first().check();
  expect(await placeOf(figures.first())).toEqual([250, 125]);
  expect(await placeOf((await openTest(page, 'waits for ever')).locator('figure').first())).toEqual([250, 125]);
});

test('each attachment can be seen, saved or opened, and HTML never runs', async ({ page }) => {
  const row = await openTest(page, 'exports');
  await expect(row.locator('details', { hasText: 'table' }).locator('pre')).toHaveText('a,b\n1,***');
  await row.locator('summary', { hasText: 'mail' }).click();
  const save = async (name) => {
    const [download] = await Promise.all([page.waitForEvent('download'), row.getByRole('link', { name }).click()]);
    return [download.suggestedFilename(), fs.readFileSync(await download.path(), 'utf8')];
  };
  expect(await save('Save mail')).toEqual([
    'mail.html',
    `<script>document.title = "ran"</script>***${' x'.repeat(40_000)}`,
  ]);
  expect(await save('Save invoice')).toEqual(['invoice.pdf', '%PDF\0']);
  await expect(page).toHaveTitle(/^Run failed/);
  const linked = (details) =>
    details.locator('a.file:not([download])').evaluateAll((all) => all.map(({ href }) => href));
  expect((await linked(row)).map((href) => fs.readFileSync(new URL(href), 'utf8'))).toEqual(['a\0']);
  const [source] = await linked(await openTest(page, 'checks the basket'));
  expect(fs.readFileSync(new URL(source), 'utf8').length).toBeGreaterThan(100_000);
});

test('annotations, output, expected failures and prerequisites are shown', async ({ page }) => {
  const row = await openTest(page, 'exports');
  await expect(row.getByRole('link', { name: 'https://tracker.example/7' })).toBeVisible();
  await expect(row).toContainText(/loginwith \*\*\*[^]*printed \*\*\* and card declined/);
  expect(run.read('test-output/report.html')).not.toContain('s3cret-word');
  await expect(await openTest(page, 'declined card')).toContainText(/Expected failure[^]*expected error.*as foreseen/);
  await expect((await openTest(page, 'later')).locator('.badge')).toHaveText('Fixme');

  await (await openTest(page, 'mails the receipt')).getByRole('link', { name: 'checks the basket' }).click();
  await expect(page.getByRole('button', { name: 'Details of checks the basket', expanded: true })).toBeFocused();
  await page.goBack();
  await expect(page.getByRole('button', { expanded: true })).toHaveAccessibleName(/mails the receipt/);
});

test('on a phone the project shows, a picture enlarges, and each control fits a finger', async ({ page }) => {
  await page.setViewportSize({ width: 360, height: 700 });
  const row = await openTest(page, 'checks the basket');
  await expect(row.getByRole('cell', { name: 'en', exact: true })).toBeVisible();
  await row.getByRole('checkbox', { name: 'Enlarge' }).first().check();
  expect((await row.locator('img').first().boundingBox()).width).toBeGreaterThan(700);
  for (const box of await page.locator('html, .scroller').all())
    expect(await box.evaluate(({ scrollWidth, clientWidth }) => scrollWidth - clientWidth)).toBe(0);
  const controls = page.locator('button, select, summary, label, #search, li > a').filter({ visible: true });
  const small = (all) =>
    all.filter(({ offsetWidth, offsetHeight }) => Math.min(offsetWidth, offsetHeight) < 44).map((one) => one.outerHTML);
  expect(await controls.evaluateAll(small)).toEqual([]);
});

test("under Jenkins's content security policy, the verdict and the failures can be read", async ({ page }) => {
  const policy = "sandbox allow-same-origin; default-src 'none'; img-src 'self'; style-src 'self';";
  const headers = { 'Content-Type': 'text/html', 'Content-Security-Policy': policy };
  const server = http.createServer((_, response) =>
    response.writeHead(200, headers).end(run.read('test-output/report.html')),
  );
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  await page.goto(`http://127.0.0.1:${server.address().port}/`).finally(() => server.close());
  await expect(page.locator('#verdict')).toBeInViewport();
  await expect(page.getByRole('region', { name: 'Totals' }).getByText('2 failed')).toBeInViewport();
  await expect(page.locator('pre.error', { hasText: 'the card declined it' })).toBeVisible();
  await expect(page.locator('button, select, #search').filter({ visible: true })).toHaveCount(0);
});

test('the page works in Firefox', { tag: '@firefox' }, async ({ runProject }) => {
  // Only the Playwright of the package check's projects can drive a stock Firefox.
  test.skip(!inFirefox, 'The other tests cover Chromium');
  const reader = `test('reads', async ({ page }) => {
    await page.goto(${JSON.stringify(url)});
    await page.locator('#project').selectOption('en');
    await page.locator('#search').fill('"card declined"');
    await page.getByRole('button', { name: 'Details of checks the basket' }).click();
    await page.reload();
    await expect(page.locator('.found')).toHaveText([/in the error/, /in stdout/]);
    const figure = page.locator('figure').first();
    await figure.scrollIntoViewIfNeeded();
    await expect(figure.locator('img')).toHaveJSProperty('naturalWidth', 800);
    const [image, box] = [await figure.locator('img').boundingBox(), await figure.locator('rect').boundingBox()];
    expect((box.x + box.width / 2 - image.x) / image.width).toBeCloseTo(250 / 800, 1);
  });`;
  const read = await runProject({ files: { 'playwright.config.ts': config(), 'a.spec.ts': spec(reader) } });
  expect(read.exitCode, read.output).toBe(0);
});
