import fs from 'node:fs';
import { causeOf } from '../../src/failures/cause';
import { classifyFailure } from '../../src/failures/kind';
import { fromPlaywrightError } from '../../src/model/error';
import { chromium, config, expect } from '../support/project';
import { test } from '../support/site';

// The spec keeps its worker by failing as expected, so the runner gives it no kinds.
const listener = `{ onTestSuccess: ({ name, file, line, testResult: { errors } }) => record({ name, file, line, errors }) }`;

test("the kinds and causes of Selenium's and WebdriverIO's real errors", async ({ runProject, site }) => {
  test.skip(!process.env.CHROMEDRIVER_PATH && !process.env.CI, 'No chromedriver on PATH or in CHROMEDRIVER_PATH');
  test.slow();
  const run = await runProject({
    env: { ...site, BROWSER: chromium },
    files: {
      'playwright.config.ts': config(`{ listeners: [${listener}] }`),
      'a.spec.cjs': fs.readFileSync(require.resolve('../support/webdriver-errors.cjs'), 'utf8'),
    },
  });
  expect(run.events).toHaveLength(30);
  const causes = new Map();
  for (const { name, errors: thrown, ...place } of run.events) {
    const errors = thrown.map(fromPlaywrightError);
    const failureKind = classifyFailure({
      errors,
      timedOut: false,
      inSetup: name.includes('server'),
      browserCrashed: false,
    });
    expect.soft(failureKind, `${name}\n${errors[0]?.message}`).toBe(name.split(':')[0]);
    causes.set(name, causeOf({ ...place, errors, failureKind }, run.dir));
  }
  for (const [name, cause] of causes) expect.soft(causes.get(name.replace(', first', ', again')), name).toBe(cause);
  const ofTimeouts = [...causes].filter(([name]) => name.startsWith('timeout') && !name.includes(', again'));
  expect(new Set(ofTimeouts.map(([, cause]) => cause)).size).toBe(ofTimeouts.length);
});
