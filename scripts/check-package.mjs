// Checks the package as users get it: from its tarball and from a git URL, in folders outside the checkout.
// It needs the npm registry. Arguments, if any, are the Playwright versions to try.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { playwright, root, setUp } from './setup.mjs';

const versions = process.argv.length > 2 ? process.argv.slice(2) : ['1.58', 'latest'];
/** The end-to-end core: together these use every file of src/playwright. */
const core = [
  ...['config', 'dependencies', 'evidence', 'intercept', 'listeners', 'messages', 'outcomes', 'reports-console'],
  ...['rerun', 'retry', 'test-options', 'ui-mode', 'worker-listeners', 'wrapper'],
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

try {
  run(root, 'npm', 'pack', '--ignore-scripts', '--loglevel=warn', `--pack-destination=${folder}`);
  const tarball = path.join(folder, fs.readdirSync(folder)[0]);
  run(root, 'npx', 'publint', '--strict', tarball);
  run(root, 'npx', 'attw', tarball);

  for (const version of versions)
    test(
      install(`playwright-${version}`, tarball, `@playwright/test@${version}`, 'ws'),
      '--grep-invert=20 tests failing',
      ...core,
    );

  const fromGit = install('git', `git+${pathToFileURL(root).href}`, '@playwright/test', '@types/node@20');
  test(fromGit, '--project=e2e', 'wrapper.spec');
} finally {
  fs.rmSync(folder, { recursive: true, force: true });
}
