// A message in another language: "Pay now" on a German page.
import { isOriginal } from '../recognize/languages';
import { qualifiedKey } from '../recognize/bundle-files';
import type { RecognizedText } from '../recognize/splitter';
import type { Problem, Rule, RuleContext } from './rule';
import { whatLocaleHas } from './wording';

export const untranslated: Rule = {
  title: 'Untranslated',
  defaultLevel: 'fail',
  inText(text, context) {
    const problem = problemOf(text, context);
    if (!problem || !text.isRecased) return problem;
    // A text in other capitals may be a server's that only happens to equal the message.
    const wording = text.match!.args.reduce((rest, arg) => (arg ? rest.replace(arg, '…') : rest), text.text);
    return { ...problem, detail: `${problem.detail}, shown as: ${wording.replace(/\d+/g, '#')}` };
  },
};

function problemOf(recognized: RecognizedText, { language, call }: RuleContext): Problem | undefined {
  const { shownAs, entry, entries = [] } = recognized;
  if (shownAs !== 'foreign' || !entry) return undefined;
  const { lexicon } = language;
  const explanation = whatLocaleHas(entry, language);
  if (lexicon.isTranslated(entry)) {
    if (!call.hardCoded && mayBeIdentifier(recognized)) return undefined;
    const advice = 'A developer must make the page show the translation';
    return { entry, explanation, advice, detail: 'translation not shown', orEntries: entries };
  }
  const missing = {
    entry,
    isLasting: true,
    fileToEdit: language.fileFor(entry),
    andEntries: entries.filter((other) => lexicon.fallsBackTo(other)),
  };
  const copy = isOriginal(entry) && lexicon.copies.get(qualifiedKey(entry));
  if (!copy)
    return { ...missing, explanation, advice: 'A translator must add the translation', detail: 'no translation' };
  return {
    ...missing,
    entry: copy,
    explanation: 'It is a copy of the original.',
    advice: 'A translator must translate it',
    detail: 'copy of the original',
  };
}

/** Outside a control, "debug" or "DELETE" is more often a name from the program than a message. */
function mayBeIdentifier({ text, control }: RecognizedText): boolean {
  return !control && /^([a-z]+|[A-Z]+)$/.test(text);
}
