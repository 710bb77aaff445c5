import { toArray } from '../../model/collections';
import { normalizeLocale } from '../base/locales';
import type { MessageSource } from '../base/types';

/** A source with what its `i18next` option says about the other options. */
export function withI18nextOptions(source: MessageSource): MessageSource {
  const { i18next, syntax = 'i18next', skipEmpty = i18next?.returnEmptyString === false } = source;
  if (!i18next) return source;
  if (syntax !== 'i18next')
    throw new Error(`The "i18next" option needs syntax: 'i18next', or none. Remove one of them.`);
  return { ...source, syntax, skipEmpty, fallbackLocale: fallbacksOf(source, 'default').at(-1) };
}

/** The locales to fall back to, in order. */
export function fallbacksOf({ fallbackLocale, i18next }: MessageSource, locale: string): string[] {
  const given = i18next?.fallbackLng || [];
  const lists = typeof given === 'string' || Array.isArray(given) ? { default: given } : given;
  const tag = normalizeLocale(locale);
  const own = [tag, tag.split('-')[0]!, 'default'].map((one) => (lists as Record<string, string | string[]>)[one]);
  return [...toArray(own.find(Boolean)).filter((one) => one !== 'dev'), ...toArray(fallbackLocale)];
}
