// How long report.html takes to open with 10,000 tests and their history: from the navigation to the first frame with a
// usable table. And how long its filters take.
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

/** Runs in the page. The filters come at once, so they pay for all the work that the opening has put off. */
async function openAndFilter() {
  const nextFrame = async () => {
    await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    return { time: performance.now(), shown: document.querySelector('output').textContent };
  };
  const set = (selector, value, event) => {
    Object.assign(document.querySelector(selector), { value }).dispatchEvent(new Event(event, { bubbles: true }));
    return nextFrame();
  };
  return [
    await nextFrame(),
    await set('#status', 'failed', 'change'),
    await set('#search', 'orders 99', 'input'),
    await set('#search', 'waiting', 'input'),
  ];
}

const measures = {
  opening: 1000,
  'a status filter at that moment': 200,
  'then a search for titles': 200,
  'then a search for errors': 200,
};

async function measure(browser, file) {
  const page = await browser.newPage();
  await page.goto(pathToFileURL(file).href);
  const frames = await page.evaluate(openAndFilter);
  await page.close();
  for (const { shown } of frames)
    if (!shown.startsWith('Showing')) throw new Error(`The table was not ready: "${shown}"`);
  return frames.map(({ time }, at) => time - (frames[at - 1]?.time ?? 0));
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
    const megabytes = (fs.statSync(file).size / 1e6).toFixed(1);
    console.log(`HTML report, ${testCount} tests, ${100 / failEvery}% failed, ${megabytes} MB`);
    for (const [at, [name, target]] of Object.entries(measures).entries()) {
      const times = samples.map((sample) => sample[at]);
      console.log(`  ${name}: ${spread(times, 0)} ms; target under ${target}`);
    }
  }
} finally {
  await browser.close();
  fs.rmSync(dir, { recursive: true });
}
