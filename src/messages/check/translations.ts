import path from 'node:path';
import { obtain } from '../../model/collections';
import { chainOf, localeOf, syntaxOf, type Bundle, type Entry } from '../bundle';
import type { BundleFile } from '../files/bundle-file';
import { withoutPluralSuffix } from '../i18next/syntax';
import { isSameLanguage, normalizeLocale, ROOT } from '../locales';
import { COMMON_NUMBERS } from '../match/template';
import { memoize } from '../memoize';
import { at, error, warning, type Finding } from './finding';

export interface Analysed {
  entry: Entry;
  /** Its arguments, unless it is malformed. */
  names?: string[];
}

/** The messages of a file by key. The plural forms of a key count as one message, since languages differ in them. */
type Families = Map<string, Analysed[]>;

/** Compares each readable file of a bundle with the one that the others were translated from. */
export function compareTranslations(bundle: Bundle, analysed: Map<BundleFile, Analysed[]>): Finding[] {
  const files = new Map([...analysed].map(([file, messages]) => [file, groupByKey(messages)]));
  const original = originalOf(bundle);
  const originals = files.get(original) ?? new Map<string, Analysed[]>();
  return [...files].flatMap(([file, families]) => {
    const locale = localeOf(file, bundle);
    const parents = chainOf(bundle, locale).filter((parent) => isSameLanguage(localeOf(parent, bundle), locale));
    const isTranslated = (key: string): boolean => parents.some((parent) => files.get(parent)?.has(key) ?? true);
    const missing = [...originals].filter(([key]) => !isTranslated(key));
    return [
      ...missing.map(([key, [first]]) => {
        const message = `No translation for ${locale}. Add it to ${nameOf(file, bundle)}.`;
        return { ...at(first!.entry, warning('missing-translation', message)), key };
      }),
      ...[...families].flatMap(([key, forms]) => compareArguments(forms, originals.get(key))),
      ...[...families].flatMap(([key, forms]) => (parents.length === 1 ? missingPluralForms(key, forms, locale) : [])),
    ];
  });
}

function originalOf({ files, source }: Bundle): BundleFile {
  const preferred = normalizeLocale(source.fallbackLocale ?? 'en');
  return (
    files.find(({ locale }) => locale === ROOT) ??
    files.find(({ locale }) => locale === preferred) ??
    files.find(({ locale }) => isSameLanguage(locale, preferred)) ??
    files[0]!
  );
}

function nameOf(file: BundleFile, { source }: Bundle): string {
  return path.relative(source.dir, file.path);
}

function groupByKey(messages: Analysed[]): Families {
  const families: Families = new Map();
  for (const message of messages) {
    const { entry } = message;
    const key = syntaxOf(entry) === 'i18next' ? withoutPluralSuffix(entry.key) : entry.key;
    obtain(families, key, () => []).push(message);
  }
  return families;
}

function compareArguments(forms: Analysed[], originals: Analysed[] = forms): Finding[] {
  if ([...forms, ...originals].some(({ names }) => !names)) return [];
  const list = (family: Analysed[]): string =>
    [...new Set(family.flatMap(({ names = [] }) => names))]
      .sort()
      .map((name) => `{${name}}`)
      .join(', ') || 'none';
  if (list(forms) === list(originals)) return [];
  const { file, bundle, line } = originals[0]!.entry;
  const message = `Its arguments are ${list(forms)}, but ${list(originals)} in ${nameOf(file, bundle)}:${line}. Use the same in both.`;
  return [at(forms[0]!.entry, error('argument-mismatch', message))];
}

/** Those of everyday counts. French has one more for millions, which few bundles define. */
const pluralCategories = memoize((locale: string): string[] => {
  const rules = new Intl.PluralRules(locale);
  const counts = COMMON_NUMBERS.filter((count) => Number.isInteger(count) && count <= 1000);
  return [...new Set(counts.map((count) => rules.select(count)))];
});

function missingPluralForms(key: string, forms: Analysed[], locale: string): Finding[] {
  const keys = forms.map(({ entry }) => entry.key);
  // A lone "step_one" or "reason_other" is more likely a name than a plural.
  if (
    keys.includes(key) ||
    !keys.includes(`${key}_other`) ||
    !forms.some(({ entry }) => keys.length > 1 || entry.text.includes('count'))
  )
    return [];
  const missing = pluralCategories(locale)
    .map((category) => `${key}_${category}`)
    .filter((form) => !keys.includes(form));
  if (!missing.length) return [];
  return [
    at(
      forms[0]!.entry,
      warning('missing-translation', `${locale} needs more plural forms. Add ${missing.join(', ')}.`),
    ),
  ];
}
