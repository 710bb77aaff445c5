// A placeholder in place of its value: "Hallo {{name}}".
import type { Entry } from '../../messages/bundles/bundle';
import { openParts } from '../../messages/match/template';
import type { PageLanguage } from '../recognize/page-language';
import { placeholdersIn } from '../recognize/placeholders';
import { templatesOf } from '../recognize/templates';
import { key } from './key';
import type { Rule } from './rule';
import { whatLocaleHas } from './wording';

/** The placeholders that no ordinary text has. */
const UNMISTAKABLE = /\{\{\s*[\w.]+\s*(,\s*[a-z]{3}[^{}]{0,80})?\}\}|%\{\w+\}|\{%\w+%\}/;
/** A name between the marks of any syntax, or of a slip such as `{%label%}` and `[[label]]`. */
const MARKED_NAME = /(?:[%$#]?[{[]+[%$]?|%\(|[%$]|__) ?([a-z]\w*?) ?(?:[%$]?[}\]]+|\)[sd]?|[%$]|__)/gi;

const advice = 'A developer must pass the value, or a translator must correct the placeholder';

export const placeholder: Rule = {
  title: 'An unfilled placeholder',
  defaultLevel: 'fail',
  inText(recognized, context) {
    const { text, shownAs, entry } = recognized;
    const { language } = context;
    if (!entry) return UNMISTAKABLE.test(text) && !key.inText!(recognized, context) ? { advice } : undefined;
    if (shownAs === 'unfilled') {
      const detail = [...new Set(placeholdersIn(text))].sort().join(' ') || 'not formatted';
      return { entry, explanation: whatLocaleHas(entry, language), advice, fileToEdit: entry.file.path, detail };
    }
    const slip = shownAs === 'translation' ? misspeltPlaceholder(text, entry, language) : undefined;
    if (!slip) return undefined;
    return {
      entry,
      explanation: `The original has a value where this has ${slip}.`,
      advice: 'A translator must write the placeholder as the original does',
      fileToEdit: entry.file.path,
      detail: slip,
      isLasting: true,
    };
  },
};

/** The name of one of the original's arguments, between marks that the library has left in the text. */
function misspeltPlaceholder(text: string, entry: Entry, { lexicon, catalog }: PageLanguage): string | undefined {
  const marked = [...text.matchAll(MARKED_NAME)].filter(([found]) => entry.text.includes(found));
  if (!marked.length) return undefined;
  const namesIn = (entries: Entry[]): string[] =>
    entries.flatMap((one) => templatesOf(one, catalog)).flatMap((parts) => openParts(parts).map(({ name }) => name));
  const [wanted, filled] = [namesIn(lexicon.originalsOf(entry)), namesIn([entry])];
  return marked.find(([, name]) => wanted.includes(name!) && !filled.includes(name!))?.[0];
}
