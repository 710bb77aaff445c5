// Puts allure-playwright into dist/. As a dependency it would keep users from installing allure-js-commons, each
// version of which accepts only its own version of allure-playwright beside it. allure-js-commons stays outside, so
// that the reporter and the user's tests share one copy.
import fs from 'node:fs';
import path from 'node:path';
import { buildSync } from 'esbuild';

export function bundleAllure(root) {
  const read = (file) => fs.readFileSync(path.join(root, 'node_modules', file), 'utf8');
  const { name, version, author, license } = JSON.parse(read('allure-playwright/package.json'));
  const notice = `${name} ${version} by ${author.name}, under the ${license} licence. Its modules are joined into these files.`;
  const outdir = path.join(root, 'dist/allure-playwright');
  buildSync({
    absWorkingDir: root,
    entryPoints: { index: 'allure-playwright', autoconfig: 'allure-playwright/autoconfig' },
    outdir,
    bundle: true,
    external: ['allure-js-commons', '@playwright/test'],
    platform: 'node',
    target: 'node20',
    banner: { js: `/*! ${notice} See LICENSE in this folder. */` },
  });
  // The package comes without the text of its licence. TypeScript has the same one.
  fs.writeFileSync(path.join(outdir, 'LICENSE'), `${notice}\n\n${read('typescript/LICENSE.txt')}`);
}
