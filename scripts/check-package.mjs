// Checks the package as users get it: from its tarball and from a git URL, in folders outside the checkout.
// It needs the npm registry. Arguments, if any, are the Playwright versions to try.
import { execFile, execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { findFirefox } from './browser.mjs';
import { fetchNode24, leaveOut, setUpWindows, stopWindows } from './other-systems.mjs';
import { playwrightCli, root, setUp } from './setup.mjs';

const oldest = '1.58';
/** What an install may add to a project that has Playwright, this package included. */
const mostPackages = 40;
const asked = process.argv.slice(2);
/** What depends on how the package is installed, and on how Node loads it. */
const installed = ['e2e/adoption.spec', 'e2e/allure.spec', 'e2e/wrapper.spec'];
/** The end-to-end core: together these use every file of src/playwright. */
const core = [
  ...['config', 'dependencies', 'evidence', 'failure-kinds', 'history', 'intercept', 'known-issues'],
  ...['listeners', 'masking', 'messages', 'outcomes', 'reports-console', 'rerun', 'retry', 'test-options', 'ui-mode'],
  ...['audit', 'audit-timing', 'causes', 'green-run', 'known-issue-matchers', 'merge', 'message-dates', 'verdicts'],
  ...['worker-listeners', 'written-in', 'written-in-generated'],
].map((name) => `e2e/${name}.spec`);

setUp();
const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'playwright-testng-package-'));
const run = (cwd, command, ...args) => execFileSync(command, args, { cwd, stdio: 'inherit' });
const readJson = (...parts) => JSON.parse(fs.readFileSync(path.join(...parts), 'utf8'));
const playwrightVersionIn = (home) => readJson(home, 'node_modules/@playwright/test/package.json').version;

async function install(name, ...args) {
  const home = path.join(folder, name);
  fs.mkdirSync(home);
  fs.writeFileSync(path.join(home, 'package.json'), '{}');
  await promisify(execFile)('npm', ['install', '--no-audit', '--no-fund', ...args], { cwd: home });
  return home;
}

function test({ home, node = process.execPath, env }, ...args) {
  const nodeVersion = execFileSync(node, ['--version'], { encoding: 'utf8' }).trim();
  const label = `Playwright ${playwrightVersionIn(home)} on Node ${nodeVersion}, in "${path.basename(home)}"`;
  console.log(`\n${label}`);
  const PATH = [path.dirname(node), process.env.PATH].join(path.delimiter);
  const options = { cwd: root, stdio: 'inherit', env: { ...process.env, ...env, PATH, E2E_HOME: home } };
  const { status } = spawnSync(node, [playwrightCli, 'test', '--config=tests', ...args], options);
  if (status !== 0) throw new Error(`The tests failed: ${label}.`);
}

function checkWeight(home) {
  const isPlaywrights = /\/(@playwright\/test|playwright|playwright-core|fsevents)$/;
  const added = Object.keys(readJson(home, 'package-lock.json').packages)
    .filter((place) => place && !isPlaywrights.test(place))
    .map((place) => place.replace(/.*node_modules\//, ''));
  console.log(`An install adds ${added.length} packages.`);
  if (added.length > mostPackages) throw new Error(`That is more than ${mostPackages}: ${added.join(', ')}.`);
}

/** Later versions of Playwright cannot open a context in a stock Firefox. */
function testInFirefox(home) {
  const firefox = findFirefox();
  if (!firefox) return leaveOut('The run in Firefox needs one: install firefox-esr, or set FIREFOX_PATH.');
  test({ home, env: { E2E_FIREFOX: firefox } }, '--project=e2e', '--grep=@firefox');
}

/** Waits for all, so that none is still writing into the folder when a failure removes it. */
async function all(promises) {
  await Promise.allSettled(promises);
  return Promise.all(promises);
}

try {
  run(root, 'npm', 'pack', '--ignore-scripts', '--loglevel=warn', `--pack-destination=${folder}`);
  const tarball = path.join(folder, fs.readdirSync(folder)[0]);
  run(root, 'npx', 'publint', '--strict', tarball);
  // As in @playwright/test, the CommonJS module is `test` itself, and its types call that the default export.
  run(root, 'npx', 'attw', tarball, '--ignore-rules', 'missing-export-equals');

  const versions = asked.length ? asked : [oldest, 'latest'];
  // Users of allure.step() install allure-js-commons beside the package, with no allure-playwright of their own.
  const beside = ['@types/node@20', 'ws', 'allure-js-commons@latest'];
  console.log('Installing…');
  // At once, since each mostly waits for the registry.
  const [node24, windows, alone, spaced, fromGit, ...homes] = await all([
    fetchNode24(folder),
    setUpWindows(folder),
    install('alone', '--package-lock-only', tarball),
    install('with a space', tarball, `@playwright/test@${versions.at(-1)}`),
    install('git', `git+${pathToFileURL(root).href}`, '@playwright/test', '@types/node@20'),
    ...versions.map((version) => install(`playwright-${version}`, tarball, `@playwright/test@${version}`, ...beside)),
  ]);

  checkWeight(alone);
  test({ home: fromGit }, '--project=e2e', 'wrapper.spec');
  if (windows) test({ home: spaced, env: windows }, '--project=windows');
  if (versions.includes(oldest)) testInFirefox(homes[versions.indexOf(oldest)]);
  for (const home of homes) {
    // `npm test` has run all of the core on the checkout's own version.
    const isTested = !asked.length && playwrightVersionIn(home) === playwrightVersionIn(root);
    test({ home, node: node24 }, '--grep-invert=allure-playwright runs once', ...installed, ...(isTested ? [] : core));
  }
} finally {
  stopWindows(folder);
  fs.rmSync(folder, { recursive: true, force: true });
}
