import fs from 'node:fs';
import path from 'node:path';
import { config, expect, spec, test } from '../support/project';
import { allureResults } from './reports-project';

// Each secret has LEAK in it. They come from a file of their own, as from a vault, and not from the spec's source.
const secrets = {
  listed: 'LEAK1 "listed"&ä',
  typed: "LEAK2 it's <typed>#",
  inPageOnly: 'LEAK3set',
  card: 'CARD-LEAK4',
  url: '/x?token=LEAK5',
  headers: { authorization: 'Bearer LEAK6abcdef', cookie: 'sid=LEAK7' },
};

const files = {
  'secrets.json': JSON.stringify(secrets),
  'playwright.config.ts': config(
    `{
      evidence: { redact: [require('./secrets.json').listed, /CARD-\\w+/] },
      listeners: [ng.htmlReport(), ng.xmlReport(), ng.textReport(), ng.markdownReport(), {
        onTestFailure: ({ error }) => record(error.message),
        onSuiteFinish: (suite) => void suite.errors.push({ name: 'Error', message: require('./secrets.json').card }),
      }],
      allure: { environmentInfo: { Card: require('./secrets.json').card } },
      history: true,
    }`,
    `{ reporter: [['blob'], ['json', { outputFile: 'report.json' }]] }`,
  ),
  'a.spec.ts': spec(`
    import fs from 'node:fs';
    import http from 'node:http';
    import * as allure from 'allure-js-commons';
    const { listed, typed, inPageOnly, card, url, headers } = require('./secrets.json');
    const all = [listed, typed, card, url, JSON.stringify(headers), encodeURIComponent(typed)].join(' | ');
    const fields = '<input type=password aria-label=First><input type=password aria-label=Second>';

    test('logs in', async ({ page }) => {
      await page.setContent(fields);
      await page.getByLabel('First').fill(typed);
    });
    test.each([{ card, cookie: headers.cookie }])('pays with {card}', () => {});
    test('skips', () => test.skip(true, all));
    test.describe(() => {
      test.afterEach(async ({}, info) => {
        await info.attach('in a hook', { body: all });
        throw new Error(all, { cause: new Error(all) });
      });
      const retryAnalyzer = () => ({ retry: () => ({ retry: false, reason: all }) });
      test('fails', { retryAnalyzer, description: all, annotation: { type: 'note', description: all } }, async ({ page, request }, info) => {
        await page.setContent(fields);
        await page.getByLabel('Second').evaluate((field, value) => void (field.value = value), inPageOnly);
        await page.getByLabel('First').fill(typed);
        await page.evaluate((text) => { document.title = text; document.body.append(text); console.log(text); }, all);
        ng.log(all);
        console.log(all);
        console.error(all);
        fs.writeFileSync(info.outputPath('server.log'), all);
        await test.step(all, () => info.attach('file', { path: info.outputPath('server.log') }));
        await info.attach(card, { body: JSON.stringify({ typed }), contentType: 'application/json' });
        await allure.parameter('own', all);
        await allure.link(url, all);
        await allure.step('own', (step) => step.parameter('Authorization', headers.authorization.slice(7)));
        await allure.globalAttachment('global', all, 'text/plain');
        await allure.globalAttachmentPath('global file', info.outputPath('server.log'), 'text/plain');

        const server = http.createServer((_, response) => response.writeHead(401, { 'set-cookie': headers.cookie }).end());
        await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve).unref());
        expect.soft(typed).toBe(typed.slice(0, 2));
        expect.soft(all + 'x'.repeat(100_000)).toBe('');
        await expect(await request.get('http://127.0.0.1:' + server.address().port + url, { headers })).toBeOK();
      });
    });`),
};

/** The files below the folders that hold a secret, each with the text around it. */
function leaks({ dir, read }, folders: RegExp) {
  const written = fs
    .readdirSync(dir, { recursive: true, encoding: 'utf8' })
    .filter((file) => folders.test(file) && fs.statSync(path.join(dir, file)).isFile());
  const found = written.flatMap(
    (file) =>
      read(file)
        .match(/.{0,60}LEAK\d.{0,20}/g)
        ?.map((text) => `${file}: ${text}`) ?? [],
  );
  return { names: written.map((file) => path.basename(file)), found };
}

/** Replaces the run's reports and history with those of a merge of its blob. */
async function mergeAnew(run) {
  for (const folder of ['test-output', 'test-history']) fs.rmSync(path.join(run.dir, folder), { recursive: true });
  await run.playwright(['merge-reports', '--config=playwright.config.ts', '--reporter=dot', 'blob-report']);
}

test('no file that we write holds a secret, after a run or a merge, and listeners get the real error', async ({
  runProject,
}) => {
  const run = await runProject({ files });
  expect(run.outcomes).toMatchObject({ 'logs in': 'expected', fails: 'unexpected' });
  expect(run.events.join()).toContain(secrets.typed);
  const reports = ['report.html', 'testng-results.xml', 'results.txt', 'summary.md', 'environment.properties'];
  const live = leaks(run, /^test-(output|history)|evidence/);
  expect(live.names).toEqual(expect.arrayContaining([...reports, 'page-source.txt', 'network-log.txt']));
  expect.soft(live.found).toEqual([]);

  const failed = allureResults(run).find(({ name }) => name === 'fails');
  expect(failed.attachments).toMatchObject({ '***': '{"typed":"***"}', file: expect.stringMatching(/^\*\*\* \| /) });
  expect(Object.keys(failed.attachments)).toEqual(expect.arrayContaining(['stdout', 'log', 'error-context']));
  expect(live.names).toContainEqual(expect.stringMatching(/-attachment\.log$/));
  expect(failed.statusDetails.trace).toContain('cookie: ***');
  expect(failed.statusDetails.trace).toContain('… (cut)');
  // Playwright's JSON report did not have this one, and gains nothing from us.
  const bodies = run.test('fails').results[0].attachments.map(({ body = '' }) => Buffer.from(body, 'base64'));
  expect(run.read('report.json') + bodies.join()).not.toContain(secrets.inPageOnly);

  await mergeAnew(run);
  const merged = leaks(run, /^test-(output|history)/);
  expect(merged.names).toEqual(expect.arrayContaining(reports));
  expect(merged.found).toEqual([]);
});

test("variables and what Playwright's own test types are masked, in a merge without those variables too", async ({
  runProject,
}) => {
  const files = {
    'playwright.config.ts': config(
      `{
        evidence: { redact: process.env.IBAN ?? [] },
        listeners: [ng.htmlReport(), ng.xmlReport(), ng.markdownReport()],
        allure: true,
        history: true,
      }`,
      `{ reporter: [['blob'], ['json', { outputFile: 'report.json' }]], globalSetup: './sign-in.cjs' }`,
    ),
    'sign-in.cjs': `module.exports = () => void (process.env.API_TOKEN = 'LEAK' + '4-from-set-up');`,
    'admin/admin.spec.ts': `
      import http from 'node:http';
      import { expect, test } from '@playwright/test';
      const leak = (number) => 'LEAK' + number;
      test('admin signs in', async ({ page, request }) => {
        await page.setContent('<label>Password <input type=password></label><input id=x type=password>');
        for (const text of ['test', 'admin', 'playwright', leak(1)]) await page.getByLabel('Password').fill(text);
        await page.locator('#x').fill(process.env.SHOP_PASSWORD);
        expect.soft([process.env.IBAN, process.env.API_TOKEN]).toEqual([]);

        const body = { access_token: leak(5), user: { pass: leak(6) }, role: 'guest' };
        const server = http.createServer((_, response) => response.writeHead(403).end(JSON.stringify(body)));
        await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve).unref());
        const url = 'http://127.0.0.1:' + server.address().port + '/?sortKey=name';
        const response = await request.get(url, { headers: { 'Private-Token': leak(7) } });
        expect.soft(await response.json()).toEqual({ role: 'owner' });
        await expect(response).toBeOK();
      });`,
  };
  const run = await runProject({ files, env: { SHOP_PASSWORD: 'LEAK2-typed', IBAN: 'LEAK3' } });
  expect(new Set(run.errorOf('admin signs in').match(/LEAK\d/g)).size).toBe(5);

  const expectMasked = () => {
    expect(leaks(run, /^test-(output|history)/).found).toEqual([]);
    expect(run.read('test-output/summary.md')).toContain('admin/admin.spec.ts › admin signs in');
    expect(run.read('test-output/summary.md')).toContain('npx playwright test --test-list test-output/failed.txt');
    expect(run.read('test-output/testng-results.xml')).toMatch(/class name="admin.admin"[^]*"guest"[^]*\?sortKey=name/);
    const allure = fs
      .readdirSync(path.join(run.dir, 'test-output/allure-results'))
      .find((name) => /-result/.test(name));
    const { steps, labels, titlePath } = JSON.parse(run.read(`test-output/allure-results/${allure}`));
    expect(JSON.stringify(steps).match(/Fill \\"\*{3}\\"/g)).toHaveLength(5);
    expect(JSON.stringify([labels, titlePath])).not.toContain('***');
  };
  expectMasked();
  await mergeAnew(run);
  expectMasked();
});

test("what a set-up project or a worker sets, and the config's secrets, are masked, and the bundles' texts are not", async ({
  runProject,
}) => {
  const leak = `const leak = (number) => 'LEAK' + number + '-x';`;
  const files = {
    'playwright.config.ts': config(
      `{ listeners: [ng.htmlReport(), ng.xmlReport(), ng.textReport()], allure: true, history: true }`,
      `{
        reporter: 'blob',
        use: { httpCredentials: { username: 'ada', password: process.env.LOGIN ?? '' } },
        projects: [{ name: 'setup', testMatch: 'auth.setup.ts' }, { name: 'api', dependencies: ['setup'] }],
      }`,
    ),
    'locales/en.json': JSON.stringify({ tooShort: 'Choose a longer one' }),
    'auth.setup.ts': `import { test } from '@playwright/test'; ${leak}
      test('signs in', () => void (process.env.ACCESS_TOKEN = leak(1)));`,
    'a.spec.ts': `import { test } from '@playwright/test'; ${leak}
      test('plain', () => { throw new Error('Refused: ' + [leak(1), leak(2)]); });`,
    'b.spec.ts': spec(`${leak}
      test.afterEach(() => void delete process.env.REFRESH_TOKEN);
      test('ours', () => {
        process.env.REFRESH_TOKEN = leak(3);
        throw new Error('Refused: ' + leak(3) + JSON.stringify({ password: 'Choose a ' + 'longer one' }));
      });`),
  };
  const run = await runProject({ files, env: { LOGIN: 'LEAK2-x' } });
  const expectMasked = () => {
    expect(leaks(run, /^test-(output|history)/).found).toEqual([]);
    expect(run.read('test-output/results.txt')).toContain('Refused: ***,***');
    expect(run.read('test-output/results.txt')).toContain('Refused: ***{"password":"Choose a longer one"}');
  };
  expectMasked();
  await mergeAnew(run);
  expectMasked();
});

test("a variable that Playwright's own test sets is masked in the reports that are written at the end", async ({
  runProject,
}) => {
  const files = {
    'playwright.config.ts': config(`{ listeners: [ng.xmlReport()], history: true }`),
    'a.spec.ts': `import { test } from '@playwright/test';
      test('signs in', () => { throw new Error('Refused: ' + (process.env.ACCESS_TOKEN = 'LEAK' + '1-x')); });`,
  };
  const run = await runProject({ files });
  expect(run.read('test-output/testng-results.xml')).toContain('Refused: ***');
  expect(leaks(run, /^test-(output|history)/).found).toEqual([]);
});
