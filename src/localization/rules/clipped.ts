// A translation that is cut off, or spills out of its box, where the original would fit.
import { fold } from '../../messages/match/comparison';
import { readsAs } from '../recognize/languages';
import type { Rule } from './rule';

export const clipped: Rule = {
  title: 'Too long for its box',
  defaultLevel: 'report',
  canCheck: ({ locale, originalLocale }) => !readsAs(locale, originalLocale),
  onPage: (_, { page, language }) =>
    (page.overflows ?? []).flatMap(({ element, attribute, isCut, fittingOriginal, ...overflow }) => {
      if (!fittingOriginal) return [];
      const text = fold(overflow.text, 'visible');
      const recognition = language.recognizer().recognize(text);
      if (!recognition) return [];
      const { entry } = recognition;
      return {
        ...recognition,
        text,
        spots: [{ element, attribute }],
        orEntries: language.lexicon.withTextOf(entry),
        explanation: `It ${isCut ? 'is cut off' : 'spills out'} where the original ${JSON.stringify(fittingOriginal)} would fit.`,
        advice: 'A developer must give it more room, or a translator must shorten it',
        fileToEdit: entry.file.path,
      };
    }),
};
