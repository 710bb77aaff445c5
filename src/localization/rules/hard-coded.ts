// A text that is in no bundle, and so cannot be translated.
import { letters } from '../recognize/form';
import { key } from './key';
import { markup } from './markup';
import { placeholder } from './placeholder';
import type { Rule, RuleContext } from './rule';

const advice = 'A developer must move it into a bundle';

export const hardCoded: Rule = {
  title: 'Hard-coded',
  defaultLevel: 'report',
  canCheck: ({ call }) => !!call.hardCoded,
  inText(recognized, context) {
    const { text, entry } = recognized;
    if (entry || !hasOwnWords(text, context)) return undefined;
    if ([key, placeholder, markup].some((rule) => rule.inText!(recognized, context))) return undefined;
    return { explanation: 'It is in no bundle.', advice };
  },
};

/** "24 Dezember 2026" has no words of its own if the month's name is a message. */
function hasOwnWords(text: string, { language, call }: RuleContext): boolean {
  const isMessage = (words: string): boolean =>
    language.recognizer(call.markup).recognize(words.trim())?.shownAs === 'translation';
  return letters(text) > 1 && !text.split(/\p{Nd}+/u).every((words) => !letters(words) || isMessage(words));
}
