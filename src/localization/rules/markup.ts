// A message's tags or entities shown as text: "Lies die <0>Regeln</0>".
import { placeholder } from './placeholder';
import type { Rule } from './rule';
import { whatLocaleHas } from './wording';

/** The tags of React's `Trans`, which no ordinary text has. */
const NUMBERED_TAG = /<(\d+)>.*<\/\1>|<\d+\/>/;

const advice = 'A developer must render the markup, or a translator must remove it';

export const markup: Rule = {
  title: 'Markup shown as text',
  defaultLevel: 'fail',
  inText(recognized, context) {
    const { text, shownAs, entry } = recognized;
    if (!entry) return NUMBERED_TAG.test(text) && !placeholder.inText!(recognized, context) ? { advice } : undefined;
    if (shownAs !== 'markup') return undefined;
    return { entry, explanation: whatLocaleHas(entry, context.language), advice, fileToEdit: entry.file.path };
  },
};
