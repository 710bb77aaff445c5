// How long report.html takes to open with 10,000 tests and their history: from the navigation to the first frame with a usable table.
// It uses dist/, so build first.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from '@playwright/test';
import { htmlReport } from '../dist/index.js';
import { ensureBrowser } from '../scripts/browser.mjs';
import { pastRuns, sampleSuite } from '../tests/unit/reports/sample-suite.cjs';
import { spread } from './harness.mjs';

const testCount = 10_000;
const rounds = Number(process.env.ROUNDS) || 7;
const message = `expect(locator).toHaveText(expected) failed\n${'  - waiting for getByRole("alert")\n'.repeat(12)}`;

function suiteOf(failEvery, screenshot) {
  const step = { title: "Click getByRole('button')", category: 'pw:api', location: {}, duration: 30, steps: [] };
  const failure = {
    attachments: [{ name: 'screenshot', contentType: 'image/png', body: screenshot }],
    testResult: { steps: [...Array(10).fill(step), { ...step, error: {} }] },
    history: pastRuns('ffppppprpp'.repeat(5)),
  };
  const history = pastRuns('p'.repeat(50));
  const tests = Array.from({ length: testCount }, (_, index) => ({
    name: `orders ${index} items and pays by card`,
    logs: ['Opened the cart', `Ordered ${index}`],
    history,
    ...(index % failEvery === 0 && { ...failure, message: `Cause ${index % 499}: ${message}` }),
    ...(index % 50 === 1 && { after: message }),
  }));
  return sampleSuite(tests);
}

/** Runs in the page. The search comes at once, so it pays for all the work that the opening has put off. */
async function openAndSearch() {
  const nextFrame = async () => {
    await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    return { time: performance.now(), shown: document.querySelector('output').textContent };
  };
  const opened = await nextFrame();
  Object.assign(document.querySelector('#search'), { value: 'card' }).dispatchEvent(new Event('input'));
  return [opened, await nextFrame()];
}

async function measure(browser, file) {
  const page = await browser.newPage();
  await page.goto(pathToFileURL(file).href);
  const [opened, searched] = await page.evaluate(openAndSearch);
  await page.close();
  for (const { shown } of [opened, searched]) {
    if (!shown.endsWith(`of ${testCount}`)) throw new Error(`The table was not ready: "${shown}"`);
  }
  return { opening: opened.time, search: searched.time - opened.time };
}

async function takeScreenshot(browser) {
  const page = await browser.newPage();
  await page.setContent(`<h1>Checkout</h1><pre>${message}</pre>`);
  return page.screenshot().finally(() => page.close());
}

const dir = fs.mkdtempSync(path.join(os.tmpdir(), 'report-bench-'));
const file = path.join(dir, 'report.html');
const browser = await chromium.launch({ executablePath: ensureBrowser() });
try {
  const screenshot = await takeScreenshot(browser);
  for (const failEvery of [20, 1]) {
    await htmlReport().generateReport(suiteOf(failEvery, screenshot), dir);
    const samples = [];
    for (let round = 0; round < rounds; round++) samples.push(await measure(browser, file));
    const [opening, search] = ['opening', 'search'].map((name) => samples.map((sample) => sample[name]));
    const megabytes = (fs.statSync(file).size / 1e6).toFixed(1);
    console.log(`HTML report, ${testCount} tests, ${100 / failEvery}% failed, ${megabytes} MB`);
    console.log(`  opening: ${spread(opening, 0)} ms; target under 2000`);
    console.log(`  a search at that moment: ${spread(search, 0)} ms`);
  }
} finally {
  await browser.close();
  fs.rmSync(dir, { recursive: true });
}
