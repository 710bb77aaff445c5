import type { Format } from '../formats/format';
import { intlLocale, isSameLanguage, localeInName, normalizeLocale, ROOT } from '../base/locales';
import type { MessageSource } from '../base/types';
import { toArray } from '../../model/collections';

export interface Name {
  bundle: string;
  locale: string;
  /** The part of the path that names the locale. */
  label: string;
}

/** The locale that a part of a path names, if it does. */
type LocaleOf = (label: string) => string | undefined;

/** i18next's name for the bundle that has none. */
export const DEFAULT_NAMESPACE = 'translation';

/**
 * Tells the bundle and the locale of each file from its path without the extension, such as `shop/cart_de`.
 * The `bundle` and `locales` options settle a doubt.
 */
export function nameFiles(stems: string[], localeIn: Format['localeIn'], source: MessageSource): Name[] {
  const known = [...toArray(source.bundle), ...stems.filter((stem) => onlyLooksLocalized(stem, stems))];
  const localeOf = localeReader(source);
  return stems.map((stem) => {
    const byPath = localeIn === 'path' ? localeInPath(stem, localeOf) : undefined;
    const readings = [...localeSuffixes(stem, localeOf), { bundle: stem, locale: ROOT, label: '' }];
    return byPath ?? readings.findLast(({ bundle }) => known.includes(bundle)) ?? readings[0]!;
  });
}

/** Whether a value of the `locales` option means this label. It may have the file's extension. */
export function isLabel(value: string, label: string): boolean {
  const [given, wanted] = [value, label].map((one) => intlLocale(one).toLowerCase());
  return given === wanted || given!.replace(/\.\w+$/, '') === wanted;
}

function localeReader({ locales = {} }: MessageSource): LocaleOf {
  return (label) => {
    const spelt = localeInName(label);
    const served = Object.keys(locales).find((locale) => isLabel(locales[locale]!, label));
    // With { 'zh-TW': 'tw' }, tw.json is not Twi. With { de: 'de-CH' }, de-CH.json stays Swiss.
    return served && !(spelt && isSameLanguage(spelt, served)) ? normalizeLocale(served) : spelt;
  };
}

/** `de/name`, `de/LC_MESSAGES/name`, `de` and `name/de`. */
function localeInPath(stem: string, localeOf: LocaleOf): Name | undefined {
  const segments = stem.split('/').filter((segment) => segment !== 'LC_MESSAGES');
  for (const [index, label] of segments.entries()) {
    const locale = localeOf(label);
    if (locale) return { bundle: segments.toSpliced(index, 1).join('/') || DEFAULT_NAMESPACE, locale, label };
  }
  return undefined;
}

/** Each way to read the end of a name as a locale, the longest first. */
function localeSuffixes(stem: string, localeOf: LocaleOf): Name[] {
  // The hyphen inside "de-de" does not start a locale, and neither does that of "opt-in".
  return [...stem.matchAll(/(?<=[^/])[_.]/g)].flatMap(({ index }) => {
    const label = stem.slice(index + 1);
    const locale = localeOf(label);
    return locale ? [{ bundle: stem.slice(0, index), locale, label }] : [];
  });
}

/** `sign_in` beside `sign_in_de`, with no other `sign` file, is a bundle and not Indonesian. */
function onlyLooksLocalized(stem: string, stems: string[]): boolean {
  const [, base, ending] = /^(.+)_([a-z]{2,3})$/.exec(stem) ?? [];
  if (!base) return false;
  const isRelative = (other: string): boolean => other !== stem && (other === base || other.startsWith(`${base}_`));
  if (stems.some((other) => isRelative(other) && !other.startsWith(`${stem}_`))) return false;
  const suffixes = stems.filter(isRelative).map((other) => other.slice(stem.length + 1));
  return suffixes.some((suffix) => /^[a-z]/.test(suffix) && suffix !== ending && localeInName(suffix));
}
