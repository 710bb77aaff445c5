// Checks the package as users get it: from its tarball and from a git URL, in folders outside the checkout.
// It needs the npm registry. Arguments, if any, are the Playwright versions to try.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { findFirefox } from './browser.mjs';
import { playwright, root, setUp } from './setup.mjs';

const oldest = '1.58';
const asked = process.argv.slice(2);
/** What depends on how the package is installed. */
const installed = ['e2e/adoption.spec', 'e2e/allure.spec'];
/** The end-to-end core: together these use every file of src/playwright. */
const core = [
  ...['config', 'dependencies', 'evidence', 'failure-kinds', 'history', 'intercept', 'known-issues'],
  ...['listeners', 'masking', 'messages', 'outcomes', 'reports-console', 'rerun', 'retry', 'test-options', 'ui-mode'],
  ...['verdicts', 'worker-listeners', 'wrapper'],
].map((name) => `e2e/${name}.spec`);

setUp();
const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'playwright-testng-package-'));
const run = (cwd, command, ...args) => execFileSync(command, args, { cwd, stdio: 'inherit' });

function install(name, ...packages) {
  const home = path.join(folder, name);
  fs.mkdirSync(home);
  fs.writeFileSync(path.join(home, 'package.json'), '{}');
  run(home, 'npm', 'install', ...packages);
  return home;
}

function test(home, ...args) {
  process.env.E2E_HOME = home;
  if (playwright('test', '--config=tests', ...args) !== 0)
    throw new Error(`The tests failed in ${path.basename(home)}.`);
}

function playwrightVersionIn(home) {
  return JSON.parse(fs.readFileSync(path.join(home, 'node_modules/@playwright/test/package.json'), 'utf8')).version;
}

/** Later versions of Playwright cannot open a context in a stock Firefox. */
function testInFirefox(home) {
  const firefox = findFirefox();
  if (!firefox && process.env.CI) throw new Error('No Firefox was found. Install firefox-esr, or set FIREFOX_PATH.');
  if (!firefox) return console.log('Without firefox-esr or FIREFOX_PATH, the run in Firefox is left out.');
  process.env.E2E_FIREFOX = firefox;
  test(home, '--project=e2e', '--grep=@firefox');
  delete process.env.E2E_FIREFOX;
}

try {
  run(root, 'npm', 'pack', '--ignore-scripts', '--loglevel=warn', `--pack-destination=${folder}`);
  const tarball = path.join(folder, fs.readdirSync(folder)[0]);
  run(root, 'npx', 'publint', '--strict', tarball);
  // As in @playwright/test, the CommonJS module is `test` itself, and its types call that the default export.
  run(root, 'npx', 'attw', tarball, '--ignore-rules', 'missing-export-equals');

  for (const version of asked.length ? asked : [oldest, 'latest']) {
    const home = install(`playwright-${version}`, tarball, `@playwright/test@${version}`, '@types/node@20', 'ws');
    // Users of allure.step() install this beside the package, with no allure-playwright of their own.
    run(home, 'npm', 'install', 'allure-js-commons@latest');
    // `npm test` has run all of the core on the checkout's own version.
    const isTested = !asked.length && playwrightVersionIn(home) === playwrightVersionIn(root);
    test(home, '--grep-invert=allure-playwright runs once', ...installed, ...(isTested ? [] : core));
    if (version === oldest) testInFirefox(home);
  }

  const fromGit = install('git', `git+${pathToFileURL(root).href}`, '@playwright/test', '@types/node@20');
  test(fromGit, '--project=e2e', 'wrapper.spec');
} finally {
  fs.rmSync(folder, { recursive: true, force: true });
}
