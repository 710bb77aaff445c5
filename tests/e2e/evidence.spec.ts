import fs from 'node:fs';
import { pathToFileURL } from 'node:url';
import { PNG } from 'pngjs';
import { config, expect, inFirefox, spec, specInOneWorker } from '../support/project';
import { sharedRun } from '../support/shared-run';
import { test } from '../support/site';

const helpers = `
  const show = (page, html) => page.goto(process.env.SITE + '/?html=' + encodeURIComponent(html));
  const paint = (page, name, colour) => show(page, '<body style="background:' + colour + '">' + name + '<script>console.log("hello from ' + name + '")</script>');
  const boom = () => { throw new Error('own error'); };`;
const small = '{ use: { viewport: { width: 320, height: 200 } } }';
const fullSet = ['screenshot', 'page-source', 'console-log', 'network-log', 'page-info'];

function evidenceOf(run, title) {
  const attachments = run.test(title).results[0].attachments.filter(({ name }) => !/^(_|error-context)/.test(name));
  const file = (wanted) => attachments.find(({ name }) => name === wanted).path;
  return { names: attachments.map(({ name }) => name), file, text: (name) => run.read(file(name)) };
}

/** The colour of the screenshot's bottom right corner, as CSS. */
const colourOf = (file) => `rgb(${[...PNG.sync.read(fs.readFileSync(file)).data.subarray(-4, -1)]})`;

const recordsCalls = `{ generateReport: ({ passed, mask }) => passed.filter(({ name }) => name === 'types').forEach(({ testResult }) => {
  const titles = (steps) => steps.flatMap(({ title, steps }) => [mask(title), ...titles(steps)]);
  record(titles(testResult.steps.filter(({ category }) => category === 'pw:api')));
}) }`;
const options = `{ evidence: { redact: [/CARD-\\d+/, 'a.b'] }, listeners: [${recordsCalls}] }`;
const inAnyBrowser = sharedRun(config(options, small));
const inChromium = sharedRun(config(options, small));

const moments = inAnyBrowser(
  specInOneWorker(`${helpers}
    const red = 'rgb(255,0,0)';
    const leaving = test.extend({ visitor: async ({ page }, use) => { await use(page); await paint(page, 'away', 'blue'); await page.close(); } });
    test.afterEach(({ page }) => paint(page, 'away', 'blue'));
    test('passes', async ({ page, context }) => { await paint(page, 'here', red); await (await context.newPage()).close(); });
    const hurried = test.extend({ closed: [async ({ busy }, use) => use(await busy.close()), { timeout: 1500 }],
      busy: async ({ context }, use) => {
        const busy = await context.newPage();
        await Promise.all([busy.waitForEvent('console'), busy.evaluate(() => void setTimeout(() => { console.log('busy'); for (const end = Date.now() + 2000; Date.now() < end; ); }))]);
        await use(busy);
      } });
    hurried('closes a busy page', ({ closed }) => {});
    test.fail('expected failure', async ({ page }) => boom());
    leaving('throws', async ({ visitor }) => { await paint(visitor, 'here', red); boom(); });
    leaving('times out', async ({ visitor }) => { await paint(visitor, 'here', red); test.setTimeout(1); await visitor.click('#none'); });
    test('soft', async ({ page }) => { await paint(page, 'here', red); expect.soft(1).toBe(2); await paint(page, 'away', 'blue'); });
    test('closes in finally', async ({ page, browser }) => {
      const [single, context] = [await browser.newPage(), await browser.newContext()];
      const [first, second] = [await context.newPage(), await context.newPage()];
      try {
        await paint(single, 'single', red);
        await paint(first, 'first', red);
        await paint(second, 'here', red);
        boom();
      } finally {
        await Promise.all([single.close(), first.close()]);
        await context.close();
      }
    });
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
);

test('evidence is the state at the moment of failure', { tag: '@firefox' }, async () => {
  const run = await moments();
  for (const title of ['throws', 'times out', 'soft', 'soft, then hard', 'beforeEach']) {
    const { names, file, text } = evidenceOf(run, title);
    expect(names.slice(0, 5), title).toEqual(fullSet);
    expect(colourOf(file('screenshot')), title).toBe('rgb(255,0,0)');
    expect(text('page-source'), title).toContain('>here<');
    expect(text('console-log'), title).toMatch(/^\S+ \[log\] hello from here\n$/);
  }
  expect(evidenceOf(run, 'soft').names).toEqual(fullSet);
  expect(colourOf(evidenceOf(run, 'soft, then hard').file('screenshot-2'))).toBe('rgb(0,255,0)');
  const closed = evidenceOf(run, 'closes in finally');
  const sources = closed.names.filter((name) => name.startsWith('page-source')).map(closed.text);
  expect(sources.map((source) => source.match(/>(\w+)<script/)?.[1])).toEqual([undefined, 'here', 'first', 'single']);
  expect(colourOf(closed.file('screenshot-2'))).toBe('rgb(255,0,0)');
  expect(closed.text('page-info-2')).toContain('Taken: at error 1, as the test had closed it');
  expect(evidenceOf(run, 'expected failure').names).toEqual([]);
  expect(run.test('passes').results[0].attachments).toEqual([]);
  const folders = ['throws', 'passes'].map((title) => run.whole.exists(`test-results/scenario-1-a-${title}`));
  expect(folders).toEqual([true, false]);
  expect(run.statuses['closes a busy page']).toBe('passed');
});

const secrets = inAnyBrowser(
  specInOneWorker(`${helpers}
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
);

test('logs are bounded and masked, and the page source runs no script', { tag: '@firefox' }, async ({ page }) => {
  const run = await secrets();
  const { file, text } = evidenceOf(run, 'secrets');
  expect(['page-source', 'console-log', 'network-log'].map(text).join()).not.toMatch(
    /inMarkup1|inUrl2|in3|inQuery4|CARD-1234/,
  );
  expect(text('page-source')).toContain('*** *** axb');
  expect(text('console-log')).toMatch(/^\[10\d earlier entries were dropped; the newest 500 follow\]\n/);
  expect(text('console-log')).toMatch(
    /line 600\n.*password is \*\*\* x+… \[cut at 2000 characters\]\n[^]*\[uncaught\] Error: nobody caught this/,
  );
  expect(text('network-log').replaceAll(run.site.SITE, '').replace(/^\S+ /gm, '')).toMatch(
    /^503 GET \/status\?code=503&access_token=\*\*\*&page=2\n(net::ERR|NS_ERROR)_\w+ GET \/reset\n$/,
  );

  await page.goto(pathToFileURL(file('page-source')).href);
  expect(await page.evaluate(() => window.ran)).toBeUndefined();
});

const typing = inAnyBrowser(
  specInOneWorker(`${helpers}
    test('types', async ({ page }) => {
      await show(page, '<input id=user><input id=password-hint type=text><input id=a type=PASSWORD>' +
        '<label>Kennwort<input type=password></label><iframe srcdoc="<input type=password>"></iframe>' +
        '<input id=pin type=password oninput="location.search = 1">');
      await page.fill('#user', 'plain-1');
      await page.fill('#password-hint', 'plain-2');
      await page.keyboard.type('plain-3');
      await page.locator('#a').pressSequentially('hidden-1');
      await page.keyboard.insertText('hidden-2');
      await page.getByText('Kennwort').fill('hidden-3');
      await page.frameLocator('iframe').locator('input').fill('hidden-4');
      await page.keyboard.type('hidden-5');
      await (await page.$('#a')).fill('hidden-6');
      await page.evaluate(() => void setTimeout(() => document.body.insertAdjacentHTML('beforeend', '<input id=late type=password>'), 200));
      await page.fill('#late', 'hidden-7');
      await page.getByLabel('Password').fill('hidden-8', { timeout: 1 }).catch(() => {});
      await page.fill('#password-hint', 'hidden-0');
      await page.locator('#password-hint').evaluate((input) => (input.type = 'password'));
      await page.fill('#password-hint', 'hidden-0');
      await page.fill('#pin', 'hidden-9');
      await page.waitForURL('**/?1');
    });
    test('does not wait for the answer', async ({ page, browserName }) => {
      test.skip(browserName === 'firefox', 'There, fill itself ends after that event');
      await show(page, '<input oninput="setTimeout(() => { for (const end = Date.now() + 700; Date.now() < end; ); console.log(1); })">');
      await page.fill('input', 'plain');
      await page.waitForEvent('console', { timeout: 5000 });
    });`),
);

test('what a passing test types into a password field is masked, and nothing else', { tag: '@firefox' }, async () => {
  const run = await typing();
  expect(Object.values(run.statuses)).toEqual(['passed', inFirefox ? 'skipped' : 'passed']);
  const [titles] = run.whole.events;
  expect(
    titles
      .filter((title) => /^(Fill|Type|Insert)/.test(title))
      .join()
      .match(/plain-\d|hidden-\d|\*\*\*/g),
  ).toEqual(['plain-1', 'plain-2', 'plain-3', ...Array(11).fill('***')]);
  expect(titles.join()).not.toMatch(/attribute|count/i);
});

const pages = inChromium(
  specInOneWorker(`${helpers}
    test.describe('leaky', () => {
      test.beforeAll(async ({ browser }) => paint(await browser.newPage(), 'left by a hook', 'red'));
      test('leaks', async ({ browser }) => show(await browser.newPage(), '<script>setInterval(() => console.log("left"), 5)</script>'));
    });
    test('several pages', async ({ page, browser, request }) => {
      const extra = await browser.newPage();
      await paint(extra, 'extra', 'red');
      await extra.evaluate(() => { document.title = 'Inbox of CARD-1'; history.replaceState(null, '', '/seller?token=inQuery1'); });
      await paint(page, 'main', 'red');
      await extra.request.get(process.env.SITE + '/status?code=404');
      await page.context().request.post(process.env.SITE + '/status?code=503');
      await request.get(process.env.SITE + '/status?code=401');
      const [popup] = await Promise.all([page.waitForEvent('popup'), page.evaluate(() => void open('/'))]);
      await popup.waitForURL('**/');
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
    test('no browser', boom);
    test.describe(() => {
      test.use({ baseURL: process.env.SITE });
      test('API only', async ({ request }) => {
        await request.get('/status?code=200');
        await request.put('/status', { params: { code: 500, token: 'inQuery2' } });
        await request.get('/status?code=403', { failOnStatusCode: true }).catch(() => {});
        await request.get('/reset', { params: { a: 1 } });
      });
    });`),
);

test("popups, extra contexts and pages from beforeAll count, but not another test's leftovers", async () => {
  const run = await pages();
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
  expect(several.text('page-info-2')).toBe(
    `URL: ${run.site.SITE}/seller?token=***\nTitle: Inbox of ***\nTaken: at error 1\n` +
      'Pieces: screenshot-2, page-source-2, console-log-2, network-log-2\n',
  );
  const calls = (log) => log.replaceAll(run.site.SITE, '').replace(/^\S+ /gm, '');
  expect(calls(several.text('network-log'))).toBe('503 POST /status?code=503\n401 GET /status?code=401\n');
  expect(calls(several.text('network-log-2'))).toBe('404 GET /status?code=404\n');
  expect(evidenceOf(run, 'API only').names).toEqual(['network-log']);
  expect(calls(evidenceOf(run, 'API only').text('network-log'))).toMatch(
    /^500 PUT \/status\?code=500&token=\*\*\*\n403 GET \/status\?code=403\n.*ECONNRESET GET \/reset\?a=1\n$/,
  );
  expect(evidenceOf(run, 'shared page').text('console-log')).toMatch(/^\S+ \[log\] hello from shared\n$/);
  expect(evidenceOf(run, 'failed beforeAll').text('page-source')).toContain('>hook<');
  expect(evidenceOf(run, 'uses the singleton').text('page-source')).toContain('>singleton<');
  expect(evidenceOf(run, 'no browser').names).toEqual([]);
});

const brokenPages = inChromium(
  specInOneWorker(`${helpers}
    test.beforeEach(({ page }) => paint(page, 'here', 'red'));
    test.afterEach(() => record('afterEach ran'));
    test.describe(() => { test.beforeEach(({ page }) => page.close()); test('closed', boom); });
    test('dialog', async ({ page }) => {
      await page.evaluate(() => alert('nobody listens, so it is dismissed'));
      page.once('dialog', (dialog) => dialog.accept());
      await page.evaluate(() => alert('answered'));
      expect.soft(1).toBe(2);
      page.on('dialog', () => {});
      await Promise.all([page.waitForEvent('dialog'), page.evaluate(() => void setTimeout(() => confirm('Delete it?')))]);
      boom();
    });
    test('crashed', async ({ page }) => {
      await Promise.all([page.waitForEvent('crash'), page.goto('chrome://crash').catch(() => {})]);
      boom();
    });
    test('hung', async ({ page }) => {
      await Promise.all([page.waitForEvent('console'), page.evaluate(() => void setTimeout(() => { console.log('freezing'); for (;;); }))]);
      boom();
    });`),
);

test('of a closed, crashed, hung or blocked page it keeps what it can and notes the rest', async () => {
  const run = await brokenPages();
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
  const dialog = evidenceOf(run, 'dialog');
  expect(dialog.names).toEqual([...fullSet, 'console-log-2', 'network-log-2', 'page-info-2', 'evidence-notes-2']);
  expect(dialog.text('evidence-notes-2')).toMatch(
    /No screenshot of the page .*: a dialog is open.*confirm: "Delete it\?"/,
  );
  expect(run.events).toHaveLength(4);
});

test("the options choose what is kept, and Playwright's own screenshot is not doubled", async ({ runProject }) => {
  const run = await runProject({
    files: {
      'playwright.config.ts': config(
        `{ evidence: !process.env.OFF && { network: false, pageSource: false } }`,
        `{ use: { ...${small}.use, screenshot: process.env.OFF ? 'off' : 'only-on-failure' } }`,
      ),
      'a.spec.ts': specInOneWorker(`
        test('hard', ({ page }) => expect(1).toBe(2));
        test('soft', async ({ page }) => {
          require('fs').mkdirSync(test.info().outputPath('evidence', 'console-log-2.txt'), { recursive: true });
          for (let n = 1; n <= 8; n++) {
            await page.setContent('<body style="background: rgb(' + n * 10 + ',0,0)">');
            (n < 8 ? expect.soft : expect)(n).toBe(0);
          }
        });`),
    },
  });
  expect(evidenceOf(run, 'hard').names.sort()).toEqual(['console-log', 'page-info', 'screenshot']);

  const { names, file, text } = evidenceOf(run, 'soft');
  const ours = ['screenshot', 'screenshot-2', 'screenshot-3', 'screenshot-4', 'screenshot-5'];
  expect(names.filter((name) => name.startsWith('screenshot'))).toEqual([...ours, 'screenshot']);
  for (const [index, name] of ours.entries()) expect(colourOf(file(name))).toBe(`rgb(${index + 1}0,0,0)`);
  expect(text('page-info-6')).toContain('Taken: at error 8\nPieces: console-log-6\n');
  expect(text('evidence-notes-7')).toBe('Only the first 5 of 7 soft failures are kept.\n');
  // A piece that cannot be written costs no other.
  expect(text('evidence-notes-2')).toMatch(/^No console log of the page about:blank: EISDIR/);
  expect(text('page-info-2')).toContain('Pieces: screenshot-2\n');

  expect(evidenceOf(await run.playwright(['test', '-g', 'hard'], { env: { OFF: '1' } }), 'hard').names).toEqual([]);
});

test('tests that fail in parallel keep their own files, even where their titles name one folder', async ({
  runProject,
  site,
}) => {
  const fails = (n) => `async ({ page }, sign) => {
    const n = ${n};
    await paint(page, 'owner' + n, 'rgb(' + n * 10 + ',0,0)');
    await page.evaluate((n) => fetch('/status?owner=' + n + '&code=500'), n);
    throw new Error('owner' + n);
  }`;
  const run = await runProject({
    env: site,
    files: {
      'playwright.config.ts': config(
        '{}',
        `{ use: { ...${small}.use, trace: { mode: 'retain-on-failure', snapshots: false, screenshots: false } },
           workers: 2, fullyParallel: true, timeout: 120_000 }`,
      ),
      'a.spec.ts': spec(`${helpers}
        test.each(['<', '>', '='])('b {0} c', ${fails(`'<>='.indexOf(sign)`)});
        test('b, c', () => {});
        test('alone', () => record(require('path').basename(test.info().outputDir)));`),
      'a-b.spec.ts': spec(`${helpers} test('c', ${fails(3)});`),
    },
  });
  const titles = ['b < c', 'b > c', 'b = c', 'c'];
  for (const [n, title] of titles.entries()) {
    const { file, text } = evidenceOf(run, title);
    expect(colourOf(file('screenshot'))).toBe(`rgb(${n * 10},0,0)`);
    const owners = ['page-source', 'console-log', 'network-log'].map((name) => [
      ...new Set(text(name).match(/(?<=owner=?)\d+/g)),
    ]);
    expect(owners).toEqual([[`${n}`], [`${n}`], [`${n}`]]);
  }
  const paths = run.tests.flatMap(({ results }) => results[0].attachments.flatMap(({ path }) => path ?? []));
  expect(paths.filter((path) => path.endsWith('trace.zip'))).toHaveLength(titles.length);
  expect([...new Set(paths)].filter(run.exists)).toEqual(paths);
  expect(run.events).toEqual(['a-alone']);
});

test('a browser that is closed after the failure has not crashed', async ({ runProject }) => {
  const run = await runProject({
    files: {
      'playwright.config.ts': config(
        `{ evidence: false, listeners: [listener], workerListeners: [listener] }`,
        small,
        `const listener = { onTestFailure: ({ name, failureKind }) => record(name + ': ' + failureKind) };`,
      ),
      'a.spec.ts': spec(`
        const persistent = test.extend({ context: async ({ playwright, launchOptions }, use) => {
          const context = await playwright.chromium.launchPersistentContext('', launchOptions);
          try { await use(context); } finally { await context.close(); }
        } });
        persistent('persistent', ({ page }) => expect(1).toBe(2));
        test('in finally', async ({ page, browser }) => { try { expect(1).toBe(2); } finally { await browser.close(); } });
        test.describe(() => {
          test.afterEach(async ({ page, browser }) => { await browser.close(); await page.title(); });
          test('in a hook', ({ page }) => expect(1).toBe(2));
        });`),
    },
  });
  const expected = ['in a hook', 'in finally', 'persistent'].flatMap((name) => Array(2).fill(`${name}: assertion`));
  expect(run.events.sort()).toEqual(expected);
});
