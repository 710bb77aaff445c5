// What steps and errors say about a translated text.
import { quote } from '../../messages/base/quote';
import type { Shown, Translation } from './translator';
import { HOLE } from './variants';

const MOST_SHOWN = 3;

export function quoteText(text: string): string {
  return quote(text.replaceAll(HOLE, '…'));
}

/** Where the key is the original, as in gettext, it is said already. */
export function withKey(text: string, { key, original }: Shown): string {
  return key === original ? quoteText(text) : `${quoteText(text)} (${key.length > 60 ? `${key.slice(0, 59)}…` : key})`;
}

/** The messages that a query names best: all those that have the same original as the nearest one. */
function nearest(named: Shown[]): Shown[] {
  const same = named.filter(({ original }) => original.toLowerCase() === named[0]!.original.toLowerCase());
  return same
    .filter((one, at) => same.findIndex(({ translation }) => translation === one.translation) === at)
    .slice(0, MOST_SHOWN);
}

/** A comment to follow a locator. It is the same in every run, as it does not depend on the page. */
export function locatorNote(locale: string, namedByQuery: Shown[][]): string {
  const texts = namedByQuery.map((named) =>
    nearest(named)
      .map((one) => withKey(one.translation, one))
      .join(' or '),
  );
  const distinct = [...new Set(texts)].filter(Boolean);
  return distinct.length ? ` /* ${locale}: ${distinct.join(', ')} */` : '';
}

/** For a text that is in no locator, such as an assertion's. */
export function translationLines(locale: string, text: string | RegExp, { named }: Translation): string[] {
  const translations = nearest(named).map((one) => withKey(one.translation, one));
  return translations.length ? [`${describe(text)} is ${translations.join(' or ')} in ${locale}.`] : [];
}

/** Why a text that a call found, or did not find, may be another message. `failure` is what Playwright has said. */
export function doubtLines(locale: string, text: string | RegExp, translation: Translation, failure: string): string[] {
  const { lookalikes, excluded, named } = translation;
  const isShown = ([own]: [Shown, Shown]): boolean =>
    own.original === named[0]?.original || failure.includes(own.translation);
  const shared = lookalikes
    .filter(isShown)
    .map(
      ([own, other]) =>
        `${withKey(own.original, own)} and ${withKey(other.original, other)} are both ${quoteText(own.translation)} in ${locale}, ` +
        'so no text tells them apart. Narrow the locator, or give them different translations.',
    );
  const refused = excluded
    .filter((one) => one.translation.toLowerCase() === String(text).toLowerCase())
    .map(
      (one) =>
        `${quoteText(one.translation)} in ${locale} is the message ${withKey(one.original, one)}, ` +
        `which ${describe(text)} does not accept. If you mean that message, write its original.`,
    );
  return [...shared.slice(0, MOST_SHOWN), ...refused.slice(0, 1)];
}

export function describe(text: string | RegExp): string {
  return typeof text === 'string' ? quoteText(text) : String(text);
}
