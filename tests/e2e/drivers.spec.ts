import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { config, expect, specInOneWorker } from '../support/project';
import { test } from '../support/site';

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
          late: ng.driverFixture({ create: (given) => sleep(300).then(() => create(given)), quit, timeout: 200 }),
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
      'a.spec.ts': specInOneWorker(`
        import { Builder, By } from 'selenium-webdriver';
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
        it('times out', ({ driver }) => { it.setTimeout(1); return new Promise(() => {}); });`),
    },
  });
  expect(run.statuses).toEqual({
    passes: 'passed',
    'quits by itself': 'passed',
    fails: 'failed',
    'times out': 'timedOut',
  });
  for (const title of ['fails', 'times out']) {
    const files = Object.fromEntries(run.test(title).results[0].attachments.map(({ name, path }) => [name, path]));
    expect(fs.readFileSync(files.screenshot).subarray(1, 4).toString()).toBe('PNG');
    expect(run.read(files['page-source'])).toContain('<h1>Shop</h1>');
    expect(run.read(files['page-source'])).not.toContain('typedSecret');
    expect(run.read(files['page-info'])).toContain(`URL: ${site.SITE}/?html=`);
    expect(run.read(files['console-log'])).toContain('page says no');
  }
  expect(run.events).toEqual([true]);
  await expect.poll(() => execFileSync('ps', ['-Ao', 'args'], { encoding: 'utf8' }).includes(marker)).toBe(false);
});
