// A translated page that names another language in <html lang>, or runs the wrong way for its script.
import { isPseudoLocale, isSameLanguage } from '../../messages/base/locales';
import { scriptOf } from '../recognize/languages';
import type { Rule } from './rule';

/** By their codes in ISO 15924, which both `Intl.Locale` and a RegExp know. */
const RIGHT_TO_LEFT_SCRIPTS = ['Arab', 'Hebr', 'Thaa', 'Syrc', 'Nkoo', 'Adlm', 'Rohg'];
const RIGHT_TO_LEFT_LETTER = new RegExp(`[${RIGHT_TO_LEFT_SCRIPTS.map((code) => `\\p{sc=${code}}`).join('')}]`, 'u');

export const direction: Rule = {
  title: 'The wrong language or direction',
  defaultLevel: 'report',
  canCheck: ({ locale }) => !isPseudoLocale(locale),
  onPage(texts, { page: { root }, locale, language }) {
    if (!root) return [];
    // Only a translation shows that the page is meant to be in this locale.
    const translations = texts.filter(
      ({ match, attribute }) => !attribute && match?.own && language.lexicon.isOnlyOwn(match),
    );
    const problems = [];

    const lang = root.lang.trim();
    if (lang && translations.length && !isSameLanguage(lang, locale)) {
      problems.push({
        text: `<html lang="${lang}">`,
        spots: translations.map(({ element }) => ({ element })),
        explanation: `The page is in ${locale}, but screen readers and browsers take it for ${lang}.`,
        advice: `A developer must set "lang" to the page's language`,
      });
    }

    const isRightToLeft = RIGHT_TO_LEFT_SCRIPTS.includes(scriptOf(locale) ?? '');
    // An application may set the direction on an element inside <body>.
    const turned = new Set(root.turned);
    const wrong = translations.filter(
      ({ text, element }) => !turned.has(element) && RIGHT_TO_LEFT_LETTER.test(text) === isRightToLeft,
    );
    if (root.isRightToLeft !== isRightToLeft && wrong.length) {
      const [is, should] = isRightToLeft ? ['ltr', 'rtl'] : ['rtl', 'ltr'];
      problems.push({
        text: `<html dir="${is}">`,
        spots: wrong.map(({ element }) => ({ element })),
        explanation: `${locale} is written from ${isRightToLeft ? 'right to left' : 'left to right'}, but the page runs the other way.`,
        advice: `A developer must set dir="${should}" for this language`,
      });
    }
    return problems;
  },
};
