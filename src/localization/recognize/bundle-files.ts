import fs from 'node:fs';
import { obtain } from '../../model/collections';
import { attempt } from '../../messages/base/errors';
import { isSameLanguage } from '../../messages/base/locales';
import { entriesOf, localeOf, type Bundle, type Entry } from '../../messages/bundles/bundle';
import { assertNoStandIn, chainOf, filesOfEveryLanguage, sourceFileOf } from '../../messages/bundles/chain';
import type { BundleFile } from '../../messages/files/bundle-file';
import { keyOf } from '../../messages/look-up/catalog';
import { isOriginal, originalLanguage, ownLocales, readsAs } from './languages';

export type FileOfBundle = [bundle: Bundle, file: BundleFile];

/** The files of some bundles, by what they are to a page in one locale. */
export interface FilesByRole {
  own: FileOfBundle[];
  /** The files that the application can fall back to, in its order, then the original and this language's other variants. */
  fallbacks: FileOfBundle[];
  /** The files of all other languages, by their locale. */
  third: Map<string, FileOfBundle[]>;
}

export function filesByRole(bundles: Bundle[], locale: string): FilesByRole {
  const files: FilesByRole = { own: [], fallbacks: [], third: new Map() };
  for (const bundle of bundles) {
    const [locales, all] = [ownLocales(bundle, locale), filesOfEveryLanguage(bundle)];
    const relatives = all.filter((file) => file.original || isSameLanguage(localeOf(file, bundle), locale));
    const fallbacks = new Set([...chainOf(bundle, locale), sourceFileOf(bundle), ...relatives]);
    for (const file of new Set([...fallbacks, ...all])) {
      if (!file) continue;
      const language = localeOf(file, bundle);
      if (locales.includes(language)) files.own.push([bundle, file]);
      else (fallbacks.has(file) ? files.fallbacks : obtain(files.third, language, () => [])).push([bundle, file]);
    }
  }
  return files;
}

export function entriesIn(files: FileOfBundle[]): Entry[] {
  return files.flatMap(([bundle, file]) => entriesOf(bundle, [file])).filter(({ text, fault }) => text && !fault);
}

/** The messages that are right in a locale, and those that may stand in for them. Throws if a file is unreadable. */
export function ownAndFallbackEntries(
  { own, fallbacks, third }: FilesByRole,
  locale: string,
): [own: Entry[], fallbacks: Entry[]] {
  const [right, others] = [entriesIn(own), entriesIn(fallbacks)];
  const served = new Set(own.map(([bundle]) => bundle));
  for (const entry of others) if (!served.has(entry.bundle) && isOriginal(entry)) assertNoStandIn(entry, locale);
  // Where keys are texts, the original may have no file. The largest translation then knows the most keys.
  const largest = new Map<Bundle, BundleFile>();
  for (const [bundle, file] of [...third.values()].flat().filter(([{ source }]) => source.fallbackToKey)) {
    const size = ({ path }: BundleFile): number => fs.statSync(path).size;
    if (size(file) >= size(largest.get(bundle) ?? file)) largest.set(bundle, file);
  }
  const more = [...largest].flatMap((source) => attempt(() => entriesIn([source])) ?? []);
  const keys = keysAsTexts([...right, ...others, ...more]);
  const isRight = ({ bundle }: Entry): boolean => readsAs(originalLanguage(bundle), locale);
  return [right.concat(keys.filter(isRight)), others.concat(keys.filter((entry) => !isRight(entry)))];
}

/** With `fallbackToKey`, a key that the original language has no text for is that text. */
function keysAsTexts(entries: Entry[]): Entry[] {
  const keyed = entries.filter(({ bundle }) => bundle.source.fallbackToKey);
  const known = new Set(keyed.filter(isOriginal).map(qualifiedKey));
  return keyed.flatMap((entry) => {
    if (known.has(qualifiedKey(entry))) return [];
    known.add(qualifiedKey(entry));
    const file = { ...entry.file, locale: originalLanguage(entry.bundle) };
    return { ...entry, key: keyOf(entry), text: keyOf(entry), file, detached: true };
  });
}

const qualifiedKeys = new WeakMap<Entry, string>();

/** `bundle:key`, without a plural's suffix. It is cached, since finding that suffix takes time. */
export function qualifiedKey(entry: Entry): string {
  return obtain(qualifiedKeys, entry, () => `${entry.bundle.name}:${keyOf(entry)}`);
}

export function bareKey(entry: Entry): string {
  return qualifiedKey(entry).slice(entry.bundle.name.length + 1);
}
