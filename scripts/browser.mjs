// Finds a Chromium for the demo, the tests and the benchmarks, and installs one if the machine has none.
// Also finds what only some tests need.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';

const require = createRequire(import.meta.url);
const browserCommands = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome'];

function findOnPath(command) {
  const name = process.platform === 'win32' ? `${command}.exe` : command;
  const folders = (process.env.PATH ?? '').split(path.delimiter);
  return folders.map((folder) => path.join(folder, name)).find((file) => fs.existsSync(file));
}

/** Says what is about to be installed. In a terminal, it leaves the user time to stop that. */
function announce(what) {
  const seconds = process.stdin.isTTY ? 10 : 0;
  console.log(
    `No browser was found. ${what}\nTo avoid that, set CHROMIUM_PATH to a Chromium or Chrome executable.` +
      (seconds ? ` Press Ctrl-C within ${seconds} seconds to stop.` : ''),
  );
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, seconds * 1000);
}

function downloadPlaywrightsChromium() {
  announce('Playwright will now download its own Chromium into its cache in your home folder.');
  const cli = require.resolve('@playwright/test/cli');
  spawnSync(process.execPath, [cli, 'install', '--no-shell', 'chromium'], { stdio: 'inherit' });
}

/** Works on Debian and Ubuntu, where the user is root or sudo asks for no password. */
function installSystemChromium() {
  if (!findOnPath('apt-get')) return;
  const aptGet = process.getuid() === 0 ? ['apt-get'] : ['sudo', '--non-interactive', 'apt-get'];
  const commands = [
    [...aptGet, 'update'],
    [...aptGet, 'install', '--yes', '--no-install-recommends', 'chromium'],
  ];
  const lines = commands.map((words) => `\n  ${words.join(' ')}`).join('');
  announce(`These commands will now install Chromium and the libraries that it needs, for the whole system:${lines}`);
  for (const [command, ...args] of commands) spawnSync(command, args, { stdio: 'inherit' });
}

function findBrowser() {
  const own = require('@playwright/test').chromium.executablePath();
  return fs.existsSync(own) ? own : browserCommands.map(findOnPath).find(Boolean);
}

export function ensureBrowser() {
  const setting = process.env.CHROMIUM_PATH;
  if (setting && !fs.existsSync(setting)) {
    throw new Error(`CHROMIUM_PATH is "${setting}", which does not exist. Point it at a browser, or unset it.`);
  }
  if (setting) return setting;

  if (!findBrowser()) downloadPlaywrightsChromium();
  if (!findBrowser()) installSystemChromium();
  const found = findBrowser();
  if (found) return found;
  throw new Error(
    'No browser was found, and none could be installed. Run "npx playwright install --with-deps chromium", ' +
      'or set CHROMIUM_PATH to a Chromium or Chrome executable.',
  );
}

/** Starts in about half the time of the whole browser, and the test projects start many. */
export function findHeadlessShell() {
  return process.env.HEADLESS_SHELL_PATH ?? findOnPath('chromium-headless-shell') ?? '';
}

/** For the Selenium test, which is skipped outside CI where there is none. */
export function findChromeDriver() {
  return process.env.CHROMEDRIVER_PATH ?? findOnPath('chromedriver') ?? '';
}

/** For the package check's run in Firefox, which is left out outside CI where there is none. */
export function findFirefox() {
  return process.env.FIREFOX_PATH ?? findOnPath('firefox-esr');
}

/** For the package check's run on Windows, which is left out likewise. */
export function findWine() {
  return process.env.WINE_PATH ?? findOnPath('wine');
}

/** Installs the Nodes of the package check's runs on Node 24 and on Windows, which are left out likewise. */
export function findMicromamba() {
  return process.env.MICROMAMBA_PATH ?? findOnPath('micromamba');
}
