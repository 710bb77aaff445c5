// A text that is in no bundle, and so cannot be translated. The application's sources tell such a label from data.
import { describePlace, type Place } from '../../messages/base/errors';
import { letters, wordsOf } from '../recognize/form';
import { undecorated } from '../recognize/recognizer';
import type { RecognizedText } from '../recognize/splitter';
import type { SourceIndex } from '../sources/source-index';
import { key } from './key';
import { markup } from './markup';
import { placeholder } from './placeholder';
import type { Rule, RuleContext } from './rule';

const advice = 'A developer must replace it with a message';

export const hardCoded: Rule = {
  title: 'Hard-coded',
  defaultLevel: 'report',
  canCheck: ({ call, sources }) => !!(call.hardCoded ?? sources),
  inText(recognized, context) {
    const { text, whole = text, entry } = recognized;
    const { call, sources } = context;
    if (entry || !hasOwnWords(text, context)) return undefined;
    if ([key, placeholder, markup].some((rule) => rule.inText!(recognized, context))) return undefined;
    const found = sources && findLiteral([text, whole], sources());
    const { literal, place } = found && needsTranslation(found.literal, recognized, context) ? found : {};
    if (!place) return call.hardCoded ? { explanation: 'It is in no bundle.', advice } : undefined;
    const explanation = `It is in no bundle, but in ${describePlace(place)}.`;
    // The call's entries in a baseline have the whole text.
    const stableText = call.hardCoded ? undefined : literal;
    return { explanation, advice, place, fileToEdit: place.path, stableText, isLasting: true };
  },
};

/** "24 Dezember 2026" has no words of its own if the month's name is a message. */
function hasOwnWords(text: string, { language, call }: RuleContext): boolean {
  const isMessage = (words: string): boolean =>
    language.recognizer(call.markup).recognize(words.trim())?.shownAs === 'translation';
  return letters(text) > 1 && !text.split(/\p{Nd}+/u).every((words) => !letters(words) || isMessage(words));
}

/** A name needs none, nor does a copyright notice. */
function needsTranslation(
  literal: string,
  { text, control, attribute }: RecognizedText,
  { language }: RuleContext,
): boolean {
  const isLabel = !!control || attribute === 'placeholder';
  return !text.includes('©') && language.lexicon.vocabulary.isProse(literal, isLabel);
}

/** The literal that is the whole text, else the longest phrase that a value completes to it. */
function findLiteral(texts: string[], index: SourceIndex): { literal: string; place: Place } | undefined {
  for (const literal of texts.flatMap(undecorated)) {
    const place = index.placeOf(literal);
    if (place) return { literal, place };
  }
  const words = texts[0]!.split(' ', 200);
  for (let count = words.length - 1; count > 1; count--) {
    for (const [side, some] of [
      ['start', words.slice(0, count)],
      ['end', words.slice(-count)],
    ] as const) {
      const literal = some.join(' ');
      const place = wordsOf(literal).length > 1 && letters(literal) >= 10 ? index.placeOf(literal, side) : undefined;
      if (place) return { literal, place };
    }
  }
  return undefined;
}
