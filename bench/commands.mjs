// What reporting a Selenium or WebdriverIO command costs. A server in this process answers at once, so that the
// difference is not lost in a browser's time.
import { once } from 'node:events';
import http from 'node:http';
import { alternate, createProject, spread } from './harness.mjs';

const pairs = 500;

const clients = {
  Selenium: {
    create: (port) =>
      `new (require('selenium-webdriver').Builder)().usingServer('http://127.0.0.1:${port}').forBrowser('chrome').build()`,
    findAndClick: `driver.findElement({ css: 'button' }).click()`,
    quit: 'quit',
  },
  WebdriverIO: {
    create: (port) =>
      `require('webdriverio').remote({ hostname: '127.0.0.1', port: ${port}, logLevel: 'silent', capabilities: { platformName: 'Android' } })`,
    findAndClick: `driver.$('~button').click()`,
    quit: 'deleteSession',
  },
};

function answer({ url }, response) {
  const session = { sessionId: 'only', capabilities: { platformName: 'Android' } };
  const element = { 'element-6066-11e4-a52e-4f735466cecf': 'button' };
  const value = url === '/session' ? session : url.endsWith('/element') ? element : null;
  response.setHeader('content-type', 'application/json').end(JSON.stringify({ value }));
}

export async function commands(rounds = 5) {
  const server = http.createServer(answer).listen(0, '127.0.0.1');
  await once(server, 'listening');
  for (const [name, { create, findAndClick, quit }] of Object.entries(clients)) {
    const made = create(server.address().port);
    const projectWith = (fixture) =>
      createProject({
        options: '{ listeners: [{ onAction() {} }] }',
        config: { timeout: 0 },
        specs: [
          `test.extend({ driver: ${fixture} })('clicks', async ({ driver }) => {
            for (let count = 0; count < ${pairs}; count++) await ${findAndClick};
          });`,
        ],
      });
    const projects = {
      reported: projectWith(`require('playwright-testng').driverFixture({ create: () => ${made} })`),
      plain: projectWith(
        `async ({}, use) => { const driver = await ${made}; await use(driver); await driver.${quit}(); }`,
      ),
    };
    const { reported, plain } = await alternate(projects, rounds, { passed: 1 });
    const extra = (measure) =>
      reported.map((run, round) => ((run[measure] - plain[round][measure]) * 1000) / (2 * pairs));
    console.log(
      `${name}, ms more for a command: ${spread(extra('seconds'), 2)}; of CPU, with the runner's: ` +
        `${spread(extra('cpuSeconds'), 2)}; target 1`,
    );
  }
  server.close();
}
