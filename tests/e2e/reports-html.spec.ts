import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test as base } from '@playwright/test';
import { home } from '../support/install-build';
import { pastRuns, sampleSuite } from '../unit/reports/sample-suite.cjs';

const htmlReport = (options) => createRequire(path.join(home, 'index.js'))('playwright-testng').htmlReport(options);
const write = (tests, options, dir) => htmlReport(options).generateReport(sampleSuite(tests), dir);

const test = base.extend({
  /** Writes a report and opens it. The page must make no request and log no error. */
  open: async ({ page }, use, { outputDir }) => {
    const url = pathToFileURL(path.join(outputDir, 'report.html')).href;
    const complaints = [];
    page.on('request', (request) => request.url() === url || complaints.push(request.url()));
    page.on('console', (message) => complaints.push(message.text()));
    page.on('pageerror', (error) => complaints.push(error));
    await use(async (tests, options) => {
      await write(tests, options, outputDir);
      await page.goto(url);
    });
    expect(complaints).toEqual([]);
  },
});

const some = [
  { name: 'adds 10', duration: 900, logs: ['opened the Drawer'] },
  { name: 'adds 9', duration: 2000, tags: ['@smoke'] },
  { name: 'pays', duration: 30, message: 'card declined' },
  { name: 'ships', duration: 4, after: 'socket hang up' },
];
const titles = (page) => page.locator('tbody tr:first-child td:nth-child(3)');

test('search, status filter and sorting combine', async ({ page, open }) => {
  await open(some);
  await expect(titles(page)).toHaveText(['pays', 'ships', 'adds 10', 'adds 9 @smoke']);
  for (const [words, found] of [
    ['drawer ADDS', ['adds 10Found in the log: opened the drawer']],
    ['@smoke', ['adds 9 @smoke']],
    ['hang up', [/^shipsFound in the error/]],
    ['.*', []],
  ]) {
    await page.getByRole('searchbox').fill(words);
    await expect(titles(page)).toHaveText(found);
  }
  await expect(page.getByRole('status')).toHaveText('No tests match');
  await page.getByRole('searchbox').clear();

  await page.getByRole('button', { name: 'Duration' }).click();
  await expect(titles(page)).toHaveText(['ships', 'pays', 'adds 10', 'adds 9 @smoke']);
  await page.getByRole('button', { name: 'Duration' }).click();
  await expect(page.locator('[aria-sort=descending]')).toHaveText('Duration');
  await page.getByRole('combobox', { name: 'Status' }).selectOption('passed');
  await expect(titles(page)).toHaveText(['adds 9 @smoke', 'adds 10']);
});

test('hidden columns return to their place, and the last cannot be hidden', async ({ page, open }) => {
  await open(some);
  const all = await page.getByRole('columnheader').allTextContents();
  const cells = page.getByRole('row').nth(1).getByRole('cell');
  const before = await cells.allTextContents();
  const box = (name) => page.getByRole('checkbox', { name, exact: true });
  await page.getByRole('button', { name: 'Columns' }).click();

  for (const name of all.filter((each) => each !== 'File')) await box(name).uncheck();
  await expect(page.getByRole('columnheader')).toHaveText(['File']);
  await expect(cells).toHaveText(['', 'a.spec.ts']);
  await expect(box('File')).toBeDisabled();

  for (const name of all.toReversed()) await box(name).check();
  await expect(page.getByRole('columnheader')).toHaveText(all);
  await expect(cells).toHaveText(before);
});

test('works from the keyboard at phone width', async ({ page, open }) => {
  await page.setViewportSize({ width: 320, height: 640 });
  await open([{ name: 'x'.repeat(200), message: 'y'.repeat(500) }, {}], { systemInfo: { URL: 'z'.repeat(200) } });
  const press = async (keys) => {
    for (const key of keys.split(' ')) await page.keyboard.press(key);
  };
  await expect(page.locator('pre')).toBeHidden();
  await press('Tab Tab Tab Tab Tab Tab Tab Tab Enter');
  await expect(page.getByRole('button', { name: 'Details of xxx', expanded: true })).toBeFocused();
  await expect(page.locator('pre')).toBeVisible();
  for (const box of await page.locator('html, .scroller').all()) {
    expect(await box.evaluate(({ scrollWidth, clientWidth }) => scrollWidth - clientWidth)).toBe(0);
  }

  await press('Shift+Tab Shift+Tab Enter');
  await expect(titles(page).first()).toHaveText('test 1');
  await press('Shift+Tab Shift+Tab Enter Tab Tab Tab Tab Space Escape');
  await expect(page.getByRole('columnheader')).toHaveText(['Status', 'Test', 'Project', 'File']);
  await expect(page.getByRole('button', { name: 'Columns' })).toBeFocused();
});

test('the columns follow a window that is narrowed', async ({ page, open }) => {
  await open(some);
  await page.setViewportSize({ width: 375, height: 640 });
  await expect(page.getByRole('columnheader')).toHaveText(['Status', 'Test', 'Project']);
});

test('a long table comes in portions, and search covers all of it', async ({ page, open }) => {
  await open([...Array(449).fill({}), { name: 'test 449 </noscript></template>' }]);
  await expect(page.locator('output')).toHaveText('Showing 200 of 450');
  await page.locator('#more').click();
  await expect(page.locator(':focus')).toHaveAccessibleName('Details of test 200');
  await page.locator('#search').fill('noscript');
  await expect(titles(page)).toHaveText(['test 449 </noscript></template>']);
  await expect(page.locator('#more')).toBeHidden();
});

test('title, details and theme follow the options', async ({ page, open }) => {
  const expectBackground = (colour) => expect(page.locator('body')).toHaveCSS('background-color', colour);
  await page.emulateMedia({ colorScheme: 'dark' });
  await open([{}], { title: '</title><b>', systemInfo: { '<Build>': 0, Live: false, Unset: undefined } });
  await expect(page).toHaveTitle('Run passed: </title><b>');
  await expect(page.getByRole('region', { name: 'System' })).toHaveText(/Playwright1\..*<Build>0Livefalse$/);
  await expectBackground('rgb(15, 18, 23)');
  await open([{}], { theme: 'light' });
  await expectBackground('rgb(245, 246, 248)');
});

test('images are embedded up to the stated caps, those of failures first', async ({ page, open }) => {
  const png = await page.screenshot({ clip: { x: 0, y: 0, width: 7, height: 7 } });
  const image = (name, size) => ({ name, contentType: 'image/png', body: Buffer.concat([png], size) });
  const attachments = [
    image('huge', 2_000_001),
    ...Array(6).fill(image('fits', 2_000_000)),
    { name: 'gone', contentType: 'image/png', path: path.join(home, 'no-such.png') },
    { name: 'drawing', contentType: 'image/svg+xml', body: Buffer.from('<svg/>') },
    { name: 'long', contentType: 'text/plain', body: Buffer.alloc(60_000, 'a ') },
  ];
  await open([{ attachments: [image('of a pass', 1000)] }, { message: 'no', attachments }]);
  await page.locator('tbody.failed button').click();
  await expect(page.locator('img')).toHaveCount(6);
  await expect(page.locator('img').first()).toHaveJSProperty('naturalWidth', 7);
  await expect(page.locator('pre').last()).toHaveText(/^(a ){25000}… \(cut\)$/);
  await expect(page.locator('.note')).toHaveText([
    'huge: not shown (larger than 2 MB)',
    'gone: not shown (its file cannot be read: ENOENT)',
    'of a pass: not shown (the cap on images is reached)',
  ]);
  await expect(page.locator('footer')).toContainText('2 MB each and 12 MB in all');
});

test('a failure opens on its error and screenshot, with its steps, context, trace and history', async ({
  page,
  open,
}) => {
  const text = (name, body, contentType = 'text/plain') => ({ name, contentType, body: Buffer.from(body) });
  const screenshot = { name: 'screenshot', contentType: 'image/png', body: await page.screenshot() };
  const step = (title, own) => ({ title, category: 'test.step', location: {}, duration: 1, steps: [], ...own });
  const failure = {
    ...{ name: 'pays', message: 'card declined', after: 'earlier trouble', history: pastRuns('frpp') },
    testResult: { steps: [step('opens'), step('checks out', { error: {}, steps: [step('Click', { duration: -1 })] })] },
    attachments: [
      screenshot,
      text('page-info', 'URL: http://shop.example/\nPieces: screenshot\n'),
      screenshot,
      text('error-context', '# Page snapshot', 'text/markdown'),
      { name: 'trace', contentType: 'application/zip', path: path.resolve('my results/trace.zip') },
    ],
  };
  await open([failure]);
  await page.getByRole('region', { name: 'Failures by cause' }).getByRole('link').click();
  const [error, picture] = [page.locator('.error').first(), page.locator('img').first()];
  await expect(error).toBeInViewport();
  await expect(picture).toBeInViewport();
  const [left, right] = [await error.boundingBox(), await picture.boundingBox()];
  expect(right.y).toBe(left.y);
  expect(right.x).toBeGreaterThan(left.x + left.width);

  await expect(page.locator('figcaption')).toHaveText([/screenshotURL: http:..shop.example.$/, /screenshot$/]);
  await expect(page.locator('.steps li')).toHaveText(['opens 1 ms', '✕checks out 1 ms', '✕Click did not end']);
  await expect(page.locator('details', { hasText: 'error-context' })).toContainText('# Page snapshot');
  await expect(page.locator('kbd')).toHaveText('npx playwright show-trace "my results/trace.zip"');
  await expect(page.locator('.strip i')).toHaveClass(['', '', 'flaky', 'failed', 'failed']);
  await expect(page.getByText('4 before this one: 1 failed, 1 flaky, 2 passed')).toBeVisible();
  await expect(page.getByText('earlier trouble')).toBeHidden();

  await page.getByRole('checkbox', { name: 'Enlarge' }).first().check();
  expect((await picture.boundingBox()).width).toBeGreaterThan(2 * right.width);
});

test("a link opens its test's row, even one that is far down or filtered out", async ({ page, open }) => {
  await open([...Array(200).fill({ message: 'no' }), { name: 'rare', message: 'seldom' }]);
  const row = page.getByRole('button', { name: 'Details of rare', expanded: true });
  for (const words of ['', 'matches nothing']) {
    await page.locator('#search').fill(words);
    await page.locator('a', { hasText: 'rare' }).press('Enter');
    await expect(row).toBeFocused();
    await expect(row).toBeInViewport();
  }
  await page.reload();
  await expect(row).toBeInViewport();
});

test('the totals say that none has failed, and come before a long error outside tests', async ({ page }, {
  outputDir,
}) => {
  const errors = [{ name: 'Error', message: 'a long line\n'.repeat(300), stack: '' }];
  const known = { message: 'no', after: 'another', knownIssue: { issue: 'K-1', until: '2999-01-01' } };
  await htmlReport().generateReport(sampleSuite([{}, known], { status: 'failed', errors }), outputDir);
  await page.goto(pathToFileURL(path.join(outputDir, 'report.html')).href);
  const totals = page.getByRole('region', { name: 'Totals' });
  await expect(totals.getByRole('listitem')).toHaveText(['0 failed', '1 known issue', '1 passed']);
  await expect(totals).toBeInViewport({ ratio: 1 });
});

test('a timestamped report never overwrites another', async ({}, { outputDir }) => {
  await write([{}], { timestamped: true }, outputDir);
  await write([{}], { timestamped: true }, outputDir);
  expect(fs.readdirSync(outputDir).sort()).toEqual([
    'report-2030-01-02T03-04-05Z-2.html',
    'report-2030-01-02T03-04-05Z.html',
  ]);
});

test('a timestamped report is replaced when its own run fails after it', async ({}, { outputDir }) => {
  const [listener, suite] = [htmlReport({ timestamped: true }), sampleSuite([{}])];
  for (const status of ['passed', 'failed']) await listener.generateReport(Object.assign(suite, { status }), outputDir);
  const pages = fs.readdirSync(outputDir).map((name) => fs.readFileSync(path.join(outputDir, name), 'utf8'));
  expect(pages).toEqual([expect.stringContaining('<title>Run failed')]);
});

test.describe('without JavaScript', () => {
  test.use({ javaScriptEnabled: false });

  test('the summary and the failures can be read, and no dead control shows', async ({ page, open }) => {
    await open(some);
    await expect(page.getByRole('region', { name: 'Totals' }).getByRole('listitem')).toHaveText([
      '1 failed',
      '1 flaky',
      '2 passed',
    ]);
    await expect(page.getByRole('cell', { name: 'card declined' })).toBeVisible();
    await expect(page.getByRole('cell', { name: 'adds 10' })).toBeVisible();
    await expect(page.locator('button, input, select').filter({ visible: true })).toHaveCount(0);
  });

  test('the failures after the first portion can be read too', async ({ page, open }) => {
    await open([...Array(200).fill({ message: 'no' }), { message: 'the last one' }]);
    await expect(page.locator('pre').last()).toContainText('the last one');
    await expect(page.locator('pre').last()).toBeVisible();
  });
});
