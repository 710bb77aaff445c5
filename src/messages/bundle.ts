import { obtain, toArray } from '../model/collections';
import { didYouMean } from '../input/nearest';
import { BundleError } from './errors';
import { readBundleFile, type BundleFile, type Definition, type FileContent } from './files/bundle-file';
import { findBundleFiles } from './files/folder';
import { i18nextChain, isSameLanguage, resourceBundleChain, ROOT } from './locales';
import type { MessageSource, MessageSyntax } from './types';

/** The files of one name and format, in all their locales. */
export interface Bundle {
  name: string;
  files: BundleFile[];
  source: MessageSource;
  /** Every bundle of the folder, this one included: `$t()` reaches them whatever the `bundle` option says. */
  siblings: Bundle[];
}

/** A definition, and where it was found. */
export interface Entry extends Definition {
  file: BundleFile;
  bundle: Bundle;
}

export function findBundles(source: MessageSource): Bundle[] {
  const wanted = toArray(source.bundle);
  const siblings: Bundle[] = [];
  const families = new Map<string, BundleFile[]>();
  for (const file of findBundleFiles(source.dir, ...wanted)) {
    obtain(families, `${file.format}/${file.bundle}`, () => []).push(file);
  }
  for (const files of families.values()) siblings.push({ name: files[0]!.bundle, files, source, siblings });
  const names = siblings.map(({ name }) => name);
  const unknown = wanted.find((name) => !names.includes(name));
  if (unknown !== undefined) {
    const hint = didYouMean(unknown, names) || ` It has: ${names.slice(0, 20).join(', ')}.`;
    throw new Error(`The "bundle" option names "${unknown}", but ${source.dir} has no such bundle.${hint}`);
  }
  return wanted.length ? siblings.filter(({ name }) => wanted.includes(name)) : siblings;
}

export function contentOf(file: BundleFile, { source }: Bundle): FileContent {
  return readBundleFile(file.path, file.format, source.encoding);
}

/** The files to look in for a locale, in order. */
export function chainOf({ files, source }: Bundle, locale: string): BundleFile[] {
  const parents = files[0]?.format === 'json' ? i18nextChain : resourceBundleChain;
  const filesOf = (locales: string[]): BundleFile[] =>
    locales.flatMap((wanted) => files.filter((file) => file.locale === wanted));
  const own = filesOf(parents(locale));
  const fallback = source.fallbackLocale ? filesOf(parents(source.fallbackLocale)) : [];
  // ResourceBundle turns to the fallback before the root only when the locale has no file at all.
  return [...new Set([...own, ...(own.length ? [] : fallback), ...filesOf([ROOT]), ...fallback])];
}

// Spelt out because a spread is several times slower, and keys() does this for every message.
export function toEntry({ key, text, line, fault }: Definition, file: BundleFile, bundle: Bundle): Entry {
  return { key, text, line, fault, file, bundle };
}

/** The first of `keys` in the first file that has one. */
export function findEntry(bundle: Bundle, files: BundleFile[], keys: string[]): Entry | undefined {
  for (const file of files) {
    const { definitions } = contentOf(file, bundle);
    const key = keys.find((candidate) => definitions.has(candidate));
    if (key !== undefined) return toEntry(definitions.get(key)!, file, bundle);
  }
  return undefined;
}

export function localeOf(file: BundleFile, { source }: Bundle): string {
  return file.locale === ROOT ? (source.fallbackLocale ?? 'en') : file.locale;
}

/** Whether a message has a `{0}`-style placeholder, well-formed or not. */
export function hasIndexedPlaceholder(text: string): boolean {
  return /\{\s*[+-]?\p{Nd}/u.test(text);
}

export function syntaxOf({ text, file, bundle }: Entry): MessageSyntax {
  if (bundle.source.syntax) return bundle.source.syntax;
  return file.format === 'properties' || (/\{\d+\s*[,}]/.test(text) && !text.includes('{{')) ? 'java' : 'i18next';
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
