import { localeInName, ROOT } from '../locales';
import type { FileFormat } from './bundle-file';

interface Name {
  bundle: string;
  locale: string;
}

/** i18next's name for the bundle that has none. */
export const DEFAULT_NAMESPACE = 'translation';

/**
 * Tells the bundle and the locale of each file from its path without the extension, such as `shop/cart_de`.
 * `declared` are the names in the `bundle` option, which settle a doubt.
 */
export function nameFiles(stems: string[], format: FileFormat, declared: string[]): Name[] {
  const known = [...declared, ...stems.filter((stem) => onlyLooksLocalized(stem, stems))];
  return stems.map((stem) => {
    const byPath = format === 'json' ? localeInPath(stem) : undefined;
    const readings = [...localeSuffixes(stem), { bundle: stem, locale: ROOT }];
    return byPath ?? readings.findLast(({ bundle }) => known.includes(bundle)) ?? readings[0]!;
  });
}

/** `de/name`, `de` and `name/de`. */
function localeInPath(stem: string): Name | undefined {
  const segments = stem.split('/');
  for (const [index, segment] of segments.entries()) {
    const locale = localeInName(segment);
    if (locale) return { bundle: segments.toSpliced(index, 1).join('/') || DEFAULT_NAMESPACE, locale };
  }
  return undefined;
}

/** Each way to read the end of a name as a locale, the longest first. */
function localeSuffixes(stem: string): Name[] {
  return [...stem.matchAll(/(?<=[^/])[_.-]/g)].flatMap(({ 0: mark, index }) => {
    // The hyphen inside "de-de" does not start a locale, and neither does that of "opt-in".
    const locale = mark === '-' ? undefined : localeInName(stem.slice(index + 1));
    return locale ? [{ bundle: stem.slice(0, index), locale }] : [];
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
