import { startAppium } from '../support/appium';
import { filesOfPage } from '../support/manual';
import { config, expect, specInOneWorker, test } from '../support/project';
import { allureResults } from './reports-project';

let appium;
test.beforeAll(async ({}, { outputDir }) => void (appium = await startAppium(outputDir)));
test.afterAll(() => appium?.stop());

test("the manual's recipe runs", async ({ runProject }) => {
  const files = filesOfPage('docs/drivers-and-evidence.md');
  files['playwright.config.ts'] = files['playwright.config.ts']
    .replace(/(?<=const capabilities = ).*/, JSON.stringify(appium.capabilities))
    .replace('4723', appium.port);
  const run = await runProject({ files });
  expect(run.output).toContain('1 passed');
  expect(run.exitCode).toBe(0);
  expect(run.read('test-output/report.html')).toMatch(
    /The name is filled in<\/pre>\s*<figure>.{0,100}<img alt="log-screenshot-1"/,
  );
});

test("WebdriverIO's commands are actions, evidence leaves a dialog, and a gone session is no error", async ({
  runProject,
}) => {
  const { port, capabilities } = appium;
  const run = await runProject({
    files: {
      'playwright.config.ts': config(`{ allure: true, listeners: [ng.htmlReport(), {
        onAction: ({ title, line, error }, { name }) => record([name, line, title, ...(error ? [error.message] : [])]),
      }] }`),
      'a.spec.ts': specInOneWorker(`
        import { remote } from 'webdriverio';
        let made;
        const create = async () => (made = await remote({ hostname: '127.0.0.1', port: ${port}, logLevel: 'silent', waitforTimeout: 100, capabilities: ${JSON.stringify(capabilities)} }));
        const end = (driver) => fetch('http://127.0.0.1:${port}/session/' + driver.sessionId, { method: 'DELETE' });
        const it = test.extend({ driver: ng.driverFixture({ create }) });
        it('acts', async ({ driver }) => {
          expect(driver).toBe(made);
          const name = await driver.$('//*[@id="name"]');
          await name.setValue('TYPED' + 1);
          await driver.$('//MockLayout').$('//MockButton').isDisplayed();
          const [first] = await driver.$$('//MockInputField');
          expect(await Promise.all([first.getText(), name.getText()])).toEqual(['TYPED' + 1, 'TYPED' + 1]);
          await driver.waitUntil(() => name.isEnabled());
        });
        it('cannot type', async ({ driver }) => {
          await driver.$('//MockButton').addValue('TYPED' + 2);
        });
        restarting.extend({ driver: ng.driverFixture({ create }) })('misses', async ({ driver }) => {
          await driver.$('//None').click();
        });
        it('meets a dialog', async ({ driver }) => {
          await driver.$('//MockButton').click();
          expect.soft(1).toBe(2);
          await driver.acceptAlert();
        });
        it('is ended by the server', ({ driver }) => end(driver));
        it('ends it itself', ({ driver }) => driver.deleteSession());`),
      'b.spec.ts': specInOneWorker(`
        import { remote } from 'webdriverio';
        const create = () => remote({ hostname: '127.0.0.1', port: ${port}, logLevel: 'silent', capabilities: ${JSON.stringify(capabilities)} });
        const it = restarting.extend({ driver: ng.driverFixture({ create, scope: 'worker' }) });
        it('opens', ({ driver }) => record(['session', driver.sessionId]));
        it('loses', async ({ driver }) => {
          record(['session', driver.sessionId]);
          await fetch('http://127.0.0.1:${port}/session/' + driver.sessionId, { method: 'DELETE' });
        });
        it('goes on', async ({ driver }) => { record(['session', driver.sessionId]); await driver.getPageSource(); });`),
    },
  });
  const eventsOf = (title) => run.events.filter(([name]) => name === title).map(([, ...event]) => event);
  const failed = Object.keys(run.statuses).filter((title) => run.statuses[title] !== 'passed');
  expect(failed, run.output).toEqual(['cannot type', 'misses', 'meets a dialog']);
  expect(run.report.errors).toEqual([]);

  const name = '$("//*[@id=\\"name\\"]")';
  expect.soft(eventsOf('acts').sort(([a, x], [b, y]) => a - b || x.localeCompare(y))).toEqual([
    [9, `Find ${name}`],
    [10, `Fill ${name}`],
    [11, 'Find $("//MockLayout")'],
    [11, 'Find $("//MockLayout").$("//MockButton")'],
    [11, 'Is displayed $("//MockLayout").$("//MockButton")'],
    [12, 'Find all $("//MockInputField")'],
    [13, `Get text ${name}`],
    [13, 'Get text $("//MockInputField")'],
    [14, `Is enabled ${name}`],
    [14, 'Wait until'],
  ]);
  expect.soft(eventsOf('misses')).toEqual([
    [20, 'Find $("//None")'],
    [20, 'Click $("//None")', expect.stringContaining("wasn't found")],
  ]);
  expect(eventsOf('cannot type')[1]).toEqual([17, 'Type into $("//MockButton")', expect.any(String)]);
  const allure = allureResults(run);
  expect(allure.find((result) => result.name === 'acts').steps).toContain(`Fill ${name}`);
  expect(run.read('test-output/report.html').includes('<span>Click $(')).toBe(true);
  expect(JSON.stringify([run.events, allure, run.read('test-output/report.html')])).not.toMatch(/TYPED\d/);

  const { attachments } = allure.find((result) => result.name === 'meets a dialog');
  expect(attachments['evidence-notes']).toContain('A dialog of the driver is open: "Really delete?"');
  expect(Object.keys(attachments)).toEqual(expect.arrayContaining(['screenshot', 'page-source']));
  expect(run.test('meets a dialog').results[0].errors).toHaveLength(1);

  const [first, second, third] = eventsOf('session').flat();
  expect([second === first, third === first]).toEqual([true, false]);
});
