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

/** With every finding accepted, as on most days. */
export async function auditCost(rounds = 3) {
  for (const [id, application] of installed().slice(0, 1)) {
    const [dir, localization] = copyOf(id, application);
    const [off, on] = [undefined, localization].map((each) =>
      projectFor(id, application, dir, { tests: 50, localization: each }),
    );
    await whileRunning(application, dir, async () => {
      await runProject(on, accept);
      const runs = await alternate({ off, on }, rounds, { passed: 50 });
      printRatio(`The audit on 50 tests of ${application.name}`, runs.on, runs.off, 'seconds', '1.05');
    });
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
