// Builds dist/.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { buildSync } from 'esbuild';
import { bundleAllure } from './bundle-allure.mjs';
import { bundleIndex } from './bundle-index.mjs';
import { bundleRegexpu } from './bundle-regexpu.mjs';

const root = path.dirname(import.meta.dirname);
const entryPoints = {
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
await bundleIndex(root);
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
await bundleRegexpu(root);

if (!process.argv.includes('--no-types')) {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  // Checking is the job of `npm run typecheck`, and would take as long again.
  execFileSync(process.execPath, [tsc, '--emitDeclarationOnly', '--noCheck'], { cwd: root, stdio: 'inherit' });
}
