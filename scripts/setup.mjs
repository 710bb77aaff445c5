// What `npm start`, `npm test` and `npm run bench` need first, so that each works on a fresh clone.
import { execFileSync, execSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { ensureBrowser, findChromeDriver, findHeadlessShell } from './browser.mjs';

export const root = path.dirname(import.meta.dirname);
export const playwrightCli = path.join(root, 'node_modules/@playwright/test/cli.js');

function dependenciesAreCurrent() {
  const { packages } = JSON.parse(fs.readFileSync(path.join(root, 'package-lock.json'), 'utf8'));
  return Object.entries(packages).every(([folder, { version, optional }]) => {
    if (!folder || optional) return true;
    const manifest = path.join(root, folder, 'package.json');
    return fs.existsSync(manifest) && JSON.parse(fs.readFileSync(manifest, 'utf8')).version === version;
  });
}

export function setUp() {
  try {
    if (!dependenciesAreCurrent()) execSync('npm ci --ignore-scripts', { cwd: root, stdio: 'inherit' });
    execFileSync(process.execPath, ['scripts/build.mjs'], { cwd: root, stdio: 'inherit' });
    process.env.CHROMIUM_PATH = ensureBrowser();
    process.env.HEADLESS_SHELL_PATH = findHeadlessShell();
    process.env.CHROMEDRIVER_PATH = findChromeDriver();
  } catch (error) {
    console.error(error.message);
    process.exit(1);
  }
}

/** Runs Playwright's command line in the checkout and returns its exit code. */
export function playwright(...args) {
  return spawnSync(process.execPath, [playwrightCli, ...args], { cwd: root, stdio: 'inherit' }).status ?? 1;
}
