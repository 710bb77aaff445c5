// Other Nodes for the package check: Node 24, and Node for Windows under Wine. Both are conda-forge's builds.
import { execFile, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { findMicromamba, findWine } from './browser.mjs';

const run = promisify(execFile);

/** Installs conda-forge's Node in `prefix`. Each has a cache of its own, so that two can install at once. */
async function installNode(prefix, ...args) {
  const env = { ...process.env, MAMBA_ROOT_PREFIX: `${prefix}-cache` };
  const channel = ['--override-channels', '--channel=conda-forge'];
  await run(findMicromamba(), ['create', '--yes', '--quiet', '--prefix', prefix, ...channel, ...args], { env });
}

const lacksMicromamba = (part) => leaveOut(`${part} needs micromamba: install it, or set MICROMAMBA_PATH.`);

export function leaveOut(reason) {
  if (process.env.CI) throw new Error(`${reason} CI may not leave that out.`);
  console.log(`${reason} That part is left out.`);
}

/** The path of Node 24, or else of this Node. */
export async function fetchNode24(folder) {
  if (!findMicromamba()) {
    lacksMicromamba('The run on Node 24');
    return process.execPath;
  }
  const prefix = path.join(folder, 'node-24');
  await installNode(prefix, 'nodejs=24');
  return path.join(prefix, process.platform === 'win32' ? 'node.exe' : 'bin/node');
}

/** The environment for tests/windows, with a Windows of its own in `folder`. Undefined without Wine or micromamba. */
export async function setUpWindows(folder) {
  const wine = findWine();
  if (!wine) return leaveOut('The run on Windows needs Wine: install wine and wine64, or set WINE_PATH.');
  if (!findMicromamba()) return lacksMicromamba('The run on Windows');
  // Without the overrides, Wine asks to download Mono and Gecko.
  const env = { WINEPREFIX: path.join(folder, 'wine'), WINEDEBUG: '-all', WINEDLLOVERRIDES: 'mscoree,mshtml=' };
  const prefix = path.join(folder, 'node-windows');
  await Promise.all([
    installNode(prefix, '--platform=win-64', 'nodejs=22'),
    // Node refuses the version of Windows that Wine claims by default.
    run(wine, ['winecfg', '-v', 'win10'], { env: { ...process.env, ...env } }),
  ]);
  return { ...env, E2E_WINE: wine, E2E_WINDOWS_NODE: path.join(prefix, 'node.exe') };
}

/** Wine's server outlives its last program, and writes into the folder as it ends. */
export function stopWindows(folder) {
  const WINEPREFIX = path.join(folder, 'wine');
  if (!fs.existsSync(WINEPREFIX)) return;
  const server = path.join(path.dirname(findWine()), 'wineserver');
  for (const flag of ['--kill', '--wait']) spawnSync(server, [flag], { env: { ...process.env, WINEPREFIX } });
}
