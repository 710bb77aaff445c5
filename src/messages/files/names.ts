import { DEFAULT_BUNDLE, type Format } from '../formats/format';
import { intlLocale, isSameLanguage, localeInName, normalizeLocale, ROOT } from '../base/locales';
import type { Source } from '../libraries/facts';
import { toArray } from '../../model/collections';

export interface Name {
  bundle: string;
  locale: string;
  /** The part of the path that names the locale. */
  label: string;
}

/** The locale that a part of a path names, if it does. */
type LocaleOf = (label: string) => string | undefined;

/**
 * Tells the bundle and the locale of each file from its path without the extension, such as `shop/cart_de`.
 * The `bundle` and `locales` options settle a doubt.
 */
export function nameFiles(stems: string[], localeIn: Format['localeIn'], source: Source): Name[] {
  const known = [...toArray(source.bundle), ...stems.filter((stem) => onlyLooksLocalized(stem, stems))];
  const localeOf = localeReader(source);
  const affixes = stems.map((stem) => localeInAffix(stem, localeOf));
  const plain = affixes.filter((name, at) => name && localeIn === 'path' && !localeSuffixes(stems[at]!, localeOf)[0]);
  // "app-pt_BR" is not Breton, but "sign-in_de" is German. Capitals tell, or another language in the same place.
  const isRegion = ({ label }: Name, whole?: Name): boolean | undefined =>
    whole?.label.endsWith(`_${label}`) &&
    (/^[A-Z]+$/.test(label) ||
      plain.some((other) => other!.bundle === whole.bundle && !isSameLanguage(other!.locale, whole.locale)));
  const names = stems.map((stem, at) => {
    const byPath = localeIn === 'path' ? localeInPath(stem, localeOf) : undefined;
    const readings = [...localeSuffixes(stem, localeOf), { bundle: stem, locale: ROOT, label: '' }];
    const named = readings.findLast(({ bundle }) => known.includes(bundle));
    return byPath ?? named ?? readings.find((name) => !isRegion(name, affixes[at]))!;
  });
  // "opt-in" is no Indonesian file, so an affix names a locale only where another file has another in its place.
  const affixed = names.map(({ bundle, locale }, at) =>
    locale === ROOT && localeIn === 'path' && !known.includes(bundle) ? affixes[at] : undefined,
  );
  const isOneOfSeveral = (name: Name): boolean =>
    affixed.some((other) => other?.bundle === name.bundle && other.locale !== name.locale);
  return affixed.map((name, at) => (name && isOneOfSeveral(name) ? name : names[at]!));
}

/** Whether a value of the `locales` option means this label. It may have the file's extension. */
export function isLabel(value: string, label: string): boolean {
  const [given, wanted] = [value, label].map((one) => intlLocale(one).toLowerCase());
  return given === wanted || given!.replace(/\.\w+$/, '') === wanted;
}

function localeReader({ locales = {} }: Source): LocaleOf {
  return (label) => {
    const spelt = localeInName(label);
    const served = Object.keys(locales).find((locale) => isLabel(locales[locale]!, label));
    // With { 'zh-TW': 'tw' }, tw.json is not Twi. With { de: 'de-CH' }, de-CH.json stays Swiss.
    return served && !(spelt && isSameLanguage(spelt, served)) ? normalizeLocale(served) : spelt;
  };
}

/** `de/name`, `de/LC_MESSAGES/name`, `de`, `name/de` and `de/de`. */
function localeInPath(stem: string, localeOf: LocaleOf): Name | undefined {
  const segments = stem.split('/');
  const marked = segments[segments.indexOf('LC_MESSAGES') - 1];
  const label = marked ?? segments.find(localeOf);
  const locale = label && localeOf(label);
  if (!locale) return undefined;
  const others = segments.filter((segment) => segment !== label && segment !== 'LC_MESSAGES');
  return { bundle: others.join('/') || DEFAULT_BUNDLE, locale, label };
}

/** `name-de`, `values-de/name` and `de.lproj/name`. */
function localeInAffix(stem: string, localeOf: LocaleOf): Name | undefined {
  for (const { 0: start, 1: suffix, 2: prefix, index } of stem.matchAll(/-(?=([^/]+))|([^/]+)\.(?=lproj\/)/g)) {
    const label = suffix ?? prefix!;
    const [locale, rest] = [localeOf(label), stem.slice(index + start.length + (suffix?.length ?? 0))];
    if (locale) return { bundle: stem.slice(0, index) + rest, locale, label };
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
