import fs from 'node:fs';
import path from 'node:path';
import { config, createProject, expect, spec, test } from '../support/project';
import { allureResults, awkward, mixedSpecs } from './reports-project';

const folder = 'test-output/allure-results';
const fileOf = ({ uuid }) => `${folder}/${uuid}-result.json`;

const oneTest = {
  'a.spec.ts': `import { test, expect } from '@playwright/test'; test('one', () => expect(1).toBe(1));`,
};

function runEveryOutcome() {
  const files = {
    ...mixedSpecs,
    'c.spec.ts': `
      import { test } from 'playwright-testng';
      import * as allure from 'allure-js-commons';
      test('own labels', { annotation: { type: 'retry', description: 'by hand' } }, async () => {
        await allure.epic('Shop');
        await allure.step('own step', () => allure.attachment('own file', 'own text', 'text/plain'));
      });
      test.describe(() => {
        test.beforeEach('checks the stage', () => test.step('looks', () => test.skip(true, 'not on this stage')));
        test('skipped by a hook', () => {});
      });
      const knownIssue = { issue: 'https://tracker.example/SHOP-12', error: 'export timed out', until: '2999-01-31' };
      test('exports', { knownIssue }, () => { throw new Error('export timed out'); });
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
    }, history: true }`),
    'test-output/allure-results/old-result.json': '{ "name": "from an earlier run" }',
    'test-output/allure-results/history/history.json': '{}',
  };
  return createProject(files).playwright(['test', '--reporter=line']);
}

test.describe('the Allure results of every outcome, also under --reporter', () => {
  let run, results;
  const named = (name) => results.filter((result) => result.name === name);
  test.beforeAll(async () => {
    run = await runEveryOutcome();
    results = allureResults(run);
  });

  test('replace those of an earlier run, and show nothing internal', () => {
    expect(results).toHaveLength(16);
    expect(run.exists('test-output/allure-results/history/history.json')).toBe(true);
    const shown = results.flatMap(({ steps, attachments }) => [...steps, ...Object.keys(attachments)]);
    expect(shown.join()).not.toMatch(/_testng|_internal|undefined/);
  });

  test('have the description, the labels and the attachments', () => {
    expect(named('passes')).toMatchObject([
      {
        status: 'passed',
        description: 'Plain pass',
        labels: { priority: '-1', tag: 'smoke', team: 'web' },
        attachments: { log: 'first line', note: 'a note' },
      },
    ]);
    expect(named('row 1')[0].parameters).toEqual({ size: '1', due: '1970-01-01T00:00:00.000Z' });
    expect(named('own labels')).toMatchObject([{ labels: { epic: 'Shop' }, attachments: { 'own file': 'own text' } }]);
    expect(named('own labels')[0].steps).toContain('retry: by hand');
    expect(named('first')[0].parameters).not.toEqual(named('second')[0].parameters);
  });

  test('give the reason for a retry', () => {
    const [retried, flaky] = named('flaky');
    expect(retried).toMatchObject({ status: 'failed', parameters: { Retried: 'worth another go' } });
    expect(flaky).toMatchObject({
      status: 'passed',
      historyId: retried.historyId,
      statusDetails: { flaky: true },
      parameters: { 'Reason for retry 1': 'worth another go' },
    });
    expect([...retried.steps, ...flaky.steps].join()).not.toContain('retry:');
  });

  test('give the reason for a skip', () => {
    expect(named('skips')).toMatchObject([{ status: 'skipped', statusDetails: { message: 'not today' } }]);
    const [hook] = JSON.parse(run.read(fileOf(named('skipped by a hook')[0]))).steps[0].steps.slice(-1);
    const skipped = { status: 'skipped', statusDetails: { message: 'not on this stage' } };
    expect(hook).toMatchObject({ name: 'checks the stage', ...skipped, steps: [skipped] });
    const globals = fs.readdirSync(path.join(run.dir, folder)).filter((name) => name.endsWith('-globals.json'));
    expect(globals.map((name) => run.read(`${folder}/${name}`)).join()).not.toContain('skipped');
    expect(named('blocked')[0].statusDetails.message).toContain(awkward);
  });

  test('tell a failure, a tolerated one and a known issue apart', () => {
    expect(named('mostly #2')).toMatchObject([{ status: 'passed', labels: { tag: 'tolerated' } }]);
    expect(named(awkward)[0].labels).toMatchObject({ cause: expect.stringMatching(/^\w+$/), standing: 'new' });
    expect(named('exports')).toMatchObject([
      {
        status: 'skipped',
        statusDetails: { known: true, message: expect.stringMatching(/^Known issue .*SHOP-12.*export timed out/) },
        links: [{ type: 'issue', url: 'https://tracker.example/SHOP-12' }],
      },
    ]);
    expect(named('known bug')[0].status).toBe('passed');
  });

  test('have the evidence of a failure', () => {
    expect(named('evidence')[0].attachments).toMatchObject({
      screenshot: expect.stringMatching(/^.PNG/),
      'page-source': expect.stringContaining('<h1>Closed</h1>'),
    });
  });

  test('have our categories and environment beside those of the config', () => {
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
      ['exports', 'Known issues'],
      ['evidence', 'Timeouts'],
    ]);
    expect(run.read('test-output/allure-results/environment.properties')).toMatch(/Playwright=1\.\d+.*Stage=qa/s);
  });
});

test('a listed allure-playwright runs once, with its options and in its folder', async ({ runProject }) => {
  // Under `allure run`, which reads each result as it appears, the run is never marked as unfinished.
  const files = {
    'a.spec.ts': `import fs from 'node:fs'; import { test, expect } from '@playwright/test';
      test('one', () => expect(fs.existsSync('allure-results')).toBe(false));`,
  };
  const env = { ALLURE_CLI_ACTIVE_COMMAND: 'run' };
  const reporter = `{ reporter: [[require.resolve('allure-playwright'), { detail: false, globalLabels: { team: 'web' } }]] }`;
  const run = await runProject({
    env,
    files: { ...files, 'playwright.config.ts': config('{ allure: true }', reporter) },
  });
  expect(run.exitCode).toBe(0);
  expect(allureResults(run, 'allure-results')).toMatchObject([{ name: 'one', steps: [], labels: { team: 'web' } }]);
  expect(run.exists('allure-results/categories.json')).toBe(true);
  expect(run.exists('test-output/allure-results')).toBe(false);
});

test('without the option, a listed allure-playwright needs no install', async ({ runProject }) => {
  const files = {
    'playwright.config.ts': config('{}', `{ reporter: 'allure-playwright' }`),
    'a.spec.ts': spec(`test('a', () => {});`),
  };
  expect(allureResults(await runProject({ files }), 'allure-results').map(({ name }) => name)).toEqual(['a']);
});

test('on the command line, allure-playwright runs once, with a warning', async ({ runProject }) => {
  const files = { ...oneTest, 'playwright.config.ts': config('{ allure: true }') };
  const run = await runProject({ files }, ['--reporter=line,allure-playwright']);
  expect(run.output).toContain('Leave it out of --reporter');
  expect(allureResults(run, 'allure-results')).toHaveLength(1);
  expect(run.exists('test-output/allure-results')).toBe(false);
});

const killedOrNot = `
  import fs from 'node:fs';
  import { test, expect } from 'playwright-testng';
  test('in @allure.id=1', () => {});
  test('kills the run', async () => {
    const written = () => fs.readdirSync(process.env.RESULTS).map((name) => name.endsWith('-result.json') && fs.readFileSync(process.env.RESULTS + '/' + name));
    await expect.poll(() => written().join()).toContain('"name":"in"');
    process.kill(process.ppid, 'SIGKILL');
    process.exit();
  });`;
const verdicts = (run, dir) =>
  allureResults(run, dir)
    .map(({ name, status }) => `${name}: ${status}`)
    .sort();
const old = '{ "name": "old", "status": "passed" }';

test('a killed run leaves neither old results nor only passing ones, and --list changes nothing', async ({
  runProject,
}) => {
  const files = {
    'a.spec.ts': killedOrNot,
    [`${folder}/old-result.json`]: old,
    'playwright.config.ts': config('{ allure: true }'),
  };
  const listed = await runProject({ files }, ['--list']);
  expect(verdicts(listed, folder)).toEqual(['old: passed']);
  const killed = await listed.playwright(['test'], { env: { RESULTS: folder } });
  expect(verdicts(killed, folder)).toEqual(['The run did not finish: broken', 'in: passed']);
});

test('a chosen folder keeps old results, but not the mark of a run that is repeated, here by a test plan', async ({
  runProject,
}) => {
  const files = {
    'a.spec.ts': killedOrNot,
    'chosen/old-result.json': old,
    'plan.json': '{ "version": "1.0", "tests": [{ "id": "1" }] }',
    'playwright.config.ts': config(`{ allure: { resultsDir: 'chosen' } }`),
  };
  const killed = await runProject({ files, env: { RESULTS: 'chosen' } });
  expect(verdicts(killed, 'chosen')).toEqual(['The run did not finish: broken', 'in: passed', 'old: passed']);
  const planned = await killed.playwright(['test'], { env: { ALLURE_TESTPLAN_PATH: 'plan.json' } });
  expect(planned.outcomes).toEqual({ 'in @allure.id=1': 'expected' });
  expect(verdicts(planned, 'chosen')).toEqual(['in: passed', 'in: passed', 'old: passed']);
});

test('an attachment whose file is gone is named, and costs no result', async ({ runProject }) => {
  const run = await runProject({
    files: {
      'playwright.config.ts': config('{ allure: true }'),
      'a.spec.ts': spec(`import * as allure from 'allure-js-commons';
        test('a', async ({}, { attachments }) => {
          attachments.push({ name: 'video', path: 'gone.webm', contentType: 'video/webm' });
          attachments.push({ name: 'downloads', path: __dirname, contentType: 'application/zip' });
          await allure.globalAttachmentPath('server log', 'gone.log', 'text/plain');
        });`),
    },
  });
  const notes = fs.readdirSync(path.join(run.dir, folder)).filter((name) => name.endsWith('.txt'));
  expect([run.exitCode, ...notes.map((name) => run.read(`${folder}/${name}`)).sort()]).toEqual([
    0,
    'The file of "downloads" cannot be read: it is a folder',
    'The file of "server log" cannot be read: ENOENT',
    'The file of "video" cannot be read: ENOENT',
  ]);
});
