import { config, expect, test } from '../support/project';
import { allureResults, awkward, mixedSpecs } from './reports-project';

const oneTest = {
  'a.spec.ts': `import { test, expect } from '@playwright/test'; test('one', () => expect(1).toBe(1));`,
};

test('Allure results explain each outcome, also under --reporter', async ({ runProject }) => {
  const files = {
    ...mixedSpecs,
    'c.spec.ts': `
      import { test } from 'playwright-testng';
      import * as allure from 'allure-js-commons';
      test('own labels', async () => {
        await allure.epic('Shop');
        await allure.step('own step', () => allure.attachment('own file', 'own text', 'text/plain'));
      });
      test('first @allure.id=7', () => {});
      test('second @allure.id=7', () => {});
      test('evidence', async ({ page }) => {
        await page.setContent('<h1>Closed</h1>');
        test.setTimeout(1);
        await new Promise(() => {});
      });`,
    'playwright.config.ts': config(`{ allure: {
      environmentInfo: { Stage: 'qa' },
      categories: [{ name: 'Ours', messageRegex: /ours/ }],
      listeners: [{ beforeTestResultWrite: ({ labels }) => labels.push({ name: 'team', value: 'web' }) }],
    } }`),
    'test-output/allure-results/old-result.json': '{ "name": "from an earlier run" }',
    'test-output/allure-results/history/history.json': '{}',
  };
  const run = await runProject({ files }, ['--reporter=line']);
  const results = allureResults(run);
  const named = (name) => results.filter((result) => result.name === name);
  expect(results).toHaveLength(14);
  expect(run.exists('test-output/allure-results/history/history.json')).toBe(true);
  const shown = results.flatMap(({ steps, attachments }) => [...steps, ...Object.keys(attachments)]);
  expect(shown.join()).not.toMatch(/_testng|_internal|undefined/);

  expect(named('passes')).toMatchObject([
    {
      status: 'passed',
      description: 'Plain pass',
      labels: { priority: '-1', tag: 'smoke', team: 'web' },
      attachments: { log: 'first line', note: 'a note' },
    },
  ]);
  const [retried, flaky] = named('flaky');
  expect(retried).toMatchObject({ status: 'failed', parameters: { Retried: 'worth another go' } });
  expect(flaky).toMatchObject({
    status: 'passed',
    historyId: retried.historyId,
    statusDetails: { flaky: true },
    parameters: { 'Reason for retry 1': 'worth another go' },
  });
  expect(named('skips')).toMatchObject([{ status: 'skipped', statusDetails: { message: 'not today' } }]);
  expect(named('blocked')[0].statusDetails.message).toContain(awkward);
  expect(named('row 1')[0].parameters).toEqual({ size: '1', due: '1970-01-01T00:00:00.000Z' });
  expect(named('mostly #2')).toMatchObject([{ status: 'passed', labels: { tag: 'tolerated' } }]);
  expect(named('known bug')[0].status).toBe('passed');
  expect(named('own labels')).toMatchObject([{ labels: { epic: 'Shop' }, attachments: { 'own file': 'own text' } }]);
  expect(named('first')[0].parameters).not.toEqual(named('second')[0].parameters);
  expect(named('evidence')[0].attachments).toMatchObject({
    screenshot: expect.stringMatching(/^.PNG/),
    'page-source': expect.stringContaining('<h1>Closed</h1>'),
  });

  const categories = JSON.parse(run.read('test-output/allure-results/categories.json'));
  expect(categories[0]).toEqual({ name: 'Ours', messageRegex: 'ours' });
  expect(JSON.parse(run.read('test-output/allurerc.json')).categories).toEqual(categories);
  const categorized = results.flatMap(({ name, status, statusDetails: { trace = '' } }) =>
    categories
      .filter(({ matchedStatuses, traceRegex }) => matchedStatuses?.includes(status) && trace.match(`${traceRegex}$`))
      .map((category) => [name, category.name]),
  );
  expect(categorized).toEqual([
    [awkward, 'Script errors'],
    ['flaky', 'Network failures'],
    ['mostly #2', 'Tolerated failures'],
    ['evidence', 'Timeouts'],
  ]);
  expect(run.read('test-output/allure-results/environment.properties')).toMatch(/Playwright=1\.\d+.*Stage=qa/s);
});

test('a listed allure-playwright runs once, with its options and in its folder', async ({ runProject }) => {
  const reporter = `{ reporter: [[require.resolve('allure-playwright'), { detail: false, globalLabels: { team: 'web' } }]] }`;
  const run = await runProject({ files: { ...oneTest, 'playwright.config.ts': config('{ allure: true }', reporter) } });
  expect(run.exitCode).toBe(0);
  expect(allureResults(run, 'allure-results')).toMatchObject([{ name: 'one', steps: [], labels: { team: 'web' } }]);
  expect(run.exists('allure-results/categories.json')).toBe(true);
  expect(run.exists('test-output/allure-results')).toBe(false);
});

test('on the command line, allure-playwright runs once, with a warning', async ({ runProject }) => {
  const files = { ...oneTest, 'playwright.config.ts': config('{ allure: true }') };
  const run = await runProject({ files }, ['--reporter=line,allure-playwright']);
  expect(run.output).toContain('Leave it out of --reporter');
  expect(allureResults(run, 'allure-results')).toHaveLength(1);
  expect(run.exists('test-output/allure-results')).toBe(false);
});

test('an Allure test plan selects the tests', async ({ runProject }) => {
  const files = {
    'a.spec.ts': `import { test } from 'playwright-testng'; test('in @allure.id=1', () => {}); test('out', () => {});`,
    'plan.json': '{ "version": "1.0", "tests": [{ "id": "1" }] }',
    'playwright.config.ts': config(`{ allure: { resultsDir: 'chosen' } }`),
  };
  const run = await runProject({ files, env: { ALLURE_TESTPLAN_PATH: 'plan.json' } });
  expect(run.outcomes).toEqual({ 'in @allure.id=1': 'expected' });
  expect(allureResults(run, 'chosen')).toMatchObject([{ name: 'in', status: 'passed' }]);
});
