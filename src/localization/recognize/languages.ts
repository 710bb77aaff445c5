import { localeOf, type Bundle, type Entry } from '../../messages/bundles/bundle';
import { chainOf } from '../../messages/bundles/chain';
import { attempt } from '../../messages/base/errors';
import { intlLocale, isSameLanguage } from '../../messages/base/locales';
import { memoize } from '../../messages/base/memoize';

export const scriptOf = memoize((locale: string) =>
  attempt(() => new Intl.Locale(intlLocale(locale)).maximize().script),
);

/** `en-GB` reads as `en-US` does, but `zh-TW` not as `zh-CN`. */
export const readsAs = memoize((a: string, b: string) => isSameLanguage(a, b) && scriptOf(a) === scriptOf(b));

export function languageOf({ file, bundle }: Entry): string {
  return localeOf(file, bundle);
}

/** The language that the developers write in. */
export function originalLanguage({ source }: Bundle): string {
  return source.fallbackLocale ?? 'en';
}

/** The locales of a bundle whose texts are right on a page in `locale`: those that the library looks in, else other regions. */
export function ownLocales(bundle: Bundle, locale: string): string[] {
  const [chain = [], all = []] = [chainOf(bundle, locale), bundle.files].map((files) =>
    files.map((file) => localeOf(file, bundle)),
  );
  const choices = [
    chain.filter((one) => readsAs(one, locale)),
    chain.filter((one) => isSameLanguage(one, locale)),
    all.filter((one) => readsAs(one, locale)),
  ];
  return choices.find(({ length }) => length) ?? [];
}

export function isOriginal(entry: Entry): boolean {
  return readsAs(languageOf(entry), originalLanguage(entry.bundle));
}

/** What these languages call themselves, in lower case. */
export function endonymsOf(locales: string[]): Set<string> {
  const tags = locales.map(intlLocale).flatMap((tag) => [tag, tag.split('-')[0]!]);
  const nameOf = (tag: string): string | undefined => new Intl.DisplayNames(tag, { type: 'language' }).of(tag);
  return new Set([...new Set(tags)].flatMap((tag) => attempt(() => nameOf(tag)?.toLowerCase()) ?? []));
}
