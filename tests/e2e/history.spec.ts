import fs from 'node:fs';
import path from 'node:path';
import { home, root } from '../support/install-build';
import { config, createProject, expect, playwrightMinor, spec } from '../support/project';
import { test } from '../support/site';

const cli = path.join(home, 'node_modules/playwright-testng/dist/cli.js');

/** Records each test as "attempts, the standing of its last failure, earlier outcomes", and the causes. */
const listener = `{
  generateReport({ passed, failed, causes }) {
    const describe = ({ name, retry, standing, previousAttempts, history }) =>
      [name, [retry + 1, standing ?? previousAttempts.at(-1)?.standing, history?.map(({ outcome }) => outcome)].join(' ').trim()];
    record({
      tests: Object.fromEntries([...passed, ...failed].map(describe)),
      causes: causes.map(({ results, ...cause }) => ({ ...cause, size: results.length })),
    });
  },
}`;

test('a second run spends its retries by the first, and its shards and their merge count once', async ({
  runProject,
}) => {
  const options = `{ history: true, retry: { analyzer: ng.smartRetry() }, evidence: { redact: ['hunter2'] }, listeners: [ng.consoleLog(), ${listener}] }`;
  const first = await runProject({
    files: {
      'playwright.config.ts': config(options),
      'cart.ts': `export function pay() {\n  throw new Error('Card hunter2 declined at port ' + process.pid);\n}`,
      'a.spec.ts': spec(`import { pay } from './cart';
        test('card', () => pay());
        test('gift', () => pay());
        test('invoice', () => pay());`),
      'b.spec.ts': spec(`
        test('flaky', ({}, { retry }) => expect(retry >= (process.env.LATER ? 3 : 1)).toBe(true));
        test('steady', ({}, { retry }) => expect(retry > 0 || !process.env.LATER).toBe(true));
        test.skip('skipped', () => {});`),
    },
  });
  const [{ tests, causes }] = first.events;
  expect(tests).toEqual({ card: '3 new', gift: '3 new', invoice: '1 new', flaky: '2 new', steady: '1' });
  expect(causes).toMatchObject([{ size: 3, standing: 'new', headline: expect.stringMatching(/^Card \S+ declined/) }]);
  const folder = path.join(first.dir, 'test-history');
  const files = fs.readdirSync(folder);
  expect(first.read(path.join(folder, files[0]))).not.toContain('hunter2');

  fs.writeFileSync(path.join(first.dir, 'cart.ts'), `// An edit above the line.\n${first.read('cart.ts')}`);
  const shard = (number) =>
    first.playwright(['test', `--shard=${number}/2`, '--reporter=blob'], {
      env: { LATER: '1', PLAYWRIGHT_BLOB_OUTPUT_FILE: `blobs/${number}.zip` },
    });
  const shards = [await shard(1), await shard(2)];
  const expected = {
    card: '1 stillFailing failed',
    gift: '1 stillFailing failed',
    invoice: '1 stillFailing failed',
    flaky: '4 knownFlaky flaky',
    steady: '2 new passed',
  };
  expect(shards.map(({ exitCode }) => exitCode)).toEqual([1, 0]);
  expect({ ...shards[0].events[0].tests, ...shards[1].events[0].tests }).toEqual(expected);

  const merged = await first.playwright(['merge-reports', '--config=playwright.config.ts', 'blobs']);
  expect(merged.events).toMatchObject([{ tests: expected, causes: [{ id: causes[0].id, standing: 'stillFailing' }] }]);
  expect(shards[1].output).toMatch(/steady.*has become flaky/);

  // The command loads the config with --list, which records nothing.
  const recorded = fs.readdirSync(folder);
  const { flaky, failing } = JSON.parse((await first.node([cli, 'history', '--json'])).output);
  expect(fs.readdirSync(folder)).toEqual(recorded);
  expect(flaky).toMatchObject([
    { titlePath: ['b.spec.ts', 'flaky'], runs: 2, rate: 1 },
    { titlePath: ['b.spec.ts', 'steady'], runs: 2, rate: 0.5 },
  ]);
  expect(flaky[0].causes[0].id).not.toBe(flaky[1].causes[0].id);
  expect(failing).toMatchObject(Array(3).fill({ failedRuns: 2, causes: [{ id: causes[0].id }] }));

  const { output } = await first.node([cli, 'history', 'test-history']);
  expect(output).toMatch(
    /b\.spec\.ts › steady\n +50% flaky \(1 of 2 runs\), [\d.]+ s lost to retries\n +1 run: assertion/,
  );
  expect(output).toMatch(/a\.spec\.ts › gift\n +failing for 2 runs, since \d{4}-/);
  expect(await first.node([cli, 'history', 'typo'])).toMatchObject({
    exitCode: 2,
    output: expect.stringContaining('There is no folder'),
  });
});

test('a merge takes a rerun for the same run only on the same commit, in its own environment', async () => {
  const project = createProject({
    'playwright.config.ts': config(
      `{ history: { record: !process.env.TAG } }`,
      `{ tag: process.env.TAG, reporter: 'blob' }`,
    ),
    'a.spec.ts': spec(`test('a', () => expect(process.env.MENDED).toBe('yes'));`),
  });
  for (const [TAG, commit] of Object.entries({ '@same': 'first', '@other': 'second' })) {
    const env = (name, GITHUB_SHA) => ({ TAG, GITHUB_SHA, PLAYWRIGHT_BLOB_OUTPUT_FILE: `blobs/${TAG}-${name}.zip` });
    await project.playwright(['test'], { env: env('run', 'first') });
    await project.playwright(['test', '--test-list=test-output/failed.txt'], {
      env: { ...env('rerun', commit), MENDED: 'yes' },
    });
  }
  const merged = await project.playwright(
    ['merge-reports', '--config=playwright.config.ts', '--reporter=dot', 'blobs'],
    {
      env: { CI: '1' },
    },
  );
  expect(
    JSON.parse((await project.node([cli, 'history', 'test-history', '--json'])).output),
    merged.output,
  ).toMatchObject({
    tests: 2,
    flaky: [{ environment: 'playwright.config.ts @same', runs: 1 }],
    failing: [],
  });
});

test("the manual's burn-in repeats only the files with new tests, and records nothing", async ({ runProject }) => {
  test.skip(playwrightMinor < 62, 'intercept needs Playwright 1.62');
  const manual = fs.readFileSync(path.join(root, 'docs/history.md'), 'utf8');
  const [, recipe, command] = /```ts\n([^`]*BURN_IN[^`]*)```\s+```sh\nBURN_IN=1 npx playwright (.*)/.exec(manual);
  const first = await runProject({
    files: {
      'playwright.config.ts': recipe,
      'a.spec.ts': spec(`test.describe.configure({ mode: 'serial' }); test('old', () => record('old'));`),
      'b.spec.ts': spec(`test('other', () => record('other'));`),
    },
  });
  const burnIn = () => first.playwright([...command.split(' '), '--workers=1'], { env: { BURN_IN: '1' } });
  expect(await burnIn()).toMatchObject({ exitCode: 0, events: [] });

  const added = `test('new', ({}, { repeatEachIndex }) => { record('new'); expect(repeatEachIndex).not.toBe(9); });`;
  fs.appendFileSync(path.join(first.dir, 'a.spec.ts'), added);
  const recorded = fs.readdirSync(path.join(first.dir, 'test-history'));
  expect(await burnIn()).toMatchObject({ exitCode: 1, events: Array(10).fill(['old', 'new']).flat() });
  expect(fs.readdirSync(path.join(first.dir, 'test-history'))).toEqual(recorded);
});

test('an outage is a standing without history and without an analyzer', async ({ runProject, site }) => {
  const run = await runProject({
    env: site,
    files: {
      'playwright.config.ts': config(`{ listeners: [${listener}] }`),
      'a.spec.ts': spec(`for (const name of 'abcd') test(name, () => fetch(process.env.DOWN + '/' + name));`),
    },
  });
  expect(run.events[0].tests).toEqual({ a: '1', b: '1', c: '1', d: '1 outage' });
  expect(run.events[0].causes).toMatchObject([{ size: 4, failureKind: 'network', standing: 'outage' }]);
  expect(run.exists('test-history')).toBe(false);
});
