import path from 'node:path';
import { localeOf, type Bundle } from '../bundles/bundle';
import { originalOf, sourceFileOf } from '../bundles/chain';
import type { BundleFile } from '../files/bundle-file';
import { at, untranslatedWarning, type Finding } from './finding';
import type { Analysed } from './patterns';
import { isOriginalLanguage, ownFiles, type Contents, type Families } from './translations';

/** How much of one language is translated. A plural counts as one message. */
export interface Language {
  locale: string;
  translated: number;
  total: number;
}

/** Counts what some locales have of each bundle, and names what their files lack. `gaps` are empty or copied. */
export function measure(
  bundles: Bundle[],
  locales: string[],
  contents: Contents,
  gaps: Set<Analysed[]>,
): { languages: Language[]; missing: Finding[] } {
  const languages = locales.map((locale) => ({ locale, translated: 0, total: 0 }));
  const missing: Finding[] = [];
  for (const bundle of bundles) {
    const common = keysToTranslate(bundle, contents);
    for (const language of languages) {
      const { locale } = language;
      const file = bundle.files.find((one) => localeOf(one, bundle) === locale);
      const wanted = new Map([...common, ...((file && contents.get(originalOf(file))) ?? [])]);
      const own = ownFiles(bundle, locale).map((one) => contents.get(one));
      const needsNone = carriesOriginals(bundle) && isOriginalLanguage(bundle, locale);
      const target = file && own.every(Boolean) && path.relative(bundle.source.dir, file.path);
      const problem = untranslatedWarning('missing-translation', `No translation for ${locale}. Add it to ${target}.`);
      language.total += wanted.size;
      for (const [key, originals] of wanted) {
        const forms = findFamily(own, key, originals);
        if (forms ? !gaps.has(forms) : needsNone) language.translated++;
        else if (!forms && target) missing.push({ ...at(originals[0]!.entry, problem), locale, key });
      }
    }
  }
  return { languages, missing };
}

/** Whether the original texts are there without a file of their own. */
export function carriesOriginals({ source, format }: Bundle): boolean {
  return Boolean(source.fallbackToKey || format.bilingual);
}

/** The keys of the original file, or else those that at least half of the files have. */
function keysToTranslate(bundle: Bundle, contents: Contents): Families {
  const knownTo = (file: BundleFile): Families =>
    new Map([file, originalOf(file)].flatMap((one) => [...(contents.get(one) ?? [])]));
  const source = sourceFileOf(bundle);
  if (source && !carriesOriginals(bundle)) return knownTo(source);
  const files = bundle.files.map(knownTo);
  const all = new Map(files.toReversed().flatMap((families) => [...families]));
  const usual = [...all].filter(([key]) => 2 * files.filter((one) => one.has(key)).length >= files.length);
  // An application that does without that file may have left it behind long ago.
  return source && 2 * knownTo(source).size >= usual.length ? knownTo(source) : new Map(usual);
}

/** What one file takes for a plural form, another may take for a key of its own. */
function findFamily(files: (Families | undefined)[], key: string, originals: Analysed[]): Analysed[] | undefined {
  const keys = [key, ...originals.map(({ entry }) => entry.key)];
  return files.flatMap((families) => keys.map((one) => families?.get(one))).find(Boolean);
}
