import { obtain, toArray } from '../../model/collections';
import { contentOf, entryError, localeOf, type Bundle, type Entry } from './bundle';
import { attempt } from '../base/errors';
import type { BundleFile } from '../files/bundle-file';
import { isLabel } from '../files/names';
import { describePassedOver, mayServe, ofUnknownLocale, passedOver, type PassedOver } from '../files/passed-over';
import { equivalentOf, isSameLanguage, isSameScript, localeInName, normalizeLocale, ROOT } from '../base/locales';

const chains = new WeakMap<Bundle, Map<string, BundleFile[]>>();

/** The files to look in for a locale, in order. */
export function chainOf(bundle: Bundle, locale: string): BundleFile[] {
  const known = obtain(chains, bundle, () => new Map());
  return obtain(known, locale, () => {
    const own = filesFor(bundle, locale);
    const { fallbacks, fallbackLocale } = bundle.source;
    const others = [...(fallbacks?.(locale) ?? []), ...toArray(fallbackLocale)];
    const fallback = others.flatMap((other) => filesFor(bundle, other));
    const root = bundle.files.filter((file) => file.locale === ROOT);
    // The fallback comes before the root only when the locale has no file at all.
    const files = [...new Set([...own, ...(own.length ? [] : fallback), ...root, ...fallback])];
    if (!bundle.format.bilingual) return files;
    return [...files, ...(files.length ? files : [mainFileOf(bundle)]).map(originalOf)];
  });
}

/** An application chooses one locale for all its bundles. Without a library, they may belong to several applications. */
function bundlesWithSameLocale({ source, siblings, format }: Bundle): Bundle[] {
  return source.library || source.merging ? siblings.filter((one) => one.format === format) : [];
}

/** The files of a locale, and of those of its parents that the library tries. */
function filesFor(bundle: Bundle, locale: string): BundleFile[] {
  const { files, format, source, folder } = bundle;
  // A locale that we do not know is served by the file that is called so.
  const unknown = localeInName(locale) ? [] : ofUnknownLocale(files, folder, source);
  const namedForLocale = unknown.flatMap(({ label, file }) => (isLabel(locale, label) ? file! : []));
  const available = [...files, ...bundlesWithSameLocale(bundle).flatMap((other) => other.files)];
  const served = new Map(Object.entries(source.locales ?? {}).map(([one, label]) => [normalizeLocale(one), label]));
  const isOf = (wanted: string) => (file: BundleFile) =>
    served.has(wanted)
      ? isLabel(served.get(wanted)!, file.label)
      : file.locale === wanted && (source.loads?.(wanted, file.label) ?? true);

  const parents = source.parents(locale).filter((parent) => available.some(isOf(parent)));
  const readable = parents.filter((parent) => source.parentLocales || isSameScript(parent, locale));
  const tried = source.parentLocales === false ? readable.slice(0, 1) : readable;
  // Where the original texts are English, English needs no file of another region.
  const isOriginal = (format.bilingual || files.some((file) => file.locale === ROOT)) && isSameLanguage(locale, 'en');
  if (!tried.length && !namedForLocale.length && !source.refusesEquivalents && !isOriginal) {
    const locales = available.map((file) => file.locale);
    tried.push(...toArray(equivalentOf(locale, locales)));
  }
  return [...namedForLocale, ...tried.flatMap((wanted) => files.filter(isOf(wanted)))];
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
  const candidates = obtain(skipped, bundle, () => passedOver([bundle])).filter(
    (one) =>
      mayServe(one, locale) &&
      (one.file ? attempt(() => contentOf(one.file!, bundle).definitions.has(key)) : one.bundle === bundle.name),
  );
  // Another bundle's file shows what the application calls this locale.
  if (
    candidates.every(
      ({ file }) => file && bundlesWithSameLocale(bundle).some((other) => filesFor(other, locale).length),
    )
  )
    return;
  throw entryError(
    entry,
    `No file serves ${locale}, so "${key}" would be this text (${found}).${describePassedOver(candidates)}`,
  );
}
