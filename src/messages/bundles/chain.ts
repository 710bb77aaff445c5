import { obtain } from '../../model/collections';
import { contentOf, entryError, localeOf, type Bundle, type Entry } from './bundle';
import { attempt } from '../base/errors';
import type { BundleFile } from '../files/bundle-file';
import { isLabel } from '../files/names';
import { describePassedOver, ofUnknownLocale, passedOver, type PassedOver } from '../files/passed-over';
import { PROPERTIES } from '../formats';
import { equivalentOf, isSameLanguage, localeInName, normalizeLocale, ROOT } from '../base/locales';
import { fallbacksOf } from '../libraries/i18next';

const chains = new WeakMap<Bundle, Map<string, BundleFile[]>>();

/** The files to look in for a locale, in order. */
export function chainOf(bundle: Bundle, locale: string): BundleFile[] {
  const known = obtain(chains, bundle, () => new Map());
  return obtain(known, locale, () => {
    const own = filesFor(bundle, locale);
    const fallback = fallbacksOf(bundle.source, locale).flatMap((other) => filesFor(bundle, other));
    const root = bundle.files.filter((file) => file.locale === ROOT);
    // ResourceBundle turns to the fallback before the root only when the locale has no file at all.
    const files = [...new Set([...own, ...(own.length ? [] : fallback), ...root, ...fallback])];
    if (!bundle.format.bilingual) return files;
    return [...files, ...(files.length ? files : [mainFileOf(bundle)]).map(originalOf)];
  });
}

/** The files of a locale and of its parents. */
function filesFor(bundle: Bundle, locale: string): BundleFile[] {
  const { files, format, source, folder } = bundle;
  const served = new Map(Object.entries(source.locales ?? {}).map(([one, label]) => [normalizeLocale(one), label]));
  const exactly = (wanted: string): BundleFile[] =>
    files.filter((file) => (served.has(wanted) ? isLabel(served.get(wanted)!, file.label) : file.locale === wanted));
  const [parents, load] = [format.parents(locale), source.i18next?.load];
  // A locale that we do not know is served by the file that is called so.
  const namesakes = localeInName(locale) ? [] : ofUnknownLocale(files, folder, source);
  const found = [
    ...namesakes.flatMap(({ label, file }) => (isLabel(locale, label) ? file! : [])),
    ...parents.slice(load === 'languageOnly' ? -1 : 0, load === 'currentOnly' ? 1 : undefined).flatMap(exactly),
  ];
  // ResourceBundle takes no relative, and the language of the original texts needs none.
  const hasOriginal = format.bilingual || files.some((file) => file.locale === ROOT);
  if (found.length || format === PROPERTIES || (hasOriginal && isSameLanguage(locale, 'en'))) return found;
  const equivalent = equivalentOf(
    locale,
    files.map((file) => file.locale),
  );
  return equivalent ? exactly(equivalent) : [];
}

/** The file that the others were translated from, if the bundle has it. */
export function sourceFileOf({ files, source }: Bundle): BundleFile | undefined {
  const preferred = normalizeLocale(source.fallbackLocale ?? 'en');
  const related = files.filter(({ locale }) => isSameLanguage(locale, preferred));
  const best = (): string | undefined =>
    equivalentOf(
      preferred,
      related.map(({ locale }) => locale),
    );
  return (
    files.find(({ locale }) => locale === ROOT) ??
    related.find(({ locale }) => locale === preferred) ??
    related.find(({ locale }) => locale === best()) ??
    related[0]
  );
}

export function mainFileOf(bundle: Bundle): BundleFile {
  return sourceFileOf(bundle) ?? bundle.files[0]!;
}

const originals = new WeakMap<BundleFile, BundleFile>();

/** The msgids or sources of a bilingual file, as a file that has no locale. */
export function originalOf(file: BundleFile): BundleFile {
  return obtain(originals, file, () => ({ ...file, locale: ROOT, original: true }));
}

/** A bundle's files, and its original texts where those have none. */
export function filesOfEveryLanguage(bundle: Bundle): BundleFile[] {
  return bundle.format.bilingual ? [...bundle.files, originalOf(mainFileOf(bundle))] : bundle.files;
}

const skipped = new WeakMap<Bundle, PassedOver[]>();

/** Throws if another language stands in for a locale whose own file may have been passed over. */
export function assertNoStandIn(entry: Entry, locale: string): void {
  const { bundle, key } = entry;
  const found = localeOf(entry.file, bundle);
  if (isSameLanguage(found, locale) || filesFor(bundle, locale).length) return;
  const suspects = obtain(skipped, bundle, () => passedOver([bundle])).filter(({ file, ...name }) =>
    file
      ? attempt(() => contentOf(file, bundle).definitions.has(key))
      : name.bundle === bundle.name && isSameLanguage(name.locale, locale),
  );
  if (!suspects.length) return;
  throw entryError(
    entry,
    `No file serves ${locale}, so "${key}" would be this text (${found}).${describePassedOver(suspects)}`,
  );
}
