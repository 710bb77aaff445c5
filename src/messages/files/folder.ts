import fs from 'node:fs';
import path from 'node:path';
import { ROOT } from '../locales';
import { memoize } from '../memoize';
import type { BundleFile, FileFormat } from './bundle-file';
import { nameFiles } from './names';

const MAX_FILES = 100_000;
const FIX = 'Set "dir" in the "messages" option, or in loadMessages(), to the folder that holds the bundles.';

export function assertFolder(dir: string): void {
  const stats = fs.statSync(dir, { throwIfNoEntry: false });
  if (stats?.isDirectory()) return;
  throw new Error(`The messages folder ${dir} ${stats ? 'is a file' : 'does not exist'}. ${FIX}`);
}

/** The bundle files in and below a folder, listed once per process. None is read. */
export const findBundleFiles = memoize((dir: string, ...declared: string[]): BundleFile[] => {
  assertFolder(dir);
  const names = listFiles(dir);
  const files = (['properties', 'json'] as const).flatMap((format) => filesOfFormat(dir, names, format, declared));
  const localized = new Set(files.filter(({ locale }) => locale !== ROOT).map(({ bundle }) => bundle));
  // Beside real bundles, a JSON file with no translation is something else, such as a package.json.
  const isBundle = ({ format, bundle }: BundleFile): boolean =>
    format === 'properties' || localized.size === 0 || localized.has(bundle) || declared.includes(bundle);
  if (files.length) return files.filter(isBundle);
  throw new Error(`${dir} holds no bundle such as messages_de.properties, de/common.json or de.json. ${FIX}`);
});

function filesOfFormat(dir: string, names: string[], format: FileFormat, declared: string[]): BundleFile[] {
  const own = names.filter((name) => name.toLowerCase().endsWith(`.${format}`));
  const stems = own.map((name) => name.slice(0, -format.length - 1));
  return nameFiles(stems, format, declared).map((name, at) => ({ ...name, format, path: path.join(dir, own[at]!) }));
}

/** Paths below `dir`, with forward slashes. */
function listFiles(dir: string): string[] {
  const names: string[] = [];
  const visit = (folder: string, ancestors: string[]): void => {
    const real = fs.realpathSync(path.join(dir, folder));
    if (ancestors.includes(real)) return;
    for (const entry of fs.readdirSync(real, { withFileTypes: true })) {
      if (entry.name.startsWith('.') || entry.name === 'node_modules') continue;
      const link = entry.isSymbolicLink();
      const target = link ? fs.statSync(path.join(real, entry.name), { throwIfNoEntry: false }) : entry;
      if (target?.isDirectory()) visit(`${folder}${entry.name}/`, [...ancestors, real]);
      else if (target?.isFile()) names.push(folder + entry.name);
      if (names.length > MAX_FILES) throw new Error(`${dir} holds more than ${MAX_FILES} files. ${FIX}`);
    }
  };
  visit('', []);
  return names.sort();
}
