import { toArray } from '../../model/collections';
import { isSameLanguage, normalizeLocale, tagChain } from '../base/locales';
import type { I18nextOptions } from '../base/types';
import { DEFAULT_BUNDLE } from '../formats/format';
import type { Library } from './facts';

export const i18next: Library = {
  signs: { packages: /^((react|next|angular)-)?i18next(-vue)?$/, formats: /json|ya?ml/ },
  syntax: 'i18next',
  parentLocales: true,
  isImpliedBy: (given) => Boolean(given.i18next),
  complaints: [{ about: 'object', pattern: /key '.{1,300}? \([\w-]+\)' returned an object instead of string\.?/ }],
  otherMarksAdvice: 'give its prefix and suffix in "i18next.interpolation"',
  configured({ i18next: options, library = 'i18next', syntax = 'i18next' }) {
    if (options && library !== 'i18next')
      throw new Error(`The "i18next" option needs library: 'i18next', or none. Remove one of them.`);
    if (options && syntax !== 'i18next')
      throw new Error(`The "i18next" option needs syntax: 'i18next', or none. Remove one of them.`);
    const { keySeparator = '.', nsSeparator, contextSeparator = '_', defaultNS = DEFAULT_BUNDLE } = options ?? {};
    const { load, fallbackLng, returnEmptyString, fallbackNS, lowerCaseLng } = options ?? {};
    const supported = toArray(options?.supportedLngs || []).map(normalizeLocale);
    const byLanguage = options?.nonExplicitSupportedLngs || load === 'languageOnly';
    const isSupported = (tag: string): boolean =>
      !supported.length || supported.includes(byLanguage ? tag.split('-')[0]! : tag);
    return {
      keySeparator,
      contextSeparator,
      bundleSeparator: nsSeparator || ':',
      defaultBundle: toArray(defaultNS || [])[0],
      skipEmpty: returnEmptyString === false,
      fallbackBundles: toArray(fallbackNS || []),
      loads: (locale, label) => isSupported(locale) && (!lowerCaseLng || label === label.toLowerCase()),
      parents(locale) {
        const best = tagChain(locale).find(isSupported) ?? supported.find((one) => isSameLanguage(one, locale));
        return tagChain(best ?? locale).slice(load === 'languageOnly' ? -1 : 0, load === 'currentOnly' ? 1 : undefined);
      },
      fallbacks: (locale) => fallbacksIn(fallbackLng, locale),
      fallbackLocale: fallbacksIn(fallbackLng, 'default').at(-1),
      settlesFallback: fallbackLng !== undefined,
    };
  },
};

function fallbacksIn(fallbackLng: I18nextOptions['fallbackLng'], locale: string): string[] {
  const given = fallbackLng || [];
  const lists = typeof given === 'string' || Array.isArray(given) ? { default: given } : given;
  const tag = normalizeLocale(locale);
  // For zh-Hant-TW, i18next asks for zh-Hant before zh.
  const own = [tag, tag.replace(/-[^-]+$/, ''), tag.split('-')[0]!, 'default'].map(
    (one) => (lists as Record<string, string | string[]>)[one],
  );
  return toArray(own.find(Boolean)).filter((one) => one !== 'dev');
}
