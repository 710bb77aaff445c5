// What steps and errors say about a translated text.
import { quote } from '../../messages/base/quote';
import type { TextQuery } from '../../playwright/text-query';
import type { NamedMessage } from './named-messages';
import type { Translation, Translator } from './translator';
import { HOLE } from './variants';

const MOST_LINES = 3;
const MAX_LENGTH = 80;

function shorten(text: string): string {
  return text.length > MAX_LENGTH ? `${text.slice(0, MAX_LENGTH - 1)}…` : text;
}

export function quoteText(text: string | RegExp): string {
  return typeof text === 'string' ? quote(shorten(text.replaceAll(HOLE, '…'))) : String(text);
}

/** Where the key is the original, as in gettext, it is said already. */
export function withKey(text: string, { key, original }: NamedMessage): string {
  return key === original ? quoteText(text) : `${quoteText(text)} (${shorten(key)})`;
}

/** The translations of what a query names: those of each key with the nearest original, or of each message within it. */
function describeNamed(query: TextQuery, translator: Translator): string {
  const named = translator.named(query).filter(({ original, translation }) => original !== translation);
  const wanted = String(query.text).toLowerCase();
  const isNearest = ({ original }: NamedMessage): boolean =>
    original.toLowerCase() === named[0]!.original.toLowerCase();
  const chosen = named
    .filter((one) => isNearest(one) || wanted.includes(one.original.toLowerCase()))
    .filter((one, at, all) => all.findIndex(({ translation }) => translation === one.translation) === at);
  return chosen.map((one, at) => (at ? (isNearest(one) ? ' or ' : ', ') : '') + withKey(one.translation, one)).join('');
}

/** A comment to follow a locator. It is the same in every run, as it does not depend on the page. */
export function locatorNote(queries: TextQuery[], translator: Translator): string {
  const texts = [...new Set(queries.map((query) => describeNamed(query, translator)))].filter(Boolean);
  return texts.length ? ` /* ${translator.dictionary.translated.locale}: ${texts.join(', ')} */` : '';
}

/** For a text that is in no locator, such as an assertion's. */
export function translationLines(query: TextQuery, translator: Translator): string[] {
  const described = describeNamed(query, translator);
  return described ? [`${quoteText(query.text)} is ${described} in ${translator.dictionary.translated.locale}.`] : [];
}

/** Why a text that a call found, or did not find, may be another message. `failure` is what Playwright has said. */
export function doubtLines(
  query: TextQuery,
  { excluded }: Translation,
  translator: Translator,
  failure: string,
): string[] {
  const { locale } = translator.dictionary.translated;
  const nearest = translator.named(query)[0]?.original;
  const shared = translator
    .lookalikes(query)
    .filter(([own]) => own.original === nearest || failure.includes(`>${own.translation}<`))
    .map(
      ([own, other]) =>
        `${withKey(own.original, own)} and ${withKey(other.original, other)} are both ${quoteText(own.translation)} ` +
        `in ${locale}, so no text tells them apart. Narrow the locator, or give them different translations.`,
    );
  const refused = excluded
    .filter(({ translation }) => translation.toLowerCase() === String(query.text).toLowerCase())
    .map(
      (one) =>
        `${quoteText(one.translation)} in ${locale} is the message ${withKey(one.original, one)}, ` +
        `which ${quoteText(query.text)} does not accept. If you mean that message, write its original.`,
    );
  return [...shared.slice(0, MOST_LINES), ...refused.slice(0, 1)];
}
