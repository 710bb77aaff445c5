// Builds the package's main entry, which every new worker loads again. One bundle loads several times faster than a
// hundred modules, but most of it is not needed by most tests. So the modules behind a require() inside a function go
// into on-demand.js, which is not even parsed until one is called for, and what both files use into shared.js.
import fs from 'node:fs';
import path from 'node:path';
import { build, transformSync } from 'esbuild';

export async function bundleIndex(root) {
  const options = { absWorkingDir: root, bundle: true, packages: 'external', platform: 'node', write: false };
  const { metafile } = await build({ ...options, entryPoints: ['src/index.ts'], metafile: true });
  const required = Object.values(metafile.inputs)
    .flatMap(({ imports }) => imports)
    .filter(({ kind, external }) => kind === 'require-call' && !external);
  const keyOf = (file) => JSON.stringify(file.replace(/(\/index)?\.ts$/, ''));
  const loaders = [...new Set(required.map(({ path }) => `${keyOf(path)}: () => require('./${path}')`))];

  const onDemand = {
    name: 'on-demand',
    setup({ onResolve, onLoad }) {
      onResolve({ filter: /^on-demand$/ }, () => ({ path: 'on-demand', namespace: 'list' }));
      onResolve({ filter: /^\./, namespace: 'stand-in' }, ({ path }) => ({ path, external: true }));
      onResolve({ filter: /^\./, namespace: 'file' }, ({ kind, resolveDir, path: name }) => {
        const file = path.relative(root, path.join(resolveDir, name)).replaceAll(path.sep, '/');
        return kind === 'require-call' ? { path: `${file}.ts`, namespace: 'stand-in' } : undefined;
      });
      onResolve({ filter: /^regexpu-core$/ }, () => ({ path: './regexpu-core/index.js', external: true }));
      // An import of a library would move to the top of the file. Behind a stand-in, it loads with its importer.
      onResolve({ filter: /^[^.]/ }, ({ kind, path, namespace }) => {
        if (namespace === 'library') return { path, external: true };
        const isLibrary = kind === 'import-statement' && !/^(node:|@playwright\/)/.test(path);
        return isLibrary ? { path, namespace: 'library' } : undefined;
      });
      onLoad({ filter: /./, namespace: 'library' }, ({ path }) => ({
        contents: `module.exports = require(${JSON.stringify(path)});`,
      }));
      onLoad({ filter: /./, namespace: 'list' }, () => ({
        contents: `export const load = { ${loaders} };`,
        resolveDir: root,
      }));
      onLoad({ filter: /./, namespace: 'stand-in' }, ({ path }) => ({
        contents: `module.exports = require('./on-demand.js').load[${keyOf(path)}]();`,
      }));
    },
  };

  // esbuild splits only ES modules, so each file is made CommonJS afterwards.
  const { outputFiles } = await build({
    ...options,
    entryPoints: { index: 'src/index.ts', 'on-demand': 'on-demand' },
    outdir: 'dist',
    format: 'esm',
    splitting: true,
    chunkNames: 'shared',
    plugins: [onDemand],
  });
  for (const { path: file, text } of outputFiles) {
    const { code } = transformSync(text, {
      format: 'cjs',
      platform: 'node',
      target: 'node20',
      banner: "'use strict';",
    });
    // esbuild puts a second getter around each export, which every use of a shared function would pay for.
    fs.writeFileSync(file, file.endsWith('shared.js') ? code.replace(/= __toCommonJS\((\w+)\)/, '= $1') : code);
  }

  // As in @playwright/test, the module is `test` itself, with every export on it. The members of our `test` win.
  fs.appendFileSync(
    path.join(root, 'dist/index.js'),
    `module.exports = Object.assign(module.exports.test, { ...module.exports, ...module.exports.test });
module.exports.__esModule = true;
module.exports.default = module.exports;\n`,
  );
}
