// A value that a program has printed by mistake: "D&#39;Arcy", "[object Object]", "Ã„nderungen".
import { encodedTwiceIn } from '../../messages/check/encoded-twice';
import { complaintIn } from '../../messages/libraries';
import type { RecognizedText } from '../recognize/splitter';
import { key } from './key';
import type { Problem, Rule, RuleContext } from './rule';

const ENTITY = /&(?:#\d+|#x[\da-f]+|[a-z][a-z\d]+);/gi;
const OBJECT = /\[object [A-Z]\w+\]|Invalid [dD]ate(?:Time)?(?! ?[a-z])/;
/** Next to a script without spaces, such a word has no space around it. */
const NO_VALUE = /(?<![A-Za-z_.-])(?:undefined|NaN)(?![A-Za-z_]{3})/;
/** In a longer text that is no message, "undefined" is more likely a word of its author. */
const MOST_WORDS_AROUND = 3;

// The reporter loads every rule for its title, and this library takes a while to load.
function decodeHTMLStrict(text: string): string {
  return (require('entities/decode') as typeof import('entities/decode')).decodeHTMLStrict(text);
}

export const broken: Rule = {
  title: 'Broken',
  defaultLevel: 'report',
  inText(recognized, context) {
    const problem = encodedTwice(recognized) ?? escapedTwice(recognized) ?? wrongValue(recognized, context);
    if (problem) return { ...problem, entry: recognized.entry ?? problem.entry };
    const complaint = complaintIn(recognized.text);
    if (!complaint || isWritten(complaint.part, recognized) || key.inText!(recognized, context)) return undefined;
    const advice = {
      key: 'A developer must correct the key, or add its message',
      argument: 'A developer must pass the value',
      object: "A developer must name a message's key, not that of a group",
    }[complaint.about];
    const explanation = 'The translation library has printed an error.';
    return { entry: recognized.entry, explanation, advice, detail: "a library's error" };
  },
};

/** Whether the message itself has this part, and so means to show it. */
function isWritten(part: string, { entry }: RecognizedText): boolean {
  return entry?.text.includes(part) ?? false;
}

function encodedTwice({ text, raw = text, entry }: RecognizedText): Problem | undefined {
  const part = encodedTwiceIn(raw);
  if (!part) return undefined;
  const found = {
    explanation: `${JSON.stringify(part)} is UTF-8 that was read in another encoding.`,
    detail: 'encoded twice',
  };
  return entry && encodedTwiceIn(entry.text)
    ? { ...found, advice: 'A translator must type the text again', fileToEdit: entry.file.path, isLasting: true }
    : { ...found, advice: 'A developer must read and send the text as UTF-8' };
}

function escapedTwice(recognized: RecognizedText): Problem | undefined {
  const entity = recognized.text
    .match(ENTITY)
    ?.find((one) => decodeHTMLStrict(one) !== one && !isWritten(one, recognized));
  if (!entity) return undefined;
  const explanation = `It has ${entity} in place of ${JSON.stringify(decodeHTMLStrict(entity))}.`;
  return { explanation, advice: 'A developer must escape the value only once', detail: 'escaped twice' };
}

function wrongValue({ text, match }: RecognizedText, { language }: RuleContext): Problem | undefined {
  const part = (match?.args ?? [text]).map(wrongValueIn).find(Boolean);
  const noValue = match ? undefined : NO_VALUE.exec(text)?.[0];
  // A message that takes a number is recognized only once it has one.
  const entry = noValue && language.recognizer().recognize(text.replace(NO_VALUE, '2'))?.entry;
  const found = part ?? (entry && noValue);
  if (!found) return undefined;
  const explanation = `It has ${found} in place of a value.`;
  return { entry: entry || undefined, explanation, advice: 'A developer must pass the right value', detail: found };
}

function wrongValueIn(value: string): string | undefined {
  const words =
    value
      .split(NO_VALUE)
      .join(' ')
      .match(/\p{L}+/gu) ?? [];
  return (OBJECT.exec(value) ?? (words.length <= MOST_WORDS_AROUND ? NO_VALUE.exec(value) : null))?.[0];
}
