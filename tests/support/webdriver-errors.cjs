// Failures for real WebDriver clients to produce. Each title starts with the kind that its failure must have. Those
// that name an element run twice, with other ids, which must give one cause.
const { spawn } = require('node:child_process');
const http = require('node:http');
const { test: restarting } = require('@playwright/test');
const { Builder, By, until } = require('selenium-webdriver');
const { keepingWorker } = require('./recorder.cjs');

const test = keepingWorker(restarting);
const { BROWSER, CHROMEDRIVER_PATH, DOWN, SITE } = process.env;
const chromeOptions = { binary: BROWSER, args: ['--headless', '--no-sandbox', '--disable-gpu'] };
const html = `<p id="text">a</p><button id="hidden" hidden></button><button id="covered">Pay</button>
  <div style="position: fixed; inset: 0"></div>`;
const page = `${SITE}/?html=${encodeURIComponent(html)}`;
const remove = 'document.querySelector("#text").remove()';

const clients = {
  selenium: {
    create: (url) =>
      new Builder()
        .usingServer(url)
        .withCapabilities({ browserName: 'chrome', 'goog:chromeOptions': chromeOptions })
        .build(),
    idOf: async (driver) => (await driver.getSession()).getId(),
    open: (driver, url) => driver.get(url),
    find: (driver, css) => driver.findElement(By.css(css)),
    run: (driver, code) => driver.executeScript(code),
    wait: (driver, css) => driver.wait(until.elementLocated(By.css(css)), 50),
    stale: (driver, element) => element.getText(),
  },
  webdriverio: webdriverio(),
};

function webdriverio() {
  const capabilities = { browserName: 'chrome', 'goog:chromeOptions': chromeOptions };
  const options = {
    hostname: '127.0.0.1',
    capabilities,
    logLevel: 'silent',
    connectionRetryCount: 0,
    waitforTimeout: 50,
  };
  return {
    create: async (url) => (await import('webdriverio')).remote({ ...options, port: Number(new URL(url).port) }),
    idOf: (driver) => driver.sessionId,
    open: (driver, url) => driver.url(url),
    find: (driver, css) => driver.$(css),
    run: (driver, code) => driver.execute(code),
    wait: (driver, css) => driver.$(css).waitForExist(),
    // The element's own methods would look for it again.
    stale: (driver, element) => driver.getElementText(element.elementId),
  };
}

const hasProcessGroups = process.platform !== 'win32';
let chromedriver;
let server;
test.beforeAll(async () => {
  chromedriver = spawn(CHROMEDRIVER_PATH, ['--port=0'], { detached: hasProcessGroups });
  server = await new Promise((resolve) => {
    chromedriver.stdout.on('data', (text) => {
      const port = /successfully on port (\d+)/.exec(text)?.[1];
      if (port) resolve(`http://127.0.0.1:${port}`);
    });
  });
});
// The browser of a crashed page outlives its session and chromedriver, so the whole process group is ended.
test.afterAll(async () => {
  if (hasProcessGroups) process.kill(-chromedriver.pid);
  else await fetch(`${server}/shutdown`).finally(() => chromedriver.kill());
});

for (const [client, { create, idOf, open, find, run, wait, stale }] of Object.entries(clients)) {
  let driver;
  const fails = (title, body) => test(`${title} (${client})`, async () => void (await body()));
  const failsTwice = (title, body) => {
    for (const turn of ['first', 'again']) fails(`${title}, ${turn}`, () => open(driver, page).then(body));
  };
  const click = async (css) => await (await find(driver, css)).click();

  fails('network: no server', () => create(DOWN));
  fails('network: a server that hangs up', async () => {
    const rude = http.createServer((request) => request.socket.destroy()).unref();
    await new Promise((resolve) => rude.listen(0, '127.0.0.1', resolve));
    await create(`http://127.0.0.1:${rude.address().port}`);
  });
  fails('network: no site', async () => await open((driver = await create(server)), DOWN));
  fails('timeout: a missing element', async () => {
    await open(driver, page);
    await click('#missing');
  });
  fails('timeout: a missing element whose selector names a fault', () => click('#ECONNRESET'));
  fails('timeout: a wait', () => wait(driver, '#missing'));
  fails('timeout: a hidden element', () => click('#hidden'));
  failsTwice('timeout: a covered element', () => click('#covered'));
  failsTwice('timeout: a stale element', async () => {
    const element = await find(driver, '#text');
    await run(driver, remove);
    await stale(driver, element);
  });
  fails('script: a bad selector', () => click('p:::'));
  fails('script: an error in the page', () => run(driver, 'throw new TypeError("invalid session id")'));
  fails('browserCrash: a crashed page', async () => {
    await open(driver, 'chrome://crash').catch(() => {});
    await driver.getTitle();
  });
  fails('browserCrash: a session that the server has ended', async () => {
    await fetch(`${server}/session/${await idOf(driver)}`, { method: 'DELETE' });
    await driver.getTitle();
  });
}
