import { groupBy } from '../../model/collections';
import { localeOf, type Bundle } from '../bundles/bundle';
import { chainOf, originalOf, sourceFileOf } from '../bundles/chain';
import type { BundleFile } from '../files/bundle-file';
import { isSameLanguage } from '../base/locales';
import { compareForms, hasText, signatureOf, type FormProblem } from './arguments';
import { copiesAmong } from './copies';
import { at, untranslatedWarning, type Finding } from './finding';
import { analyse, type Analysed } from './patterns';
import { missingPluralForms } from './plurals';

/** The messages of a file by key. The plural forms of a key count as one message, since languages differ in them. */
export type Families = Map<string, Analysed[]>;

/** The messages of the readable files, and of the originals that bilingual files hold. */
export type Contents = Map<BundleFile, Families>;

const COPY = untranslatedWarning('copied-original', 'It only copies the original. Translate it.');

/** What is wrong with each message of a bundle, beside the text that it was translated from. */
export function compareTranslations(bundle: Bundle, contents: Contents): { finding: Finding; forms: Analysed[] }[] {
  const source = sourceFileOf(bundle);
  const translations = bundle.files.flatMap((file) => contents.get(file) ?? []);
  const commonFor = (key: string): Analysed[] | undefined =>
    source || bundle.format.bilingual ? undefined : mostCommon(translations.map((one) => one.get(key) ?? []));

  return bundle.files.flatMap((file) => {
    const locale = localeOf(file, bundle);
    const sources = [source, originalOf(file)].flatMap((one) => (one && contents.get(one)) ?? []);
    const standsAlone = ownFiles(bundle, locale).every((other) => other.locale === file.locale);
    const pairs = Array.from(contents.get(file) ?? [], ([key, forms]) => {
      const originals = sources.map((families) => families.get(key)).filter((family) => family !== undefined);
      const keyIsText = !originals.length && bundle.source.fallbackToKey && !bundle.format.bilingual;
      if (keyIsText) originals.push([analyse({ ...forms[0]!.entry, key, text: key, detached: true })]);
      return { key, forms, originals };
    });
    const copies = copiesAmong(isOriginalLanguage(bundle, locale) ? [] : pairs);
    return pairs.flatMap((pair) => {
      const { key, forms, originals } = pair;
      const original = originals[0] ?? commonFor(key);
      const problems: FormProblem[] = [
        ...compareForms(forms, original),
        ...(copies.has(pair) ? [COPY] : []),
        ...(standsAlone ? missingPluralForms(key, forms, locale, original) : []),
      ];
      return problems.map(({ form = forms[0]!, ...problem }) => ({ finding: at(form.entry, problem), forms }));
    });
  });
}

export function isOriginalLanguage({ source }: Bundle, locale: string): boolean {
  return isSameLanguage(locale, source.fallbackLocale ?? 'en');
}

/** The files that give a locale texts in its own language. */
export function ownFiles(bundle: Bundle, locale: string): BundleFile[] {
  return chainOf(bundle, locale).filter((file) => isSameLanguage(localeOf(file, bundle), locale));
}

/** Where the original is not in the folder, the arguments that most translations have stand for its own. */
function mostCommon(families: Analysed[][]): Analysed[] | undefined {
  const groups = groupBy(families.filter(hasText), signatureOf);
  return [...groups.values()].sort((a, b) => b.length - a.length)[0]?.[0];
}
