// Measures the localization audit on running applications, with specs that assert nothing about language.
import fs from 'node:fs';
import path from 'node:path';
import { inspect } from 'node:util';
import { installed, launchOptions, start } from './applications/index.mjs';
import { alternate, createProject, home, printRatio, runProject } from './harness.mjs';

const locale = 'de';
const index = JSON.stringify(path.join(import.meta.dirname, 'applications/index.mjs'));
const accept = ['--update-snapshots'];
/** A text that every suite of the application comes by. */
const REMOVED = { django: /Log out$/, redmine: /^label_logout$/, nodeRed: /^deploy\.deploy$/ };

/** Each test signs in and visits two pages. */
function projectFor(id, application, dir, { tests, localization }) {
  const spec = `for (let n = 0; n < ${tests}; n++) test('test ' + n, async ({ page }) => {
    const { APPLICATIONS, visit } = await import(${index});
    const names = Object.keys(APPLICATIONS.${id}.pages);
    for await (const name of visit(APPLICATIONS.${id}, page, [0, 1].map((k) => names[(2 * n + k) % names.length])))
      await expect(page.locator('body')).toBeAttached();
  });`;
  const save = `{ generateReport: ({ status, audit, localization: { findings, seen } }) => require('fs').writeFileSync('found.json',
    JSON.stringify({ status, seen, pages: audit?.pages, unread: audit?.unread.length, fresh: findings.filter((f) => !f.accepted).map((f) => [f.key ?? f.text, !!f.picture]) })) }`;
  const options = inspect({ messages: application.messages(dir), localization }, { depth: null });
  return createProject({
    specs: [spec],
    config: { timeout: 300_000, use: { locale, launchOptions } },
    options: `{ ...${options}, listeners: [ng.htmlReport(), ${save}] }`,
  });
}

async function whileRunning(application, dir, work) {
  const { url, stop } = await start(application, dir);
  process.env.PLAYWRIGHT_TEST_BASE_URL = url;
  return work().finally(() => (delete process.env.PLAYWRIGHT_TEST_BASE_URL, stop()));
}

function copyOf(id, application) {
  const dir = fs.mkdtempSync(path.join(home, `${id}-`));
  application.copyTo(dir);
  return [dir, { audit: 'fail', baseline: 'baseline.json', ignore: application.ignore }];
}

/** The first run lists the findings, an update accepts them, and then only a removed translation is red. */
export async function audit() {
  for (const [id, application] of installed()) {
    const [dir, localization] = copyOf(id, application);
    const tests = Math.ceil(Object.keys(application.pages).length / 2);
    const project = projectFor(id, application, dir, { tests, localization });
    const step = async (name, args) => {
      const { passed } = await runProject(project, args);
      const { status, seen, pages, unread, fresh } = JSON.parse(fs.readFileSync(`${project}/found.json`, 'utf8'));
      const named =
        fresh.length === 1 ? fresh[0][0] : `${fresh.filter(([, pictured]) => pictured).length} with a picture`;
      console.log(
        `  ${name}: ${status}; ${passed} of ${tests} tests passed; ${fresh.length} new findings (${named}); ` +
          `${pages[locale]} pages read and ${unread} not; ${seen[0].messages} of ${seen[0].total} messages seen`,
      );
    };
    console.log(`${application.name}, in ${project}`);
    await whileRunning(application, dir, async () => {
      await step('First run');
      fs.copyFileSync(`${project}/test-output/report.html`, `${project}/first.html`);
      await step('Update', accept);
      await step('Next run');
    });
    application.rewrite(dir, locale, (key, text) => (REMOVED[id].test(key) ? undefined : text));
    await whileRunning(application, dir, () => step('One translation removed'));
  }
}

/** With every finding accepted, as on most days: with the rules about messages alone, and with all. */
export async function auditCost(rounds = 3) {
  for (const [id, application] of installed().slice(0, 1)) {
    const [dir, localization] = copyOf(id, application);
    const rules = { '*': 'off', untranslated: 'fail', key: 'fail', placeholder: 'fail', markup: 'fail' };
    const [off, on, all] = [undefined, { ...localization, rules }, localization].map((each) =>
      projectFor(id, application, dir, { tests: Number(process.env.TESTS ?? 50), localization: each }),
    );
    await whileRunning(application, dir, async () => {
      await runProject(all, accept);
      for (const name of fs.readdirSync(all).filter((one) => one === 'baseline.json'))
        fs.copyFileSync(path.join(all, name), path.join(on, name));
      const runs = await alternate({ off, on, all }, rounds, { failed: 0 });
      printRatio(
        `The audit on ${runs.on[0].passed} tests of ${application.name}`,
        runs.on,
        runs.off,
        'seconds',
        '1.05',
      );
      printRatio('  with all rules', runs.all, runs.off, 'seconds', '1.10');
      printRatio('  with all rules, in the runner and the worker', runs.all, runs.off, 'cpuSeconds');
    });
  }
}

/** The CPU time of the worker and the browser for a click that changes one row of a table of 10,000. */
export async function auditClick(rounds = 3) {
  const spec = `test('clicks', async ({ page, browser }) => {
    const session = await browser.newBrowserCDPSession();
    const cpu = async () => {
      const { processInfo } = await session.send('SystemInfo.getProcessInfo');
      const { user, system } = process.cpuUsage();
      return (user + system) / 1000 + processInfo.reduce((sum, { cpuTime }) => sum + 1000 * cpuTime, 0);
    };
    const row = (_, n) => '<tr><td>' + n + '<td>Kunde Nummer ' + n + '<td><a href=#>kunde' + n + '@example.org</a><td>' + n + ',00 €<td>Berlin<td><span>offen</span>';
    await page.setContent('<button id=pay onclick="table.rows[this.n = (this.n ?? 0) + 1].cells[5].innerText = this.innerText">Bezahlen</button>' +
      '<div style="contain: strict; height: 600px; overflow: auto"><table id=table style="table-layout: fixed; width: 1200px">' + Array.from({ length: 10_000 }, row).join(''));
    const start = await cpu();
    await page.click('#pay');
    await page.click('#pay');
    const warm = await cpu();
    for (let n = 0; n < 10; n++) await page.click('#pay');
    require('fs').appendFileSync('clicks.log', JSON.stringify({ first: warm - start, milliseconds: ((await cpu()) - warm) / 10 }) + '\\n');
  });`;
  const extraFiles = { 'shop_de.properties': 'pay=Bezahlen', 'shop.properties': 'pay=Pay' };
  const config = { timeout: 0, use: { locale, launchOptions } };
  const projects = [undefined, { audit: 'fail' }].map((localization) =>
    createProject({ specs: [spec], config, options: inspect({ messages: { dir: '.' }, localization }), extraFiles }),
  );
  await alternate({ ...projects }, rounds, { passed: 1 });
  const [off, on] = projects.map((dir) =>
    fs
      .readFileSync(`${dir}/clicks.log`, 'utf8')
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line)),
  );
  printRatio('A click on a table of 10,000 rows', on, off, 'milliseconds', '1.5');
  printRatio('  the first two, in which the table is read', on, off, 'first');
}

/** How many planted faults the rules clipped, direction and format find, on every other page of each application. */
export async function plantedFaults() {
  const planting = JSON.stringify(path.join(import.meta.dirname, 'planted-faults.mjs'));
  for (const [id, application] of installed()) {
    const [dir] = copyOf(id, application);
    const spec = `test('plants', async ({ page, locale }) => {
      const [{ APPLICATIONS, visit }, { labelsOn, plantFaults }] = [await import(${index}), await import(${planting})];
      const fs = require('fs');
      const originals = locale === 'en' ? {} : JSON.parse(fs.readFileSync('originals.json'));
      const findings = () => expect(page).toBeLocalized({ timeout: 1 }).then(() => '', ({ message }) => message);
      const results = [];
      for await (const name of visit(APPLICATIONS.${id}, page, Object.keys(APPLICATIONS.${id}.pages).filter((_, n) => n % 2 === 0))) {
        if (locale === 'en') originals[name] = await labelsOn(page);
        else results.push(...(await plantFaults(page, locale, originals[name], findings)));
      }
      if (locale === 'en') return fs.writeFileSync('originals.json', JSON.stringify(originals));
      for (const rule of ['clipped', 'direction', 'format']) {
        const all = results.filter(([name]) => name === rule);
        const missed = all.filter(([, , isFound]) => !isFound).map(([, what]) => '\\n    not found: ' + what);
        console.error('  ' + locale + ', ' + rule + ': ' + (all.length - missed.length) + ' of ' + all.length + missed.join(''));
      }
    });`;
    const locales = ['en', ...(process.env.LOCALES?.split(',') ?? application.locales)];
    const projects = locales.map((name) => ({ name, use: { locale: name } }));
    const localization = { rules: { '*': 'off', clipped: 'fail', direction: 'fail', format: 'fail' } };
    const options = inspect({ messages: application.messages(dir), localization }, { depth: null });
    const project = createProject({ specs: [spec], config: { timeout: 0, projects, use: { launchOptions } }, options });
    console.log(application.name);
    const { failed } = await whileRunning(application, dir, () => runProject(project));
    if (failed) throw new Error(`${failed} tests failed. See ${project}.`);
  }
}

/** A worker's heap after a collection, on pages whose texts all differ. */
export async function auditMemory() {
  const spec = `test('pages', async ({ page }) => {
    require('v8').setFlagsFromString('--expose-gc');
    for (let n = 1; n <= 1000; n++) {
      await page.setContent(Array.from({ length: 50 }, (_, row) => '<p>Bezahlen<p>Bestellung ' + n + '-' + row).join(''));
      if (n !== 100 && n !== 1000) continue;
      require('vm').runInNewContext('gc')();
      console.error('  ' + n + ' pages: ' + (process.memoryUsage().heapUsed / 1e6).toFixed(1) + ' MB');
    }
  });`;
  for (const localization of [undefined, { audit: 'fail' }]) {
    console.log(localization ? 'With the audit' : 'Without the audit');
    const options = inspect({ messages: { dir: '.' }, localization });
    const extraFiles = { 'shop_de.properties': 'pay=Bezahlen', 'shop.properties': 'pay=Pay' };
    await runProject(
      createProject({ specs: [spec], config: { timeout: 0, use: { locale, launchOptions } }, options, extraFiles }),
    );
  }
}
