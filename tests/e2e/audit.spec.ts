import fs from 'node:fs';
import path from 'node:path';
import { config, expect, packageCli, spec, test } from '../support/project';

const names = 'start goto click late enter popup closed frame menu below end route'.split(' ');
const bundles = {
  'locales/en.json': JSON.stringify(
    {
      ...Object.fromEntries([...names, 'hidden', 'foreign'].map((name) => [name, `Text of ${name}`])),
      ...{ pay: 'Pay now', hi: 'Hello {{name}}', tag: 'Use <img src=x onerror=alert(1)> & more' },
    },
    null,
    1,
  ),
  'locales/de.json': JSON.stringify({ pay: 'Jetzt bezahlen', hi: 'Hallo {{name}}' }),
};

/** Serves `pages` by path, on any host. */
const serving = (pages) => `
  const pages = ${JSON.stringify(pages)};
  test.beforeEach(({ context }) => context.route('**/*', async (route) => {
    const name = new URL(route.request().url()).pathname.slice(1);
    if (name === 'bundle') await new Promise((resolve) => setTimeout(resolve, 1200));
    await route.fulfill({ contentType: 'text/html; charset=utf-8', body: pages[name] ?? '' });
  }));`;

const listener = `{ generateReport({ localization: { findings, seen }, audit, baseline }) {
  const names = (results) => results.map(({ name }) => name).sort();
  record({
    findings: findings.map((f) => ({ ...f, results: names(f.results), picture: f.picture?.box })),
    unread: audit?.unread.map(({ url, reason, results }) => [url, reason, ...names(results)]),
    seen, pages: audit?.pages, baseline,
  });
} }`;

function configWith(localization, more = '') {
  const use = `{ locale: 'de', baseURL: 'http://shop.localhost/' }`;
  const reports = 'ng.consoleLog(), ng.htmlReport(), ng.markdownReport(), ng.xmlReport()';
  return config(
    `{ localization: ${localization}, messages: { dir: 'locales', fallbackLocale: 'en' }, listeners: [${listener}, ${reports}], ${more} }`,
    `{ use: ${use} }`,
  );
}

const keysOf = ({ findings }) => findings.map(({ key, text }) => key ?? text).sort();

test('the audit reads every page that a test leaves, and changes nothing of the test', async ({ runProject, page }) => {
  const pages = {
    goto: '<p>Text of goto',
    click: '<p>Text of click</p><a href=late>Jetzt bezahlen</a>',
    late: `<script>setTimeout(() => { document.write('<form action=enter><button id=go disabled>Weiter</button></form>'); setTimeout(() => { go.disabled = false; go.after('Text of late'); }, 300); }, 300)</script>`,
    enter: '<p>Text of enter<form action=end><input name=q></form>',
    end: '<p>Text of end<p>Text of goto',
    opener: '<a target=_blank href=popup>Jetzt bezahlen</a>',
    popup: '<p>Text of popup',
    closed: '<p>Text of closed',
    frames:
      '<p>Jetzt bezahlen<iframe src=frame></iframe><iframe hidden src=hidden></iframe><p translate=no><iframe src=hidden></iframe></p><iframe src=//ads.localhost/foreign></iframe>',
    frame: '<p>Text of frame',
    hidden: '<p>Text of hidden',
    foreign: '<p>Text of foreign',
    menu: `<button onclick="menu.hidden = false">Menü</button><script>onresize = () => document.body.hidden = true</script>
      <p id=menu hidden onclick="this.hidden = true; history.pushState(0, '', 'route'); this.after('Text of route')">Text of menu</p>
      <p style="margin-top: 3000px">Text of below`,
    flash: `<p id=p>Pay now</p><a href=fetches>Weiter</a><script>setTimeout(() => p.innerText = 'Jetzt bezahlen', 60_000)</script>`,
    fetches: `<p id=p>Pay now</p><script>fetch('bundle').then(() => p.innerText = 'Jetzt bezahlen')</script>`,
    redirects: `<p>Jetzt bezahlen<script>onload = () => location = 'dialog'</script>`,
    dialog: `<button onclick="confirm('?')">Jetzt bezahlen</button>`,
    tag: '<p>Use &lt;img src=x onerror=alert(1)> &amp; more<p>??? {{secret}} hunter2-hunter2<p>Hallo {{name}}',
  };
  const run = await runProject({
    env: { SHOP_PASSWORD: 'hunter2-hunter2' },
    files: {
      ...bundles,
      'playwright.config.ts': configWith(`{ audit: 'report' }`),
      'a.spec.ts': spec(`${serving(pages)}
        test('walks', async ({ page }) => {
          await page.goto('goto');
          await page.goto('click');
          await page.getByRole('link').click();
          await page.getByText('Weiter').click();
          await page.getByRole('textbox').press('Enter');
          await page.waitForURL(/end/);
        });
        test('opens', async ({ page, context }) => {
          await page.goto('opener');
          await Promise.all([page.waitForEvent('popup'), page.getByRole('link').click()]);
          const other = await context.newPage();
          await other.goto('closed');
          await other.close();
          await page.goto('frames');
        });
        test('routes', async ({ page }) => {
          await page.goto('menu');
          await page.getByRole('button').click();
          await page.locator('#menu').click();
          await page.goto('goto');
        });
        test('flashes', async ({ page }) => {
          await page.goto('flash');
          await page.getByRole('link').click();
          await page.waitForURL(/fetches/);
        });
        test('is stopped', async ({ page }) => {
          await page.goto('redirects', { waitUntil: 'commit' });
          await page.waitForURL(/dialog/);
          const asked = page.waitForEvent('dialog');
          page.getByRole('button').click().catch(() => {});
          await asked;
        });
        test('has odd texts', ({ page }) => page.goto('tag'));
        test.describe(() => {
          test.use({ messageLocale: 'en' });
          test('follows messageLocale', ({ page }) => page.setContent('<p>Text of start<p>Hello {{name}}'));
        });
        test('fails', async ({ page }) => {
          await page.goto('frame');
          await page.getByText('absent').click({ timeout: 300 });
        });`),
    },
  });
  const [told] = run.events;
  const unfilled = '??? {{secret}} ***';
  expect(keysOf(told)).toEqual([...names.slice(1), 'hi', 'hi', 'tag', unfilled].sort());
  const finding = (key) => told.findings.find((each) => each.key === key);
  expect(finding('goto')).toMatchObject({
    ...{ locale: 'de', fault: 'untranslated', text: 'Text of goto', accepted: false, results: ['routes', 'walks'] },
    ...{ file: path.join(run.dir, 'locales/en.json'), line: 3 },
  });
  // These two appear while an action is waiting, and it may take them away before their picture is taken.
  const unpictured = told.findings.filter(({ picture }) => !picture).map(({ key }) => key);
  expect(['late', 'enter']).toEqual(expect.arrayContaining(unpictured));
  expect(told.seen).toEqual([
    { locale: 'de', messages: 14, total: 17 },
    { locale: 'en', messages: 2, total: 17 },
  ]);
  expect(told.unread).toEqual([
    ['http://shop.localhost/flash', expect.stringContaining('before it showed'), 'flashes'],
  ]);

  expect(Object.keys(run.statuses).filter((title) => run.statuses[title] !== 'passed')).toEqual(['fails']);
  expect(run.errorOf('fails')).toMatch(/locator.click: Timeout 300ms exceeded.\s+Call log:\s+- waiting for getByText/);
  expect(run.output).toMatch(/Localization: new findings:[^]*de \(\d+ pages read, 14 of 17 messages seen, 14 new/);

  const html = run.read('test-output/report.html');
  expect(html + run.output + run.read('test-output/summary.md')).not.toContain('hunter2');
  expect(html).not.toMatch(/Wait for (selector|load state)|Screenshot|Evaluate/);
  await page.setContent(html);
  const cards = page.getByRole('region', { name: 'Localization: new findings' }).getByRole('article');
  await expect(cards).toHaveCount(15);
  await expect(cards.filter({ hasText: 'onerror' })).toContainText('Use <img src=x onerror=alert(1)> & more');
  await expect(cards.filter({ hasText: 'Text of below' })).toContainText(/"below".*locales.en\.json:11.*routes/s);
  await expect(cards.getByRole('img')).toHaveCount(15 - unpictured.length);
});

test('a baseline accepts what is there, and the gate fails only on what is new', async ({ runProject }) => {
  const files = {
    ...bundles,
    'playwright.config.ts': configWith(`{ audit: 'fail', baseline: 'accepted.json' }`, 'allure: true'),
    'a.spec.ts': spec(
      `test('a', ({ page }) => page.setContent('<p>Jetzt bezahlen<p>' + (process.env.A ?? 'Text of start')));`,
    ),
    'b.spec.ts': spec(`test('b', async ({ page }) => {
      await page.setContent('<p>Text of end');
      if (process.env.ASSERTS) await expect(page).toBeLocalized({ timeout: 100 });
    });`),
    'c.spec.ts': spec(`test('api', () => {});`),
  };
  const first = await runProject({ files });
  const accepted = (run) => JSON.parse(run.read('accepted.json')).pages.map(({ key }) => key);
  const message = 'The localization audit found 2 new texts not localized';
  expect([first.exitCode, first.exists('accepted.json'), first.exists('test-output/failed.txt')]).toEqual([
    1,
    false,
    false,
  ]);
  expect(Object.values(first.outcomes)).toEqual(['expected', 'expected', 'expected']);
  const results = fs.readdirSync(path.join(first.dir, 'test-output/allure-results'));
  const allure = results.map((name) => first.read(`test-output/allure-results/${name}`)).join();
  for (const report of ['report.html', 'summary.md', 'testng-results.xml']) {
    expect(first.read(`test-output/${report}`)).toContain(message);
  }
  expect(allure).toContain(message);

  // The last shard has no page.
  const shard = (number, ...args) =>
    first.playwright(['test', `--shard=${number}/3`, '--reporter=blob', ...args], {
      env: { PLAYWRIGHT_BLOB_OUTPUT_FILE: `blobs/${number}.zip` },
    });
  expect([await shard(1), await shard(2), await shard(3)].map(({ exitCode }) => exitCode)).toEqual([1, 1, 0]);
  const merged = await first.node([packageCli, 'merge', 'blobs', '--reporter=null']);
  expect([merged.exitCode, merged.events]).toEqual([1, first.events]);
  expect(merged.read('test-output/summary.md').match(/audit found \d/g)).toEqual(['audit found 2']);

  await shard(1, '--update-snapshots');
  const updated = await first.playwright(['test', 'b.spec', '--update-snapshots'], { env: { ASSERTS: '1' } });
  expect([updated.exitCode, accepted(updated)]).toEqual([0, ['end', 'start']]);

  const changed = await first.playwright(['test'], { env: { ASSERTS: '1', A: 'Text of menu' } });
  expect([changed.exitCode, changed.outcomes.b, accepted(changed)]).toEqual([1, 'expected', ['end', 'start']]);
  const [{ findings, baseline }] = changed.events;
  expect(findings.map(({ key, accepted, picture }) => [key, accepted, !!picture])).toEqual([
    ['menu', false, true],
    ['end', true, true],
  ]);
  expect(baseline).toEqual({ unseen: 1, added: 0, removed: 0 });

  const mended = await first.playwright(['test', '--update-snapshots'], { env: { A: 'Hallo Ada' } });
  expect([mended.exitCode, accepted(mended)]).toEqual([0, ['end']]);

  const filtered = await first.playwright(['test', 'c.spec']);
  expect([filtered.exitCode, filtered.output]).toEqual([0, expect.stringContaining('[checked nothing] The audit')]);

  fs.writeFileSync(path.join(first.dir, 'accepted.json'), '<<<<<<< HEAD\n');
  const damaged = await first.playwright(['test', '--update-snapshots']);
  expect([damaged.exitCode, damaged.read('accepted.json')]).toEqual([1, '<<<<<<< HEAD\n']);
  expect(damaged.output).toMatch(/The baseline .*accepted.json cannot be used: line 1 is the mark of a merge conflict/);
});

test('an accepted finding stays accepted when its numbers change, or another key gets its text', async ({
  runProject,
}) => {
  const pages = [
    { locale: 'de', fault: 'placeholder', text: 'Nr. # für {{user}}' },
    { locale: 'de', fault: 'untranslated', key: 'pay' },
  ];
  const run = await runProject({
    files: {
      'locales/en.json': JSON.stringify({ buy: 'Pay now', pay: 'Pay now' }),
      'locales/de.json': JSON.stringify({ buy: 'Kaufen', pay: 'Bezahlen' }),
      'accepted.json': JSON.stringify({ format: 'playwright-testng baseline', version: 1, pages, bundles: [] }),
      'playwright.config.ts': configWith(`{ audit: 'fail', baseline: 'accepted.json' }`),
      'a.spec.ts': spec(`test('a', async ({ page }) => {
        await page.setContent('<p>Pay now<p>Nr. 4711 für {{user}}');
        await expect(page).toBeLocalized();
        await expect(page).not.toBeLocalized();
      });`),
    },
  });
  expect([run.exitCode, run.events[0].baseline]).toEqual([0, { unseen: 0, added: 0, removed: 0 }]);
});

test('a baseline accepts neither a new key with an accepted text, nor a raw key with another number', async ({
  runProject,
}) => {
  const english = (texts) => JSON.stringify({ shop: { pay: 'Pay now', ...texts } });
  const first = await runProject(
    {
      files: {
        'locales/en.json': english({ save: 'Save it all', store: 'Save it all' }),
        'locales/de.json': JSON.stringify({ shop: { pay: 'Zahlen' } }),
        'playwright.config.ts': configWith(`{ audit: 'fail', baseline: 'accepted.json' }`),
        'a.spec.ts': spec(
          `test('a', ({ page }) => page.setContent('<p>Save it all<p>shop.error' + (process.env.CODE ?? 404)));`,
        ),
      },
    },
    ['--update-snapshots'],
  );
  expect(keysOf({ findings: JSON.parse(first.read('accepted.json')).pages })).toEqual([
    'shop.error404',
    'shop.save',
    'shop.store',
  ]);

  fs.writeFileSync(
    path.join(first.dir, 'locales/en.json'),
    english({ save: 'Save it all', store: 'Save it all', keep: 'Save it all' }),
  );
  const second = await first.playwright(['test'], { env: { CODE: '500' } });
  const [{ findings, baseline }] = second.events;
  const fresh = keysOf({ findings: findings.filter(({ accepted }) => !accepted) });
  expect([second.exitCode, fresh, baseline.unseen]).toEqual([1, ['shop.error500', 'shop.keep'], 1]);

  const rerun = await first.playwright(['test', '--last-failed']);
  expect(rerun.output).toContain('--last-failed reads only the pages of the tests that failed');
});

test('an audit that cannot judge fails the run, and no test', async ({ runProject }) => {
  const run = await runProject({
    files: {
      ...bundles,
      'playwright.config.ts': configWith(`{ audit: 'report', ignore: { selector: 'text=Pay' } }`),
      'a.spec.ts': spec(`for (const name of 'ab') test(name, ({ page }) => page.setContent('<p>Pay now'));`),
    },
  });
  expect([run.exitCode, run.outcomes]).toEqual([1, { a: 'expected', b: 'expected' }]);
  expect(run.events[0].unread).toEqual([]);
  expect(run.read('test-output/summary.md').match(/audit cannot judge pages. \\?"ignore.*not CSS/g)).toHaveLength(1);
});
