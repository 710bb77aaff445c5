import path from 'node:path';
import { obtain } from '../../model/collections';
import { localeOf, type Bundle } from '../bundles/bundle';
import { chainOf, mainFileOf, originalOf, sourceFileOf } from '../bundles/chain';
import type { BundleFile } from '../files/bundle-file';
import { isSameLanguage } from '../base/locales';
import { compareForms, signatureOf } from './arguments';
import { at, warning, type Finding } from './finding';
import { analyse, type Analysed } from './patterns';
import { missingPluralForms } from './plurals';

/** The messages of a file by key. The plural forms of a key count as one message, since languages differ in them. */
type Families = Map<string, Analysed[]>;

/** Compares each readable file of a bundle with the texts that it was translated from. */
export function compareTranslations(bundle: Bundle, analysed: Map<BundleFile, Analysed[]>): Finding[] {
  const files = new Map([...analysed].map(([file, messages]) => [file, groupByKey(messages)]));
  const main = files.get(mainFileOf(bundle)) ?? new Map<string, Analysed[]>();
  const translations = [...files].filter(([file]) => !file.original);
  const sourceLocale = bundle.source.fallbackLocale ?? 'en';
  const hasSource = sourceFileOf(bundle) !== undefined;

  const originalFor = (key: string, [first]: Analysed[], sources?: Families): Analysed[] | undefined => {
    if (hasSource && main.has(key)) return main.get(key);
    if (sources) return sources.get(key);
    if (bundle.source.fallbackToKey) return [analyse({ ...first!.entry, key, text: key, detached: true })];
    return hasSource ? undefined : mostCommon(translations.map(([, families]) => families.get(key) ?? []));
  };

  return translations.flatMap(([file, families]) => {
    const locale = localeOf(file, bundle);
    const sources = bundle.format.bilingual ? files.get(originalOf(file)) : undefined;
    const parents = chainOf(bundle, locale).filter((parent) => isSameLanguage(localeOf(parent, bundle), locale));
    const isTranslated = (key: string, forms: Analysed[]): boolean =>
      (bundle.source.fallbackToKey && isSameLanguage(locale, sourceLocale)) ||
      parents.some((parent) => {
        const known = files.get(parent);
        return !known || known.has(key) || forms.some(({ entry }) => known.has(entry.key));
      });
    const missing = [...(sources ?? main)].filter(([key, forms]) => !isTranslated(key, forms));
    return [
      ...missing.map(([key, [first]]) => {
        const message = `No translation for ${locale}. Add it to ${path.relative(bundle.source.dir, file.path)}.`;
        return { ...at(first!.entry, warning('missing-translation', message)), key };
      }),
      ...[...families].flatMap(([key, forms]) => compareForms(forms, originalFor(key, forms, sources))),
      ...[...families].flatMap(([key, forms]) => (parents.length === 1 ? missingPluralForms(key, forms, locale) : [])),
    ];
  });
}

function groupByKey(messages: Analysed[]): Families {
  const families: Families = new Map();
  for (const message of messages) obtain(families, message.key, () => []).push(message);
  return families;
}

/** Where the original is not in the folder, the arguments that most translations have stand for its own. */
function mostCommon(families: Analysed[][]): Analysed[] | undefined {
  const groups = new Map<string, Analysed[][]>();
  for (const family of families.filter((forms) => forms.some(({ entry }) => entry.text))) {
    obtain(groups, signatureOf(family), () => []).push(family);
  }
  return [...groups.values()].sort((a, b) => b.length - a.length)[0]?.[0];
}
