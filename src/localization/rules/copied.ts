// A label of several words whose translation is its original: "View manifest". A copied sentence is `untranslated`.
import type { Rule } from './rule';

export const copied: Rule = {
  title: 'Copied',
  defaultLevel: 'report',
  inText({ shownAs, entry }, { language: { lexicon } }) {
    if (shownAs !== 'translation' || !entry || !lexicon.vocabulary.isCopiedLabel(entry)) return undefined;
    return {
      entry,
      orEntries: lexicon.withTextOf(entry),
      explanation: 'The translation is the same as the original.',
      advice: 'A translator must translate it',
      fileToEdit: entry.file.path,
      isLasting: true,
    };
  },
};
