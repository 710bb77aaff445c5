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

/** For a call that may have found another message. `failure` is what Playwright has said. */
export function lookalikeLines(query: TextQuery, translator: Translator, failure: string): string[] {
  const { locale } = translator.dictionary.translated;
  const nearest = translator.named(query)[0]?.original;
  return translator
    .lookalikes(query)
    .filter(([own]) => own.original === nearest || failure.includes(own.translation))
    .filter(([, other], at, all) => all.findIndex(([, first]) => first.original === other.original) === at)
    .slice(0, MOST_LINES)
    .map(
      ([own, other]) =>
        `${withKey(own.original, own)} and ${withKey(other.original, other)} are both ${quoteText(own.translation)} ` +
        `in ${locale}, so no text tells them apart. Narrow the locator, or give them different translations.`,
    );
}

/** For a failure that may follow from an earlier call, which found another message and went on. */
export function pickedLines(query: TextQuery, translator: Translator): string[] {
  const start = `An earlier locator took one of the elements with ${quoteText(query.text)} by its place, and`;
  return lookalikeLines(query, translator, '')
    .slice(0, 1)
    .map((line) => `${start} ${line}`);
}

/** For a text that is itself the translation of another message. */
export function exclusionLines({ text }: TextQuery, { excluded }: Translation, locale: string): string[] {
  const other = excluded.find(({ translation }) => translation.toLowerCase() === String(text).toLowerCase());
  if (!other) return [];
  return [
    `${quoteText(other.translation)} in ${locale} is the message ${withKey(other.original, other)}, ` +
      `which ${quoteText(text)} does not accept. If you mean that message, write its original.`,
  ];
}

/** For a test of absence that has failed on a text which a test of presence would not have found. */
export function doubtLines(query: TextQuery, translator: Translator, received: string[]): string[] {
  const narrow = query.negated && received.length > 0 && translator.translate({ ...query, negated: false }).replacement;
  if (!narrow || received.some((text) => narrow.regExp.test(text))) return [];
  return [
    `The translation of ${quoteText(query.text)} stands inside a longer word or argument, which may also be two ` +
      'elements side by side. Under .not that counts as found. Assert on the innermost element, or use getByText() with toHaveCount(0).',
  ];
}

export function orderLine(locale: string): string {
  return (
    `The page has these texts in another order, and may sort them by their ${locale} spelling. ` +
    'If the order does not matter, assert each text on its own.'
  );
}

/** For an assertion on a value that has the translation of the text that it expected. */
export function valueLine(expected: string | RegExp, values: string[], translator: Translator): string | undefined {
  const query: TextQuery = { text: expected, part: 'any', ignoreCase: false, target: 'name', negated: false };
  const { replacement } = translator.translate(query);
  const value = values.find((one) => one !== expected && replacement?.regExp.test(one));
  const [named] = translator.named(query);
  if (value === undefined || !named) return undefined;
  const original = translator.dictionary.withTranslation(value)[0]?.pair.originals[0]?.text ?? named.original;
  return (
    `Localization: the value has the ${translator.dictionary.translated.locale} text for ${quoteText(expected)}, but ` +
    'a value that a test has read out is never translated. Assert on a locator, or compare the value with ' +
    `messages.translate(${quote(original.replaceAll(HOLE, '…'))}).`
  );
}
