// Measures how long the audit takes to index an application's sources, which it does once in a run.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { buildSync } from 'esbuild';
import { root } from '../scripts/setup.mjs';
import { home, spread } from './harness.mjs';

const FILES = 5000;

/** About 6 kB of code, comments and labels, each label different. */
function component(number) {
  const part = (at) => `
// Shows row ${at} of the list, and doesn't ask the server twice.
export function Row${at}({ item, onSave }: Props) {
  const [state, setState] = useState<'idle' | 'saving'>('idle');
  const save = () => api.post(\`/items/\${item.id}\`, { kind: 'row-${at}' }).then(() => toast('Saved item ${number} in row ${at}'));
  return (
    <li className="row row-${at}" title="Details of item ${number}-${at}" onClick={() => setState('saving')}>
      {item.count > 1 && <b>There are {item.count} left in shop ${number}</b>}
      <button onClick={save}>{t('list.save')}</button>
    </li>
  );
}`;
  return Array.from({ length: 12 }, (_, at) => part(at)).join('\n');
}

export function sources(rounds = 5) {
  const folder = fs.mkdtempSync(path.join(home, 'sources-'));
  for (let number = 0; number < FILES; number++) {
    fs.mkdirSync(path.join(folder, `part${number % 100}`), { recursive: true });
    fs.writeFileSync(path.join(folder, `part${number % 100}/c${number}.tsx`), component(number));
  }
  const outfile = path.join(home, 'source-index.cjs');
  const entryPoints = [path.join(root, 'src/localization/sources/source-index.ts')];
  buildSync({ entryPoints, outfile, bundle: true, platform: 'node', packages: 'external' });
  const { indexSources } = createRequire(import.meta.url)(outfile);
  const seconds = Array.from({ length: rounds }, () => {
    const start = performance.now();
    const index = indexSources([folder], { bundleFiles: [], testFolders: [] });
    if (index.read !== FILES || JSON.stringify(index).length < FILES) throw new Error(`${index.read} files were read.`);
    return (performance.now() - start) / 1000;
  });
  console.log(`Indexing ${FILES} source files of 6 kB: ${spread(seconds, 2)} s; target 2 s`);
}
