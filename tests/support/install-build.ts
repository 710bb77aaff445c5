import fs from 'node:fs';
import path from 'node:path';

export const root = path.resolve(__dirname, '../..');

/** Test projects are made below this folder, and find their packages in its node_modules. */
export const home = process.env.E2E_HOME ?? path.join(root, '.tmp');

/** Undefined in the package check. */
export const compileCache = process.env.E2E_HOME ? undefined : path.join(home, 'compile-cache');

// A copy, not a link: Playwright treats code outside node_modules as the user's own.
export default function installBuild() {
  fs.rmSync(path.join(home, 'projects'), { recursive: true, force: true });
  if (process.env.E2E_HOME) return;
  fs.rmSync(compileCache, { recursive: true, force: true });
  fs.mkdirSync(compileCache, { recursive: true });
  const target = path.join(home, 'node_modules/playwright-testng');
  fs.rmSync(target, { recursive: true, force: true });
  for (const name of ['dist', 'package.json']) {
    fs.cpSync(path.join(root, name), path.join(target, name), { recursive: true });
  }
}
