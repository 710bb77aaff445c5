import { tagChain } from '../base/locales';
import { memoize } from '../base/memoize';
import { rootLocales } from '../formats';
import type { Library } from './facts';

/** Rails loads all files in the order of their paths, each into the locale of its root key. */
export const rails: Library = {
  recognizes: (extension, start) => /^\.ya?ml$/.test(extension) && start().some((text) => rootLocales(text).length),
  syntax: 'ruby',
  takesPluralRule: true,
  parentLocales: true,
  localeFromContent: true,
  complaints: [
    { about: 'key', pattern: /translation missing(?:: [\w-]+\.[\w./-]+|\. Options considered were:(?:\s+- \S+)*)/i },
    { about: 'argument', pattern: /missing interpolation argument :\w+/ },
    { about: 'object', pattern: /\{:\w+=>"[^"]*"/ },
    // i18n-js shows the same files in the browser.
    { about: 'key', pattern: /\[missing ".{1,300}?" translation\]/i },
    { about: 'argument', pattern: /\[missing "?(?:%\{|\{\{)[^{}]+\}\}?"? value\]/ },
  ],
  merging: { groupOf: () => '', winners: (paths) => paths.toSorted().slice(-1) },
};

type PluralRule = (n: number, cldr: Intl.PluralRules) => string | boolean;

/** In Ruby, the remainder of a negative number is positive. */
const positive = (n: number): number => (n < 0 ? 200 + (n % 100) : n);

/** Where rails-i18n has another rule than "one" for 1. A boolean says whether the form is "one". */
const PLURAL_RULES: Record<string, PluralRule> = {
  'az fa id ja km kn ko lo ms pap-AW pap-CW th vi wo zh-CN zh-HK zh-TW': () => false,
  'hi mg ml mr-IN or pa tl': (n) => n === 0 || n === 1,
  fr: (n) => n >= 0 && n < 2,
  lv: (n) => positive(n) % 10 === 1 && positive(n) % 100 !== 11,
  mk: (n) => positive(n) % 10 === 1 && n !== 11,
  gd: (n, cldr) => cldr.select(Math.floor(positive(n))),
  'bs hr sr': (n, cldr) => cldr.select(positive(n)),
  'ar be cs hsb lt pl ro ru sk sl uk': (n, cldr) => Number.isInteger(n) && cldr.select(positive(n)),
};

export const railsPluralRule = memoize((locale: string): ((count: number) => string) => {
  const [tags, cldr] = [tagChain(locale), new Intl.PluralRules(locale)];
  const [, rule] = Object.entries(PLURAL_RULES).find(([all]) => all.split(' ').some((one) => tags.includes(one))) ?? [];
  return (count) => {
    const form = rule ? rule(count, cldr) : count === 1;
    return form === true ? 'one' : form || 'other';
  };
});
