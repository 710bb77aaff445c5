import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { config, expect, spec, specInOneWorker } from '../support/project';
import { test } from '../support/site';
import { allureResults } from './reports-project';

test('a driver is made per attempt from its project, and quit exactly once however the attempt ends', async ({
  runProject,
}) => {
  const run = await runProject({
    files: {
      'playwright.config.ts': config(
        '{}',
        `{ timeout: 1000, projects: [
        { name: 'phone', use: { parameters: { udid: 'A' } } },
        { name: 'tablet', use: { parameters: { udid: 'B' } }, grep: /passes/ },
      ] }`,
      ),
      'a.spec.ts': specInOneWorker(`
        const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
        const boom = () => { throw new Error('boom'); };
        const create = ({ parameters, testInfo }) => ({ id: testInfo.title + ' on ' + parameters.udid });
        const quit = ({ id }) => record(id);
        const it = test.extend({
          driver: ng.driverFixture({ create, quit, pageSource: ({ id }) => '<screen id="' + id + '"/>', logs: () => ['a line'], screenshot: boom }),
          late: ng.driverFixture({ create: (given) => sleep(700).then(() => create(given)), quit, timeout: 200 }),
          unquittable: ng.driverFixture({ create }),
        });
        it('passes', ({ driver, testResult }) => expect([ng.currentDriver(), testResult.driver, testResult.page]).toEqual([driver, driver, undefined]));
        it('needs none', () => {});
        it('fails', ({ driver }) => boom());
        it('skips', ({ driver }) => it.skip());
        it('times out', ({ driver }) => sleep(60_000));
        it.describe(() => { it.afterEach(() => sleep(60_000)); it('afterEach times out', ({ driver }) => {}); });
        it.describe(() => { it.listeners({ onTestStart: boom, onTestFailure: boom }); it('listener throws', ({ driver }) => {}); });
        it('arrives late', ({ late }) => {});
        it('cannot quit', ({ unquittable }) => {});`),
    },
  });
  const onPhone = ['passes', 'fails', 'skips', 'times out', 'afterEach times out', 'listener throws', 'arrives late'];
  expect(run.events).toEqual([...onPhone.map((title) => `${title} on A`), 'passes on B']);
  expect(run.statuses.passes).toBe('passed');
  expect(run.errorOf('arrives late')).toContain('create did not finish within 200 ms');
  expect(run.errorOf('cannot quit')).toContain('has no quit() or deleteSession()');

  const texts = run.test('fails').results[0].attachments.filter(({ path }) => path?.endsWith('.txt'));
  expect(Object.fromEntries(texts.map(({ name, path }) => [name, run.read(path)]))).toEqual({
    'page-source': '<screen id="fails on A"/>',
    'console-log': expect.stringContaining('a line'),
    'evidence-notes': 'No screenshot of the driver: boom\n',
  });
});

test('a Selenium session needs only create, and leaves no process behind', async ({ runProject, site }) => {
  test.skip(!process.env.CHROMEDRIVER_PATH && !process.env.CI, 'No chromedriver on PATH or in CHROMEDRIVER_PATH');
  const marker = `selenium-${process.pid}-${Date.now()}`;
  const run = await runProject({
    env: site,
    files: {
      'playwright.config.ts': config(`{ listeners: [{
        onAction: ({ name, title, line, error }, test) => ['acts', 'fails'].includes(test.name) && record([test.name, line, name, title, error?.name]),
      }] }`),
      'a.spec.ts': specInOneWorker(`
        import { Builder, By, until } from 'selenium-webdriver';
        import chrome from 'selenium-webdriver/chrome';
        const it = test.extend({
          driver: ng.driverFixture({
            create: () => new Builder()
              .forBrowser('chrome')
              .setChromeService(new chrome.ServiceBuilder(process.env.CHROMEDRIVER_PATH).addArguments('--log-path=${marker}.log'))
              .setChromeOptions(new chrome.Options().setChromeBinaryPath(process.env.CHROMIUM_PATH).addArguments(
                '--headless', '--disable-background-networking', '--disable-component-update', '--${marker}', ...(process.getuid?.() === 0 ? ['--no-sandbox'] : [])))
              .build(),
          }),
        });
        it.beforeEach(({ driver }) => driver.get(process.env.SITE + '/?html=<h1>Shop</h1><input type=password><script>console.error("page says no")</script>'));
        it('passes', async ({ driver }) => {
          expect(await driver.findElement(By.css('h1')).getText()).toBe('Shop');
          record(require('child_process').execFileSync('ps', ['-Ao', 'args']).includes('--${marker}'));
        });
        it('quits by itself', ({ driver }) => driver.quit());
        it('fails', async ({ driver }) => {
          await driver.findElement(By.css('input')).sendKeys('typedSecret');
          await driver.executeScript('document.body.append(document.querySelector("input").value)');
          await driver.findElement(By.id('none'));
        });
        it('times out', ({ driver }) => { it.setTimeout(1); return new Promise(() => {}); });
        it('acts', async ({ driver }) => {
          await driver.findElement(By.css('body')).findElement(By.css('h1')).click();
          await driver.wait(until.elementLocated(By.css('input'))).clear();
          await driver.executeScript('document.querySelector("h1").onclick = () => document.title = confirm("Delete?")');
          expect.soft('no dialog yet').toBe('');
          await driver.findElement(By.css('h1')).click();
          expect.soft('a dialog').toBe('');
          await (await driver.switchTo().alert()).accept();
          const entries = await driver.manage().logs().get('browser');
          ng.log(await driver.getTitle() + entries.map(({ message }) => message));
        });`),
    },
  });
  expect(run.statuses).toEqual({
    passes: 'passed',
    'quits by itself': 'passed',
    fails: 'failed',
    'times out': 'timedOut',
    acts: 'failed',
  });
  for (const title of ['fails', 'times out']) {
    const files = Object.fromEntries(run.test(title).results[0].attachments.map(({ name, path }) => [name, path]));
    expect(fs.readFileSync(files.screenshot).subarray(1, 4).toString()).toBe('PNG');
    expect(run.read(files['page-source'])).toContain('<h1>Shop</h1>');
    expect(run.read(files['page-source'])).not.toContain('typedSecret');
    expect(run.read(files['page-info'])).toContain(`URL: ${site.SITE}/?html=`);
    expect(run.read(files['console-log'])).toContain('page says no');
  }
  expect(run.events[0]).toBe(true);

  const actionsOf = (title) => run.events.filter((event) => event[0] === title).map(([, ...action]) => action);
  const input = 'By(css selector, input)';
  expect.soft(actionsOf('fails')).toEqual([
    [14, 'navigate', expect.stringContaining(`Navigate to ${site.SITE}`), null],
    [21, 'find', `Find ${input}`, null],
    [21, 'type', `Type into ${input}`, null],
    [22, 'execute', 'Execute script', null],
    [23, 'find', 'Find By(css selector, *[id="none"])', 'NoSuchElementError'],
  ]);
  expect
    .soft(
      actionsOf('acts')
        .slice(1, 7)
        .map(([line, , title]) => `${line} ${title}`),
    )
    .toEqual([
      '27 Find By(css selector, body)',
      '27 Find By(css selector, body) > By(css selector, h1)',
      '27 Click By(css selector, body) > By(css selector, h1)',
      `28 Find all ${input}`,
      `28 Wait for element to be located ${input}`,
      `28 Clear ${input}`,
    ]);

  // The test still had its dialog and its log after the evidence was taken.
  const { errors, attachments } = run.test('acts').results[0];
  const attachment = (wanted) => attachments.find(({ name }) => name === wanted);
  expect(errors).toHaveLength(2);
  expect(Buffer.from(attachment('log').body, 'base64').toString()).toMatch(/^true.*page says no/);
  expect(run.read(attachment('console-log').path)).toContain('page says no');
  expect(run.read(attachment('evidence-notes-2').path)).toContain('A dialog of the driver is open: "Delete?"');
  await expect.poll(() => execFileSync('ps', ['-Ao', 'args'], { encoding: 'utf8' }).includes(marker)).toBe(false);
});

/** Drivers that record their life. `getAllWindowHandles` is how a lost session is noticed. */
const countedDrivers = `
  const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
  const create = ({ parameters, testInfo }) => ({
    id: testInfo.title + (parameters.udid ?? ''),
    getPageSource() { return 'source of ' + this.id; },
    getAllWindowHandles() { if (this.isGone) throw new Error('invalid session id'); },
    quit() { record('quit ' + this.id); },
  });`;

test("a worker's driver is shared until a failure, a timeout or its loss, and is quit exactly once", async ({
  runProject,
}) => {
  const run = await runProject({
    files: {
      'playwright.config.ts': config('{}', `{ use: { parameters: { udid: '!' } } }`),
      'a.spec.ts': spec(`${countedDrivers}
        const it = test.extend({
          driver: ng.driverFixture({ create, scope: 'worker' }),
          shop: [({ driver }, use) => use({ driver }), { scope: 'worker' }],
        });
        const note = ({ shop }) => { expect(shop.driver).toBe(ng.currentDriver()); record('with ' + shop.driver.id); };
        it.describe(() => {
          it.beforeAll(({ driver }) => record('sign in ' + driver.id));
          it('first', note);
          it('fails', () => expect(1).toBe(2));
          it('times out', () => { it.setTimeout(1); return sleep(60_000); });
          it('loses', ({ driver }) => void (driver.isGone = true));
          it('after the loss', note);
          it.afterAll(({ driver }) => void (driver.isGone = true));
        });
        it('after afterAll', note);
        it('loses last', ({ driver }) => void (driver.isGone = true));`),
      'b.spec.ts': spec(`${countedDrivers}
        const current = () => record('with ' + ng.currentDriver().id);
        const each = test.extend({ driver: ng.driverFixture({ create, auto: true }) });
        each('one', current);
        each('two', current);
        const all = test.extend({ driver: ng.driverFixture({ create, auto: true, scope: 'worker' }) });
        all('three', current);
        all('four', current);`),
    },
  });
  const eventsOf = (...titles) => run.events.filter((event) => titles.some((title) => event.endsWith(` ${title}!`)));
  expect(eventsOf('first', 'times out', 'loses', 'after the loss', 'after afterAll')).toEqual([
    ...['sign in first!', 'with first!', 'quit first!', 'sign in times out!', 'quit times out!'],
    ...['sign in loses!', 'quit loses!', 'sign in after the loss!', 'with after the loss!', 'quit after the loss!'],
    ...['with after afterAll!', 'quit after afterAll!'],
  ]);
  expect(eventsOf('one', 'two')).toEqual(['with one!', 'quit one!', 'with two!', 'quit two!']);
  expect(eventsOf('three', 'four')).toEqual(['with three!', 'with three!', 'quit three!']);
  expect(Object.keys(run.statuses).filter((title) => run.statuses[title] !== 'passed')).toEqual(['fails', 'times out']);
  expect(run.report.errors).toEqual([]);
  const source = run.test('fails').results[0].attachments.find(({ name }) => name === 'page-source');
  expect(run.read(source.path)).toBe('source of first!');
});

for (const [when, wait] of [
  ['a test runs', 'test'],
  ['it starts', 'create'],
]) {
  test(`a worker's driver is quit once after a Ctrl-C while ${when}`, async ({ runProject }) => {
    const files = {
      'a.spec.ts': spec(`${countedDrivers}
        const pause = async (place, ms) => { if (place === '${wait}') { console.log('now' + '!'); await sleep(ms); } };
        const driver = ng.driverFixture({ scope: 'worker', create: (given) => pause('create', 2000).then(() => create(given)) });
        test.extend({ driver })('waits', ({ driver }) => pause('test', 60_000));`),
    };
    const run = await runProject({ files, interruptOn: 'now!' });
    expect([run.exitCode, run.events]).toEqual([130, ['quit waits']]);
  });
}

test('a log line has its level and its picture, and listeners see no annotation of ours, in a merge too', async ({
  runProject,
}) => {
  const listener = `{ onTestSuccess: see, onTestSkipped: see }`;
  const see = `const see = ({ name, priority, testCase, testResult, testInfo }) =>
    record([name, priority, ...[testCase, testResult, testInfo].flatMap((each) => each?.annotations.map(({ type }) => type) ?? [])]);`;
  const run = await runProject({
    files: {
      'playwright.config.ts': config(
        `{ allure: true, listeners: [ng.htmlReport(), ng.xmlReport(), ${listener}], workerListeners: [${listener}] }`,
        `{ reporter: 'blob' }`,
        see,
      ),
      'a.spec.ts': spec(`
        test('logs', { priority: 1, annotation: { type: 'own' } }, async ({ page }) => {
          ['plain', 'second'].forEach(ng.log);
          expect(ng.log('<careful>', { level: 'warn' })).toBeUndefined();
          await ng.log('the cart', { screenshot: true });
          await page.close();
          await ng.log('too late', { screenshot: true, level: 'warn' });
          expect(() => ng.log('a', { level: 'warning' })).toThrow('log: options.level');
          expect(() => ng.log('a', 'warn')).toThrow('log: options');
          expect(() => ng.log('a', 'b', 'c')).toThrow('log takes one text');
        });
        test('has no page', { priority: 2 }, () => void ng.log('not awaited', { screenshot: true }));
        test.skip('skipped', { priority: 3 }, () => {});`),
    },
  });
  const expectReports = () => {
    const html = run.read('test-output/report.html');
    expect(html).toMatch(
      /plain\nsecond\n<b class="log-warning">Warning: &#60;careful&#62;<\/b>\nthe cart<\/pre>\s*<figure>/,
    );
    expect(html.match(/data:image\/png/g)).toHaveLength(1);
    expect(html).toContain('not awaited (No screenshot: the test has no page and no driver)');
    expect(run.read('test-output/testng-results.xml')).toContain(
      'Warning: too late (No screenshot: the page is closed)',
    );
    const { steps, attachments } = allureResults(run).find(({ name }) => name === 'logs');
    expect(steps).toEqual(
      expect.arrayContaining(['Warning: <careful>', 'the cart', 'No screenshot: the page is closed']),
    );
    expect(attachments['log-screenshot-4']).toContain('PNG');
  };
  expect(run.exitCode, run.output).toBe(0);
  expectReports();
  const seen = [
    ['logs', 1, 'own', 'own'],
    ['has no page', 2],
    ['skipped', 3, 'skip', 'skip'],
  ];
  expect(run.events).toEqual(expect.arrayContaining([...seen, ['logs', 1, 'own']]));
  expect(run.events.flat()).not.toContain('_testng');

  fs.rmSync(`${run.dir}/test-output`, { recursive: true });
  await run.playwright(['merge-reports', '--config=playwright.config.ts', '--reporter=dot', 'blob-report']);
  expectReports();
  expect(run.read('test-output/testng-results.xml').match(/pri:\d/g)).toEqual(['pri:1', 'pri:2', 'pri:3']);
});
