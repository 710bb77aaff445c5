import fs from 'node:fs';
import http from 'node:http';
import path from 'node:path';
import { text as bodyOf } from 'node:stream/consumers';
import { config, expect, packageCli, spec, test } from '../support/project';

const bundles = {
  'locales/en.json': JSON.stringify({
    pay: 'Pay now',
    save: 'Save the list',
    tab: 'File Versioning',
    sum: '=Sum of all',
    spare: 'Never shown',
  }),
  'locales/de.json': JSON.stringify({ pay: 'Jetzt bezahlen', save: 'Liste speichern' }),
  'locales/fr.json': JSON.stringify({ pay: 'Payer maintenant' }),
};

const listener = `{ generateReport: ({ localization, audit, errors }) => record({
  findings: localization.findings.map(({ locale, fault, level, text, accepted }) => [locale, fault, level, text, accepted].join(' ')),
  notShown: audit?.notShown, errors: errors.map(({ message }) => message) }) }`;

const configWith = (localization, playwright = `{ use: { locale: 'de' } }`, prelude = '') =>
  config(
    `{ localization: ${localization}, messages: { dir: 'locales', library: 'i18next', fallbackLocale: 'en' },
      listeners: [${listener}, ng.consoleLog(), ng.htmlReport(), ng.markdownReport()] }`,
    playwright,
    prelude,
  );

const entriesIn = (run) => JSON.parse(run.read('accepted.json')).pages.map((entry) => Object.values(entry).join(' '));

test('accept writes what the last run found, and removes only what it checked', async ({ runProject }) => {
  const pages = [
    { locale: 'de', fault: 'hardCoded', text: 'Of a rule that is off' },
    { locale: 'de', fault: 'untranslated', key: 'spare' },
    { locale: 'fr', fault: 'untranslated', key: 'save' },
  ];
  const before = JSON.stringify({ format: 'playwright-testng baseline', version: 1, pages, bundles: [] });
  const none = await runProject({
    command: [packageCli, 'accept'],
    files: {
      ...bundles,
      'accepted.json': before,
      'playwright.config.ts': configWith(`{ audit: 'fail', baseline: 'accepted.json' }`),
      'a.spec.ts': spec(`test('a', async ({ page }) => {
        await page.setContent('<p>Jetzt bezahlen<p>Save the list<p>' + (process.env.TAB ?? 'File versioning (<code>x</code>)'));
        if (process.env.HANGS) await (console.log('waiting'), page.waitForTimeout(20_000));
      });`),
    },
  });
  const accept = () => none.node([packageCli, 'accept']);
  expect([none.exitCode, none.output]).toEqual([2, expect.stringContaining('There is no finished run to accept')]);

  const first = await none.playwright(['test']);
  expect(first.exitCode).toBe(1);
  for (const report of [first.output, first.read('test-output/report.html'), first.read('test-output/summary.md')]) {
    expect(report).toContain('npx playwright-testng accept');
  }
  const accepted = await accept();
  expect([accepted.exitCode, entriesIn(accepted)]).toEqual([
    0,
    [
      'de hardCoded Of a rule that is off',
      'de untranslated save translation not shown',
      'de untranslated tab no translation, shown as: File versioning (',
      'fr untranslated save',
    ],
  ]);
  expect(accepted.output).toMatch(/^\+ .*"save".*\n\+ .*"tab".*\n- .*"spare".*\naccepted.json: 2 added, 1 removed.\n$/);

  // The same two keys now have other faults.
  fs.writeFileSync(path.join(first.dir, 'locales/de.json'), JSON.stringify({ pay: 'Jetzt bezahlen' }));
  const worse = await first.playwright(['test'], { env: { TAB: 'File Versioning' } });
  expect([worse.exitCode, worse.events[0].findings]).toEqual([
    1,
    ['de untranslated fail File Versioning false', 'de untranslated fail Save the list false'],
  ]);

  const written = worse.read('accepted.json');
  await first.playwright(['test'], { env: { HANGS: '1' }, interruptOn: 'waiting' });
  const refused = await accept();
  expect([refused.exitCode, refused.read('accepted.json')]).toEqual([2, written]);
  expect(refused.output).toContain('The last run was interrupted');
});

test('accept takes the findings of a merge, and removes entries only if that has every shard', async ({
  runProject,
}) => {
  const pages = [{ locale: 'de', fault: 'untranslated', key: 'spare' }];
  const blob = (number) => ({ env: { PLAYWRIGHT_BLOB_OUTPUT_FILE: `blobs/${number}.zip` } });
  const files = {
    ...bundles,
    'accepted.json': JSON.stringify({ format: 'playwright-testng baseline', version: 2, pages, bundles: [] }),
    'playwright.config.ts': configWith(`{ audit: 'fail', baseline: 'accepted.json' }`),
    'a.spec.ts': spec(`test('a', ({ page }) => page.setContent('<p>Jetzt bezahlen<p>File Versioning'));`),
    'b.spec.ts': spec(`test('api', () => {});`),
  };
  const run = await runProject({ files, ...blob(1) }, ['--shard=1/2', '--reporter=blob']);
  const mergeAndAccept = async () => {
    await run.node([packageCli, 'merge', 'blobs', '--reporter=null']);
    return entriesIn(await run.node([packageCli, 'accept']));
  };
  expect(await mergeAndAccept()).toEqual(['de untranslated spare', 'de untranslated tab no translation']);
  await run.playwright(['test', '--shard=2/2', '--reporter=blob'], blob(2));
  expect(await mergeAndAccept()).toEqual(['de untranslated tab no translation']);
});

test('rules have levels, a call keeps its options to itself, and the report filters and saves', async ({
  runProject,
  page,
}) => {
  const localization = `{ audit: 'fail', sources: 'app', baseline: 'accepted.json', rules: { key: 'off', untranslated: 'report' } }`;
  const pages = [{ locale: 'de', fault: 'untranslated', key: 'sum', detail: 'no translation' }];
  const run = await runProject({
    files: {
      ...bundles,
      'accepted.json': JSON.stringify({ format: 'playwright-testng baseline', version: 2, pages, bundles: [] }),
      'app/cart.html': '<!-- Our best customer -->\n<p>Free delivery\n  in town</p>',
      'app/vendor.min.js': `'Our best customer'`,
      'playwright.config.ts': configWith(
        localization,
        `{ projects: ['de', 'fr'].map((locale) => ({ name: locale, use: { locale } })) }`,
      ),
      'a.spec.ts': spec(`test('a', async ({ page, messages }) => {
        await page.setContent('<p>' + messages.text('pay') + '<p>=Sum of all<p>spare<p>Free delivery in town<p>Our best customer');
        await expect(page).toBeLocalized();
        await expect(expect(page).toBeLocalized({ hardCoded: true, timeout: 1 })).rejects.toThrow('"Our best customer"');
      });`),
    },
  });
  const [{ findings, notShown }] = run.events;
  expect([run.exitCode, findings]).toEqual([
    0,
    [
      'de hardCoded report Free delivery in town false',
      'fr hardCoded report Free delivery in town false',
      'fr untranslated report =Sum of all false',
      'de untranslated report =Sum of all true',
    ],
  ]);
  expect(notShown).toEqual({ de: ['save', 'tab'], fr: ['save', 'tab'] });
  expect(run.output).toMatch(/but in app.cart.html:2\./);
  expect(run.output).toContain('The sources (1 file read, 1 skipped');

  await page.goto(`file://${path.join(run.dir, 'test-output/report.html')}`);
  const cards = page.getByRole('article');
  await expect(page.getByRole('region', { name: 'no test has shown' })).toContainText('de, fr: 2 messagessave');
  await page.getByLabel('Rule', { exact: true }).selectOption('untranslated');
  await expect(cards).toHaveText([
    /fr =Sum of all.*A translator must add the translation in locales.fr\.json.*'=Sum of all'/s,
  ]);
  await page.getByLabel('New or accepted').selectOption('accepted');
  await expect(cards).toHaveText([/^de =Sum of all/]);
  await expect(cards.getByRole('img')).toBeVisible();
  const [download] = await Promise.all([page.waitForEvent('download'), page.getByText('Save as CSV').click()]);
  const rows = fs.readFileSync(await download.path(), 'utf8').split('\r\n');
  expect(rows).toEqual([
    expect.stringMatching(/^\ufeff"Language","Rule"/),
    expect.stringContaining(
      `"de","untranslated","accepted","'=Sum of all","sum","locales/de.json","Untranslated: ""=Sum`,
    ),
    '',
  ]);
  await page.getByLabel('Language').selectOption('fr');
  await expect(cards).toHaveCount(0);
});

test('a language that never took effect is one error, also if the tests fail', async ({ runProject }) => {
  const run = await runProject({
    files: {
      ...bundles,
      'playwright.config.ts': configWith(
        `{ audit: 'fail', baseline: 'accepted.json' }`,
        `{ projects: ['en', 'de', 'fr'].map((locale) => ({ name: locale, use: { locale } })) }`,
      ),
      'a.spec.ts': spec(`test('a', async ({ page, locale }) => {
        await page.setContent('<p>Pay now<p>Save the list<p>File Versioning');
        expect(locale).not.toBe('fr');
      });`),
    },
  });
  expect(run.events[0].errors).toEqual([
    expect.stringMatching(
      /^The language de never took effect: .* in en, such as "Pay now".*\nThe language fr .*\n.*local storage, a cookie/,
    ),
  ]);
  expect(run.output).not.toContain('Untranslated');
  const accepted = await run.node([packageCli, 'accept']);
  expect([accepted.exitCode, accepted.exists('accepted.json')]).toEqual([1, false]);
});

test('with writtenIn and no audit, a suite does not pass in German on English pages', async ({ runProject }) => {
  const run = await runProject({
    files: {
      ...bundles,
      'playwright.config.ts': configWith(
        `{ writtenIn: 'en' }`,
        `{ projects: ['de', 'fr'].map((locale) => ({ name: locale, use: { locale } })) }`,
      ),
      'a.spec.ts': spec(`test('a', async ({ page, locale }) => {
        await page.setContent('<p>spare<p>' + (locale === 'fr' ? 'Payer maintenant' : 'Pay now'));
        await expect(page.getByText('Pay now')).toBeVisible();
      });`),
    },
  });
  expect([run.exitCode, run.events]).toEqual([
    1,
    [{ findings: [], errors: [expect.stringMatching(/^The language de never took effect.*\nPlaywright/)] }],
  ]);
});

test("a spec with Playwright's own test fails the gate if it shows a page, and a rule that cannot run is an error", async ({
  runProject,
}) => {
  const own = (body) => `import { test } from '@playwright/test'; ${body}`;
  const run = await runProject({
    files: {
      ...bundles,
      'playwright.config.ts': configWith(`{ audit: 'fail', rules: { hardCoded: process.env.LEVEL } }`),
      'api.spec.ts': own(`test('api', () => {});`),
      'content.spec.ts': own(`test('content', ({ page }) => page.setContent('<p>Pay now'));`),
      'goto.spec.ts': own(
        `test.beforeEach(({ page }) => page.goto('data:text/html,Pay now')); test('goto', () => {});`,
      ),
    },
  });
  expect([run.exitCode, run.events[0].errors[0].split('\n').slice(1)]).toEqual([
    1,
    ['content', 'goto'].map((name) =>
      expect.stringMatching(`^  ${name}.spec.ts: .* Import "test" from playwright-testng.$`),
    ),
  ]);
  const refused = await run.playwright(['test'], { env: { LEVEL: 'fail' } });
  expect([refused.exitCode, refused.output]).toEqual([
    1,
    expect.stringContaining('"hardCoded" needs "localization.sources"'),
  ]);
});

test('an unfiltered run that reads no page fails', async ({ runProject }) => {
  const files = {
    ...bundles,
    'playwright.config.ts': configWith(`{ audit: 'fail' }`),
    'a.spec.ts': spec(`test('api', () => {});`),
  };
  const run = await runProject({ files });
  expect([run.exitCode, run.events[0].errors]).toEqual([1, [expect.stringContaining('read no page')]]);
});

/** A shop that ignores the browser's language, and has a page for each other way to choose one. */
function shop() {
  const [texts, accounts] = [{ en: 'Pay now', de: 'Jetzt bezahlen' }, {}];
  return http.createServer(async (request, response) => {
    const cookies = Object.fromEntries((request.headers.cookie ?? '').split('; ').map((one) => one.split('=')));
    const data = JSON.parse((await bodyOf(request)) || '{}');
    if (data.user) response.setHeader('set-cookie', `user=${data.user}; Path=/`);
    if (data.language) accounts[cookies.user] = data.language;
    const language = { '/cookie': cookies.language, '/account': accounts[cookies.user], '/de/cart': 'de' }[request.url];
    const script = `<script>document.write(${JSON.stringify(texts)}[localStorage.i18nextLng ?? 'en'])</script>`;
    response.setHeader('content-type', 'text/html');
    response.end(`<html lang="${language ?? ''}"><p>${request.url === '/storage' ? script : texts[language ?? 'en']}`);
  });
}

test("the manual's recipes set the language", async ({ runProject }) => {
  const server = shop();
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const site = `http://127.0.0.1:${server.address().port}`;
  const manual = fs.readFileSync(path.join(__dirname, '../../docs/localization-audit.md'), 'utf8');
  const recipes = manual.slice(manual.indexOf('### From local storage')).replaceAll('http://localhost:3000', site);
  const [storage, cookie, url, account, signIn] = [...recipes.matchAll(/^```ts\n([^]*?)^```/gm)].map(
    ([, code]) => code,
  );
  const visits = (from, address) => `import { test } from '${from}'; import { expect } from 'playwright-testng';
    test('${address}', async ({ page }) => { await page.goto('${address}'); await expect(page.locator('p')).toContainText('Jetzt'); });`;
  const projects = `[
    { name: 'fixtures', testMatch: /(storage|cookie).spec/, use: { locale: 'de' } },
    { ...url.projects[1], name: 'url', testMatch: 'url.spec.ts' },
    ...account.projects.slice(2).map((project) => ({ testMatch: 'account.spec.ts', ...project })),
  ]`;
  const run = await runProject({
    files: {
      ...bundles,
      ...{
        'storage.ts': storage,
        'cookie.ts': cookie,
        'url.ts': url,
        'account.ts': account,
        'sign-in.setup.ts': signIn,
      },
      'storage.spec.ts': visits('./storage', '/storage'),
      'cookie.spec.ts': visits('./cookie', '/cookie'),
      'url.spec.ts': visits('playwright-testng', 'cart'),
      'account.spec.ts': visits('playwright-testng', '/account'),
      'playwright.config.ts': configWith(
        `{ audit: 'fail' }`,
        `{ use: account.use, projects: ${projects} }`,
        `import account from './account'; import url from './url';`,
      ),
    },
  }).finally(() => server.close().closeAllConnections());
  expect([run.exitCode, Object.keys(run.outcomes).sort()]).toEqual([
    0,
    ['/account', '/cookie', '/storage', 'cart', 'signs in'],
  ]);
});
