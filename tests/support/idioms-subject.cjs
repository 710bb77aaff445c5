// Copied into the project of the generated specs, which get their `test` from here: Playwright's, or ours.
const path = require('node:path');
const playwright = require('@playwright/test');
const { record } = require('./recorder.cjs');

const { test, expect, mergeTests } = process.env.SUBJECT === 'plain' ? playwright : require('playwright-testng');

function runningTest() {
  try {
    return test.info();
  } catch {
    return undefined;
  }
}

/** Records that the code got here, with its fixtures and what it can see of its test. */
function ran(place, fixtures = []) {
  const { file = '', title, retry, status, expectedStatus, timeout, errors } = runningTest() ?? {};
  const values = fixtures.filter((value) => typeof value === 'string');
  const seen = [place, values, title, retry, status, expectedStatus, timeout, errors?.length];
  record({ kind: 'ran', file: path.basename(file), seen: seen.join(' | ') });
}

function hang() {
  test.info().setTimeout(1);
  return new Promise(() => {});
}

function workerFixture(name, options) {
  const fixture = async ({}, use) => {
    ran(`set up ${name}`);
    await use(name);
    ran(`tear down ${name}`);
  };
  return [fixture, { scope: 'worker', ...options }];
}

// A spec with worker fixtures of its own needs a worker of its own, so most use these.
const base = test.extend({
  shared: workerFixture('shared'),
  automatic: workerFixture('automatic', { auto: true }),
  workerOption: ['default', { scope: 'worker', option: true }],
  option: ['default', { option: true }],
});

/** Turns a failure into an expected one once the test's other fixtures are done, and leaves a mark. */
async function keepWorker({}, use, testInfo) {
  await use();
  if (['skipped', testInfo.expectedStatus].includes(testInfo.status)) return;
  testInfo.expectedStatus = testInfo.status;
  testInfo.annotations.push({ type: 'kept' });
}

const keepingWorker = base.extend({ keepWorker: [keepWorker, { auto: true, timeout: 0 }] });
const library = playwright.test.extend({ fromLibrary: 'library' });

module.exports = { base, expect, hang, keepingWorker, library, mergeTests, ran };
