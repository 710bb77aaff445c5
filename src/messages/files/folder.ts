import fs from 'node:fs';
import path from 'node:path';
import { obtain, toArray } from '../../model/collections';
import { formatsOf, takesPrecedence } from '../formats';
import type { Format } from '../formats/format';
import { attempt } from '../base/errors';
import { normalizeLocale, ROOT } from '../base/locales';
import { memoize } from '../base/memoize';
import type { Source } from '../libraries/facts';
import { readText, type BundleFile } from './bundle-file';
import { nameFiles } from './names';

const MAX_FILES = 100_000;
export const FIX = 'Set "dir" in the "messages" option, or in loadMessages(), to the folder that holds the bundles.';

export function assertFolder(dir: string): void {
  const stats = fs.statSync(dir, { throwIfNoEntry: false });
  if (stats?.isDirectory()) return;
  throw new Error(`The messages folder ${dir} ${stats ? 'is a file' : 'does not exist'}. ${FIX}`);
}

/** What is in and below a source's folder. */
export interface Folder {
  /** Those of the formats that take precedence come first. */
  files: BundleFile[];
  /** The paths below the folder that name no locale, or are of no known type. */
  rest: string[];
}

export function readFolder(source: Source): Folder {
  const names = listFiles(source.dir);
  const formats = formatsOf(source.read);
  const byFormat = new Map<Format | undefined, string[]>(formats.map((format) => [format, []]));
  for (const name of names) obtain(byFormat, formatOf(name, formats), () => []).push(name);
  const found = formats.flatMap((format) => filesOfFormat(byFormat.get(format)!, format, source));
  const [first, others] = [true, false].map((wanted) =>
    found.filter(({ format }) => takesPrecedence(format) === wanted),
  );
  const files = [...keepBundles(first!, first!, source), ...keepBundles(others!, found, source)];
  const localized = new Set(files.filter(({ locale }) => locale !== ROOT).map((file) => file.path));
  return { files, rest: names.filter((name) => !localized.has(path.join(source.dir, name))) };
}

export function formatOf(name: string, formats: Format[]): Format | undefined {
  const extension = path.extname(name).toLowerCase();
  return formats.find(({ extensions }) => extensions.includes(extension));
}

export function stemOf(name: string): string {
  return name.slice(0, name.length - path.extname(name).length);
}

function filesOfFormat(names: string[], format: Format, source: Source): BundleFile[] {
  const found = nameFiles(names.map(stemOf), format.localeIn, source);
  return found.flatMap((name, at) => {
    const file = { ...name, format, path: path.join(source.dir, names[at]!) };
    const asks = format.localesIn && (file.locale === ROOT || source.localeFromContent);
    const labels = asks ? attempt(() => format.localesIn!(readText(file).text)) : undefined;
    if (!labels?.length) return file;
    return labels.map((label) => (label === file.label ? file : { ...file, label, locale: normalizeLocale(label) }));
  });
}

/** Beside real bundles, a file with no translation is something else, such as a package.json. */
function keepBundles(files: BundleFile[], beside: BundleFile[], source: Source): BundleFile[] {
  const localized = new Set(beside.filter(({ locale }) => locale !== ROOT).map(({ bundle }) => bundle));
  return files.filter(({ locale, format: { rootFiles }, bundle }) => {
    if (locale !== ROOT || rootFiles === 'always') return true;
    return (
      rootFiles === 'related' && (!localized.size || localized.has(bundle) || toArray(source.bundle).includes(bundle))
    );
  });
}

/** Paths below `dir`, with forward slashes, listed once per process. */
const listFiles = memoize((dir: string): string[] => {
  assertFolder(dir);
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
});
