// Puts regexpu-core into dist/, with the licence of each package in it. As a dependency it would add ten packages to
// every install, for the rare RegExp whose flags `--grep` does not take.
import fs from 'node:fs';
import path from 'node:path';
import { build } from 'esbuild';

/** It loads a Unicode property by a computed name, which esbuild follows only in a relative path. */
const unicodeProperties = {
  name: 'unicode-properties',
  setup({ onLoad }) {
    onLoad({ filter: /rewrite-pattern\.js$/ }, ({ path: file }) => ({
      contents: fs.readFileSync(file, 'utf8').replace(/`(?=regenerate-unicode-properties\/)/, '`../'),
    }));
  },
};

export async function bundleRegexpu(root) {
  const outdir = path.join(root, 'dist/regexpu-core');
  const { metafile } = await build({
    absWorkingDir: root,
    entryPoints: { index: 'regexpu-core' },
    outdir,
    bundle: true,
    minify: true,
    metafile: true,
    platform: 'node',
    target: 'node20',
    plugins: [unicodeProperties],
    banner: { js: '/*! regexpu-core and the packages that it uses. See LICENSE in this folder. */' },
  });
  const packages = new Set(Object.keys(metafile.inputs).map((file) => /.*node_modules\/[^/]+/.exec(file)[0]));
  const notices = [...packages].map((folder) => {
    const read = (file) => fs.readFileSync(path.join(root, folder, file), 'utf8');
    const { name, version } = JSON.parse(read('package.json'));
    const licence = fs.readdirSync(path.join(root, folder)).find((file) => file.startsWith('LICENSE'));
    return `${name} ${version}\n\n${read(licence)}`;
  });
  fs.writeFileSync(path.join(outdir, 'LICENSE'), notices.join('\n\n'));
}
