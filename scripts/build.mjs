// Builds dist/. Every new worker loads the package again, and one bundle loads several times faster than a
// hundred modules. A module behind a require() call inside a function is still evaluated only on first use.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { buildSync } from 'esbuild';
import { bundleAllure } from './bundle-allure.mjs';

const root = path.dirname(import.meta.dirname);
const entryPoints = {
  index: 'src/index.ts',
  reporter: 'src/reporter.ts',
  'global-setup': 'src/global-setup.ts',
  cli: 'src/cli/index.ts',
};

fs.rmSync(path.join(root, 'dist'), { recursive: true, force: true });
buildSync({
  absWorkingDir: root,
  entryPoints,
  outdir: 'dist',
  bundle: true,
  packages: 'external',
  platform: 'node',
  format: 'cjs',
  target: 'node20',
});
// As in @playwright/test, the module is `test` itself, with every export on it. The members of our `test` win.
fs.appendFileSync(
  path.join(root, 'dist/index.js'),
  `module.exports = Object.assign(module.exports.test, { ...module.exports, ...module.exports.test });
module.exports.__esModule = true;
module.exports.default = module.exports;\n`,
);
buildSync({ absWorkingDir: root, entryPoints: ['src/index.mts'], outfile: 'dist/index.mjs' });
// The HTML report's script and style sheet, which it reads as it is written.
buildSync({
  absWorkingDir: root,
  entryPoints: ['src/reports/html/browser/script.ts', 'src/reports/html/browser/style.css'],
  outdir: 'dist/html-report',
  bundle: true,
  minify: true,
  target: 'es2022',
});
bundleAllure(root);

if (!process.argv.includes('--no-types')) {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  execFileSync(process.execPath, [tsc, '--emitDeclarationOnly'], { cwd: root, stdio: 'inherit' });
}
