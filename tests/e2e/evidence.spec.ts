import fs from 'node:fs';
import { pathToFileURL } from 'node:url';
import { config, expect, spec } from '../support/project';
import { test } from '../support/site';

const helpers = `
  const show = (page, html) => page.goto(process.env.SITE + '/?html=' + encodeURIComponent(html));
  const paint = (page, name, colour) => show(page, '<body style="background:' + colour + '">' + name + '<script>console.log("hello from ' + name + '")</script>');
  const boom = () => { throw new Error('own error'); };`;
const small = '{ use: { viewport: { width: 320, height: 200 } } }';
const fullSet = ['screenshot', 'page-source', 'console-log', 'network-log'];

function evidenceOf(run, title) {
  const attachments = run.test(title).results[0].attachments.filter(({ name }) => !/^(_|error-context)/.test(name));
  const file = (wanted) => attachments.find(({ name }) => name === wanted).path;
  return { names: attachments.map(({ name }) => name), file, text: (name) => run.read(file(name)) };
}

/** The colour of the screenshot's bottom right corner, as CSS. */
function colourOf(page, file) {
  return page.evaluate(
    async (base64) => {
      const image = Object.assign(new Image(), { src: `data:image/png;base64,${base64}` });
      await image.decode();
      const canvas = new OffscreenCanvas(image.width, image.height).getContext('2d');
      canvas.drawImage(image, 0, 0);
      return `rgb(${canvas.getImageData(image.width - 1, image.height - 1, 1, 1).data.slice(0, 3)})`;
    },
    fs.readFileSync(file, 'base64'),
  );
}

test('evidence is the state at the moment of failure', async ({ runProject, site, page }) => {
  const run = await runProject({
    env: site,
    files: {
      'playwright.config.ts': config('{}', small),
      'a.spec.ts': spec(`${helpers}
        const red = 'rgb(255,0,0)';
        const leaving = test.extend({ visitor: async ({ page }, use) => { await use(page); await paint(page, 'away', 'blue'); await page.close(); } });
        test.afterEach(({ page }) => paint(page, 'away', 'blue'));
        test('passes', ({ page }) => paint(page, 'here', red));
        test.fail('expected failure', async ({ page }) => boom());
        leaving('throws', async ({ visitor }) => { await paint(visitor, 'here', red); boom(); });
        leaving('times out', async ({ visitor }) => { await paint(visitor, 'here', red); test.setTimeout(1); await visitor.click('#none'); });
        test('soft', async ({ page }) => { await paint(page, 'here', red); expect.soft(1).toBe(2); await paint(page, 'away', 'blue'); });
        test('soft, then hard', async ({ page }) => {
          await paint(page, 'here', red);
          await expect.soft(page).toHaveTitle('other', { timeout: 1 });
          await paint(page, 'later', 'rgb(0,255,0)');
          boom();
        });
        test.describe(() => {
          test.beforeEach(async ({ page }) => { await paint(page, 'here', red); boom(); });
          test('beforeEach', () => {});
        });`),
    },
  });
  for (const title of ['throws', 'times out', 'soft', 'soft, then hard', 'beforeEach']) {
    const { names, file, text } = evidenceOf(run, title);
    expect(names.slice(0, 4), title).toEqual(fullSet);
    expect(await colourOf(page, file('screenshot')), title).toBe('rgb(255,0,0)');
    expect(text('page-source'), title).toContain('>here<');
    expect(text('console-log'), title).toMatch(/^\S+ \[log\] hello from here\n$/);
  }
  expect(evidenceOf(run, 'soft').names).toEqual(fullSet);
  expect(await colourOf(page, evidenceOf(run, 'soft, then hard').file('screenshot-2'))).toBe('rgb(0,255,0)');
  expect(evidenceOf(run, 'expected failure').names).toEqual([]);
  expect(run.test('passes').results[0].attachments).toEqual([]);
  expect(run.exists('test-results/a-passes')).toBe(false);
});

test("popups, extra contexts and pages from beforeAll count, but not another test's leftovers", async ({
  runProject,
  site,
}) => {
  const run = await runProject({
    env: site,
    files: {
      'playwright.config.ts': config('{}', small),
      'a.spec.ts': spec(`${helpers}
        test.describe('leaky', () => {
          test.beforeAll(async ({ browser }) => paint(await browser.newPage(), 'left by a hook', 'red'));
          test('leaks', async ({ browser }) => show(await browser.newPage(), '<script>setInterval(() => console.log("left"), 5)</script>'));
        });
        test('several pages', async ({ page, browser }) => {
          await paint(await browser.newPage(), 'extra', 'red');
          await paint(page, 'main', 'red');
          const [popup] = await Promise.all([page.waitForEvent('popup'), page.evaluate(() => void open('/'))]);
          await paint(popup, 'popup', 'red');
          boom();
        });
        test.describe('shared', () => {
          let page;
          test.beforeAll(async ({ browser }) => { page = await browser.newPage(); });
          test('earlier', () => paint(page, 'earlier', 'red'));
          test('shared page', async () => { await paint(page, 'shared', 'red'); boom(); });
        });
        test.describe('broken', () => {
          test.beforeAll(async ({ browser }) => { await paint(await browser.newPage(), 'hook', 'red'); boom(); });
          test('failed beforeAll', () => {});
        });
        let singleton;
        test('opens the singleton', async ({ browser }) => paint((singleton = await browser.newPage()), 'singleton', 'red'));
        test('uses the singleton', async () => { await singleton.click('body'); boom(); });
        test('leaks again', ({ browser }) => browser.newPage());
        test('no browser', boom);`),
    },
  });
  const several = evidenceOf(run, 'several pages');
  expect(several.names).toEqual(['', '-2', '-3'].flatMap((suffix) => fullSet.map((name) => name + suffix)));
  for (const [suffix, name] of [
    ['', 'main'],
    ['-2', 'extra'],
    ['-3', 'popup'],
  ]) {
    expect(several.text(`page-source${suffix}`)).toContain(`>${name}<`);
    expect(several.text(`console-log${suffix}`)).toMatch(new RegExp(`^\\S+ \\[log\\] hello from ${name}\\n$`));
  }
  expect(evidenceOf(run, 'shared page').text('console-log')).toMatch(/^\S+ \[log\] hello from shared\n$/);
  expect(evidenceOf(run, 'failed beforeAll').text('page-source')).toContain('>hook<');
  expect(evidenceOf(run, 'uses the singleton').text('page-source')).toContain('>singleton<');
  expect(evidenceOf(run, 'no browser').names).toEqual([]);
});

test('of a closed, crashed or hung page it keeps what it can and notes the rest', async ({ runProject, site }) => {
  const run = await runProject({
    env: site,
    files: {
      'playwright.config.ts': config('{}', small),
      'a.spec.ts': spec(`${helpers}
        test.beforeEach(({ page }) => paint(page, 'here', 'red'));
        test.afterEach(() => record('afterEach ran'));
        test('closed', async ({ page }) => { await page.close(); boom(); });
        test('crashed', async ({ page }) => {
          await Promise.all([page.waitForEvent('crash'), page.goto('chrome://crash').catch(() => {})]);
          boom();
        });
        test('hung', async ({ page }) => {
          await Promise.all([page.waitForEvent('console'), page.evaluate(() => void setTimeout(() => { console.log('freezing'); for (;;); }))]);
          boom();
        });`),
    },
  });
  for (const [title, why] of [
    ['closed', 'the page is closed'],
    ['crashed', 'the page has crashed'],
    ['hung', 'no answer within 5000 ms'],
  ]) {
    const { text } = evidenceOf(run, title);
    expect(text('console-log')).toContain('hello from here');
    expect(text('evidence-notes')).toMatch(new RegExp(`No page source of the page .*: ${why}`));
    expect(run.test(title).results[0].errors.map(({ message }) => message.split('\n')[0])).toEqual([
      'Error: own error',
    ]);
  }
  expect(run.events).toHaveLength(3);
});

test('logs are bounded and masked, and the page source runs no script', async ({ runProject, site, page }) => {
  const run = await runProject({
    env: site,
    files: {
      'playwright.config.ts': config(`{ evidence: { redact: [/CARD-\\d+/, 'a.b'] } }`, small),
      'a.spec.ts': spec(`${helpers}
        test('secrets', async ({ page }) => {
          await show(page, '<input type=password value=inMarkup1><input id=typed type=password><a href="https://user:inUrl2@example.test/">CARD-1234 a.b axb</a><script>window.ran = true</script>');
          await page.fill('#typed', 'typed&in3');
          await Promise.all([page.waitForEvent('pageerror'), page.evaluate(async () => {
            for (let i = 1; i <= 600; i++) console.log('line ' + i);
            document.body.append(typed.value);
            console.log('password is ' + typed.value, 'x'.repeat(5000));
            await (await fetch('/status?code=503&access_token=inQuery4&page=2')).text();
            await (await fetch('/status?code=200')).text();
            await fetch('/reset').catch(() => {});
            setTimeout(() => { throw new Error('nobody caught this'); });
          })]);
          boom();
        });`),
    },
  });
  const { file, text } = evidenceOf(run, 'secrets');
  expect(['page-source', 'console-log', 'network-log'].map(text).join()).not.toMatch(
    /inMarkup1|inUrl2|in3|inQuery4|CARD-1234/,
  );
  expect(text('page-source')).toContain('*** *** axb');
  expect(text('console-log')).toMatch(/^\[10\d earlier entries were dropped; the newest 500 follow\]\n/);
  expect(text('console-log')).toMatch(
    /line 600\n.*password is \*\*\* x+… \[cut at 2000 characters\]\n[^]*\[uncaught\] Error: nobody caught this/,
  );
  expect(text('network-log').replaceAll(site.SITE, '').replace(/^\S+ /gm, '')).toMatch(
    /^503 GET \/status\?code=503&access_token=\*\*\*&page=2\nnet::ERR_\w+ GET \/reset\n$/,
  );

  await page.goto(pathToFileURL(file('page-source')).href);
  expect(await page.evaluate(() => window.ran)).toBeUndefined();
});

test("the options choose what is kept, and Playwright's own screenshot is not doubled", async ({ runProject }) => {
  const run = await runProject({
    files: {
      'playwright.config.ts': config(
        `{ evidence: !process.env.OFF && { network: false, pageSource: false } }`,
        `{ use: { screenshot: process.env.OFF ? 'off' : 'only-on-failure' } }`,
      ),
      'a.spec.ts': spec(`test('a', ({ page }) => expect(1).toBe(2));`),
    },
  });
  expect(evidenceOf(run, 'a').names.sort()).toEqual(['console-log', 'screenshot']);
  expect(evidenceOf(await run.playwright(['test'], { env: { OFF: '1' } }), 'a').names).toEqual([]);
});

test("with 20 tests failing in parallel, each one's evidence is its own", async ({ runProject, site, page }) => {
  const run = await runProject({
    env: site,
    files: {
      'playwright.config.ts': config('{}', `{ ...${small}, workers: 4, fullyParallel: true, timeout: 120_000 }`),
      'a.spec.ts': spec(`${helpers}
        for (let n = 0; n < 20; n++) test('test ' + n, async ({ page }) => {
          await paint(page, 'owner' + n, 'rgb(' + n * 10 + ',0,0)');
          await page.evaluate((n) => fetch('/status?owner=' + n + '&code=500'), n);
          boom();
        });`),
    },
  });
  for (let n = 0; n < 20; n++) {
    const { file, text } = evidenceOf(run, `test ${n}`);
    expect(await colourOf(page, file('screenshot'))).toBe(`rgb(${n * 10},0,0)`);
    const owners = ['page-source', 'console-log', 'network-log'].map((name) => [
      ...new Set(text(name).match(/(?<=owner=?)\d+/g)),
    ]);
    expect(owners).toEqual([[`${n}`], [`${n}`], [`${n}`]]);
  }
});
