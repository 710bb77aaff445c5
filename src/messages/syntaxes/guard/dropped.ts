import { attempt } from '../../base/errors';
import { quote } from '../../base/quote';
import type { MessageArgs } from '../../base/types';
import type { BuiltInSyntax } from '../../formats/format';
import { describeParts, isFork, openParts } from '../../match/template';
import type { Message } from '../compiled';
import { COUNT_NAMES } from '../plural-keys';
import { isIndex, ownValues } from '../writer';

/** Signs that prose does not put before a word. Some are marks only where no word ends in them, as in "a@b" or "1:2". */
const MARK = String.raw`\{+[\s.$#-]*(?=[^{}]*\}|\w+\s*,)|[$%][[(<{]?|\[+(?=\w+\])|<(?=[a-z]\w*>)|(?<![\w:/])(?:[!#&*:=?@\\^|~§]|_+|\({2})`;
const NAME = String.raw`\d+(?![.,]?\d)|[a-z](?:\w*[a-z\d])?|\p{L}+`;
const MARKED = new RegExp(String.raw`(?:${MARK})(${NAME})(?:\s*\}+|[$%>\])]|_+)?`, 'giu');
/** `%s`, `%.2f` and `{}` take the next argument of a list. */
const UNNUMBERED = /(?<!\d)%[-+0,'#]?\d?(?:\.\d+)?l{0,2}[a-z@](?![a-z\d])|\{\}/;

export interface LeftPlaceholder {
  /** What stands in the text. */
  source: string;
  /** The arguments that it may ask for. */
  names: string[];
  /** Said after the cause. */
  advice?: string;
}

/** What in a finished text looks like a placeholder for a given argument that the message does not print. */
export function findDropped(
  message: Message,
  text: string,
  args: MessageArgs,
  syntax?: BuiltInSyntax,
): LeftPlaceholder[] {
  if (text.search(MARKED) === -1 && !UNNUMBERED.test(text) && !text.includes('|')) return [];
  const values = ownValues(args);
  const given = Object.keys(values).filter((name) => values[name] !== undefined && typeof values[name] !== 'function');
  const indexes = given.filter(isIndex);
  const found = Array.from(text.matchAll(MARKED)).flatMap(([source, word = '']): LeftPlaceholder | [] => {
    if (isQuoted(source, syntax) || (source[0] === '<' && text.includes(`</${word}>`))) return [];
    if (given.includes(source)) return { source, names: [source], advice: `Pass { ${word}: … } instead.` };
    const spellings = isIndex(word) ? [word, String(Number(word) - 1)] : source === '%n' ? COUNT_NAMES : [word];
    const names = given.filter((name) => spellings.some((one) => isSameName(one, name)));
    // A list cannot fill a placeholder that has a name.
    const isNamed = indexes.length && /^(\{|[$%].+[$%>)}]$)/.test(source) && !isIndex(word);
    const needsObject = isNamed && !indexes.some((name) => uses(message, args, name));
    return {
      source,
      ...(needsObject ? { names: indexes, advice: `Pass { ${word}: … } instead of a list.` } : { names }),
    };
  });
  const [unnumbered] = UNNUMBERED.exec(text) ?? [];
  if (unnumbered && !isQuoted(unnumbered, syntax)) found.push({ source: unnumbered, names: indexes });
  const counts = syntax || !text.includes('|') ? [] : given.filter((name) => name === 'count');
  found.push({ source: '|', names: counts.filter((name) => !uses(message, args, name, true)) });
  return found
    .map((left) => ({ ...left, names: left.names.filter((name) => !uses(message, args, name)) }))
    .filter(({ source, names }) => names.length && isOwnText(source, message, args));
}

export function describeDropped({ source, advice }: LeftPlaceholder): string {
  return `An argument would be dropped while ${quote(source)} stays in the text.${advice ? ` ${advice}` : ''}`;
}

/** Whether a message prints an argument, or with `orSelects` at least chooses by it. In doubt it does. */
export function uses(message: Message, args: MessageArgs, name: string, orSelects = false): boolean {
  const namesFor = (given: MessageArgs): string[] =>
    openParts(message.template(given).parts).flatMap((part) => (isFork(part) && !orSelects ? [] : part.name));
  const [before, after] = attempt(() => [namesFor(args), namesFor(opened(args, name))]) ?? [];
  // The message may know it by another name.
  return !after || after.length > before!.length || after.some((one) => one === name || one.startsWith(`${name}.`));
}

function isSameName(word: string, name: string): boolean {
  return word.toLowerCase() === name.split('.')[0]!.toLowerCase();
}

/** Whether the message, or one that it refers to, has this in it. A value may have brought it in. */
function isOwnText(source: string, message: Message, args: MessageArgs): boolean {
  if (message.entry.text.includes(source)) return true;
  const printed = Object.keys(args).filter((name) => uses(message, args, name));
  return Boolean(attempt(() => describeParts(message.template(opened(args, ...printed)).parts).includes(source)));
}

export function opened(args: MessageArgs, ...names: string[]): MessageArgs {
  return Object.assign(Array.isArray(args) ? [] : {}, args, Object.fromEntries(names.map((name) => [name, undefined])));
}

/** These syntaxes leave a placeholder in braces only where the text quotes it. */
function isQuoted(source: string, syntax?: BuiltInSyntax): boolean {
  if (syntax === 'java') return source.startsWith('{');
  return /^\{(?![{$.])/.test(source) && (syntax === 'icu' || syntax === 'vue' || syntax === 'composite');
}
