import path from 'node:path';
import { obtain, toArray } from '../../model/collections';
import { didYouMean } from '../../input/nearest';
import { attempt, BundleError } from '../base/errors';
import { readBundleFile, readStart, type BundleFile, type FileContent } from '../files/bundle-file';
import { FIX, readFolder, type Folder } from '../files/folder';
import { isLabel } from '../files/names';
import { describePassedOver, ofUnknownType } from '../files/passed-over';
import type { Definition, Format } from '../formats/format';
import { isSameLanguage, ROOT } from '../base/locales';
import { withFacts } from '../libraries';
import type { GivenSource, Source } from '../libraries/facts';

/** The files of one name and format, in all their locales. */
export interface Bundle {
  name: string;
  format: Format;
  files: BundleFile[];
  source: Source;
  folder: Folder;
  /** Every bundle of the folder, this one included: references reach them whatever the `bundle` option says. */
  siblings: Bundle[];
}

/** A definition, and where it was found. */
export interface Entry extends Definition {
  file: BundleFile;
  bundle: Bundle;
  /** Its key does not lead to its text: it is one form of a plural, or a key that stands for itself. */
  detached?: boolean;
}

export function findBundles(given: GivenSource): Bundle[] {
  const source = withFacts(given);
  const folder = readFolder(source);
  assertHasFiles(folder, source);
  const wanted = toArray(source.bundle);
  const families = new Map<string, BundleFile[]>();
  for (const file of folder.files) obtain(families, `${file.format.name}/${file.bundle}`, () => []).push(file);
  const siblings: Bundle[] = [];
  for (const files of families.values()) {
    const { bundle: name, format, path: first } = files[0]!;
    const start = (): string[] => files.slice(0, 3).map((file) => attempt(() => readStart(file)) ?? '');
    const own = withFacts(given, path.extname(first).toLowerCase(), start);
    siblings.push({ name, format, files, source: own, folder, siblings });
  }
  const namesOf = (bundle: Bundle): string[] => [bundle.name, groupOf(bundle) || bundle.name];
  const names = [...new Set(siblings.flatMap(namesOf))];
  const unknown = wanted.find((name) => !names.includes(name));
  if (unknown !== undefined) {
    const hint = didYouMean(unknown, names) || ` It has: ${names.slice(0, 20).join(', ')}.`;
    throw new Error(`The "bundle" option names "${unknown}", but ${source.dir} has no such bundle.${hint}`);
  }
  return wanted.length ? siblings.filter((bundle) => namesOf(bundle).some((name) => wanted.includes(name))) : siblings;
}

/** Equal for the bundles that their library merges. */
export function groupOf({ name, source }: Bundle): string {
  return source.merging?.groupOf(name) ?? name;
}

/** The ways in which a key can begin, to name this bundle. */
export function qualifiersOf({ name, source: { bundleSeparator, bundleAlias } }: Bundle): string[] {
  return [name + bundleSeparator, `${name}:`, (bundleAlias?.(name) ?? name) + bundleSeparator];
}

/** The rest of a key that begins with this bundle's name. */
export function unqualified(key: string, bundle: Bundle): string | undefined {
  const start = qualifiersOf(bundle).find((one) => key.startsWith(one));
  return start && key.slice(start.length);
}

function assertHasFiles(folder: Folder, source: Source): void {
  const { dir, locales = {} } = source;
  if (!folder.files.length) {
    const some = folder.rest.slice(0, 10).join(', ');
    const unread = some && ` Of no known type, or with no locale in the name: ${some}. See "read" and "locales".`;
    const others = describePassedOver(ofUnknownType(folder, source)) || unread;
    throw new Error(`${dir} holds no bundle such as messages_de.properties, de/common.json or de.yml. ${FIX}${others}`);
  }
  for (const [locale, value] of Object.entries(locales)) {
    if (folder.files.some(({ label }) => isLabel(value, label))) continue;
    throw new Error(
      `The "locales" option says that "${value}" serves ${locale}, but no bundle file in ${dir} has that in place of ` +
        `its locale. For cn.json, cn/shop.json or shop_cn.properties, write 'cn'.`,
    );
  }
}

// A file object belongs to one source, so its options need no part in this key.
const contents = new WeakMap<BundleFile, FileContent>();

export function contentOf(file: BundleFile, { source }: Bundle): FileContent {
  return obtain(contents, file, () => readBundleFile(file, source));
}

// Spelt out because a spread is several times slower, and keys() does this for every message.
export function toEntry(definition: Definition, file: BundleFile, bundle: Bundle): Entry {
  const { key, text, line, fault, syntax, details } = definition;
  return { key, text, line, fault, syntax, details, file, bundle };
}

export function entriesOf(bundle: Bundle, files: BundleFile[]): Entry[] {
  return files.flatMap((file) =>
    Array.from(contentOf(file, bundle).definitions.values(), (definition) => toEntry(definition, file, bundle)),
  );
}

/** The first of `keys` in the first file that has one. */
export function findEntry(
  bundle: Bundle,
  files: BundleFile[],
  keys: string[],
  accepts: (entry: Entry) => boolean = () => true,
): Entry | undefined {
  for (const file of files) {
    const { definitions } = contentOf(file, bundle);
    for (const key of keys) {
      const definition = definitions.get(key);
      const entry = definition && toEntry(definition, file, bundle);
      if (entry && accepts(entry)) return entry;
    }
  }
  return undefined;
}

export function localeOf(file: BundleFile, { source }: Bundle): string {
  return file.locale === ROOT ? (source.fallbackLocale ?? 'en') : file.locale;
}

export function entryError(entry: Entry, reason: string, cause?: unknown): BundleError {
  return new BundleError({ path: entry.file.path, line: entry.line }, reason, cause ? { cause } : undefined);
}

/** Throws if the entry is broken, or if `strict` forbids its language. */
export function assertUsable(entry: Entry, locale: string): void {
  if (entry.fault) throw entryError(entry, entry.fault);
  const found = localeOf(entry.file, entry.bundle);
  if (!entry.bundle.source.strict || isSameLanguage(found, locale)) return;
  throw entryError(
    entry,
    `"${entry.key}" has no translation for ${locale}, and "strict" forbids the fallback to this text (${found}). ` +
      'Translate it, or turn "strict" off.',
  );
}
