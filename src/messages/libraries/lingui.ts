import { cultureChain, normalizeLocale, tagChain } from '../base/locales';
import type { Library } from './facts';

export const lingui: Library = {
  recognizes: (extension, start) => extension === '.po' && start().some((text) => /X-Generator: *@lingui/i.test(text)),
  syntax: 'icu',
  parents: cultureChain,
  parentLocales: false,
  // Its compiler fills these catalogs up from their language's.
  fallbacks: (locale) =>
    /^(e[ns]-|pt-(?!BR)|\w+-[A-Z][a-z]{3})/.test(normalizeLocale(locale)) ? tagChain(locale).slice(-1) : [],
  skipEmpty: true,
  showsFuzzy: true,
  // Only where the source names Lingui: otherwise a forgotten argument is the likelier cause.
  configured: () => ({ missingArgument: '' }),
  toIcu: (text) =>
    withLinguiQuotes(text).replace(/(\{\s*\w+\s*,\s*date)\s*(,\s*short\s*)?\}/g, (_, start: string, short?: string) =>
      short ? `${start}, ::yMd}` : `${start}, medium}`,
    ),
};

/** An apostrophe quotes only a brace or #, and only if it is closed: `l'{name}` and `l'<0>` keep theirs. */
export function withLinguiQuotes(text: string): string {
  return text.replace(/''|'[{}#](?:[^']|'')*'(?!')|'/g, (found) => (found === "'" ? "''" : found));
}
