import { spawn } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { test as base } from '@playwright/test';
import { home, root } from './install-build';
import { quickEnvironment, quickNodeFlags } from './quick-start';

export { expect } from '@playwright/test';

const requireAtHome = createRequire(path.join(home, 'index.js'));
export const playwrightCli = requireAtHome.resolve('@playwright/test/cli');
export const packageCli = path.join(home, 'node_modules/playwright-testng/dist/cli.js');
/** The minor version of the Playwright that the projects run on. */
export const playwrightMinor = Number(requireAtHome('@playwright/test/package.json').version.split('.')[1]);

/** The package check runs the tests tagged @firefox in that browser too. */
export const inFirefox = !!process.env.E2E_FIREFOX;
export const chromium = process.env.HEADLESS_SHELL_PATH || process.env.CHROMIUM_PATH;
const browser = inFirefox
  ? { browserName: 'firefox', channel: 'moz-firefox', launchOptions: { executablePath: process.env.E2E_FIREFOX } }
  : { launchOptions: { executablePath: chromium } };

/** A config whose `options` and `playwright` parts are source text. It may use `ng` and the helpers of recorder.cjs. */
export function config(options = '{}', playwright = '{}', prelude = '') {
  return `
    import { defineConfig } from '@playwright/test';
    import * as ng from 'playwright-testng';
    import { auditor, record, recorder } from './recorder.cjs';
    ${prelude}
    const own = ${playwright};
    const use = { ...${JSON.stringify(browser)}, ...own.use };
    const reporter = [['line'], ['json', { outputFile: 'report.json' }]];
    export default ng.withTestNG(defineConfig({ workers: 1, reporter, ...own, use }), ${options});
  `;
}

/** A spec with the usual imports, all on its first line. */
export function spec(source, from = 'playwright-testng') {
  const ours = `import * as ng from 'playwright-testng'; import { record, recorder } from './recorder.cjs';`;
  return `import { test, expect } from '${from}'; ${ours}${source}`;
}

/** As `spec`, with a `test` whose failures cost no new worker, and `restarting` for a test that leaves it unusable. */
export function specInOneWorker(source, from = 'playwright-testng') {
  const header = `import { keepingWorker } from './recorder.cjs'; const test = keepingWorker(restarting);`;
  return spec(header + source, from).replace('{ test,', '{ test as restarting,');
}

export const recorderSource = fs.readFileSync(path.join(root, 'tests/support/recorder.cjs'));

function collectTests(suite) {
  const own = (suite.specs ?? []).flatMap(({ tests, ...spec }) => tests.map((test) => ({ ...spec, ...test })));
  return [...own, ...(suite.suites ?? []).flatMap(collectTests)];
}

// The child is a run of its own, so it must not inherit what marks this process as a worker. Nor does it need
// extra certificates, which every Node process would parse as it starts.
export function childEnvironment() {
  const inherited = /^(TEST_(WORKER|PARALLEL)_INDEX|PW_|PWTEST_|FORCE_COLOR|DEBUG_COLORS|CI$|GITHUB_|NODE_EXTRA_CA)/;
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !inherited.test(name)));
  return { ...env, ...quickEnvironment };
}

/** The files of a folder, what its specs have recorded, and what Playwright's JSON report says of their tests. */
export function viewOf(dir, tests) {
  const exists = (file) => fs.existsSync(path.resolve(dir, file));
  const read = (file) => fs.readFileSync(path.resolve(dir, file), 'utf8');
  const test = (title) => tests.find((each) => each.title === title);
  const lines = exists('events.log') ? read('events.log').trim().split('\n') : [];
  return {
    dir,
    exists,
    read,
    tests,
    test,
    /** Playwright's verdict by title: expected, unexpected, flaky or skipped. */
    outcomes: Object.fromEntries(tests.map(({ title, status }) => [title, status])),
    /** The status of each test's last attempt, by title: passed, failed, timedOut or skipped. */
    statuses: Object.fromEntries(tests.map(({ title, results }) => [title, results.at(-1)?.status])),
    /** All error messages of a test's last attempt. */
    errorOf(title) {
      const { errors } = test(title).results.at(-1);
      return stripVTControlCharacters(errors.map((error) => error.message).join('\n'));
    },
    /** What was passed to `record()` of recorder.cjs, in order. */
    events: lines.map((line) => JSON.parse(line)),
  };
}

/** Run Playwright's command line, or a Node script, in the project. */
function commandsIn(dir) {
  return {
    playwright: (args, options) => run(dir, [playwrightCli, ...args], options),
    node: (args, options) => run(dir, args, options),
  };
}

async function run(dir, command, { env = {}, interruptOn = undefined, signal = 'SIGINT' } = {}) {
  for (const stale of ['report.json', 'events.log']) fs.rmSync(path.join(dir, stale), { force: true });
  const flags = command[0] === playwrightCli ? quickNodeFlags : [];
  // Its own process group, so that an interrupt reaches the workers too, as Ctrl-C does.
  const child = spawn(process.execPath, [...flags, ...command], {
    cwd: dir,
    env: { ...childEnvironment(), ...env },
    detached: true,
  });
  let rawOutput = '';
  const collect = (chunk) => {
    rawOutput += chunk;
    if (!interruptOn || !rawOutput.includes(interruptOn)) return;
    interruptOn = undefined;
    process.kill(-child.pid, signal);
  };
  child.stdout.setEncoding('utf8').on('data', collect);
  child.stderr.setEncoding('utf8').on('data', collect);
  const exitCode = await new Promise((resolve) => child.on('close', (code, killer) => resolve(code ?? killer)));
  await base.info().attach('output', { body: rawOutput });

  const reportFile = path.join(dir, 'report.json');
  const report = fs.existsSync(reportFile) ? JSON.parse(fs.readFileSync(reportFile, 'utf8')) : { suites: [] };
  const output = stripVTControlCharacters(rawOutput);
  // A red run without a failed test has one added, which `report` still shows.
  const tests = collectTests(report).filter(({ id }) => id !== 'errors-outside-tests');
  return { ...viewOf(dir, tests), ...commandsIn(dir), exitCode, rawOutput, output, report };
}

/** Writes `files` as a project, which stays until the next `npm test`. A config is added if there is none. */
export function createProject(files) {
  fs.mkdirSync(path.join(home, 'projects'), { recursive: true });
  const dir = fs.mkdtempSync(path.join(home, 'projects', 'p'));
  const hasConfig = Object.keys(files).some((name) => name.startsWith('playwright.config.'));
  const defaults = {
    'package.json': '{}',
    'recorder.cjs': recorderSource,
    ...(hasConfig ? {} : { 'playwright.config.ts': config() }),
  };
  for (const [name, content] of Object.entries({ ...defaults, ...files })) {
    fs.mkdirSync(path.dirname(path.join(dir, name)), { recursive: true });
    fs.writeFileSync(path.join(dir, name), content);
  }
  return commandsIn(dir);
}

export const test = base.extend({
  /** Writes `files` as a project and runs `playwright test` on it, or else `command` with Node. */
  runProject: ({}, use) =>
    use(({ files, ...options }, args = []) =>
      createProject(files).node(options.command ?? [playwrightCli, 'test', ...args], options),
    ),
});
