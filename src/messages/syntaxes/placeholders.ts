import { attempt } from '../base/errors';
import { quote } from '../base/quote';
import { describeParts, isFork, mapParts, openParts, type Part } from '../match/template';
import type { Message } from './compiled';
import type { MessageArgs } from '../base/types';
import { isIndex, ownValues } from './writer';

/** Something that is a placeholder in some syntax. */
interface Placeholder {
  name: string;
  source: string;
  /** The value of the `syntax` option that fills it. */
  syntax: string;
  /** Ordinary text often looks like it. */
  isGuess?: boolean;
}

const OWN = 'a function';

/** `name` is for marks that have none. Without either, the mark takes the next argument of a list. */
const KINDS: { mark: RegExp; syntax: string; name?: string; isGuess?: boolean }[] = [
  { mark: /\{\{-?\s*([\w.]+)[^{}]{0,100}\}\}/, syntax: "'i18next'" },
  { mark: /%[{<](\w+)[}>]/, syntax: "'ruby'" },
  { mark: /\{\s*([\p{L}\d_.]+)\s*[,:}]/u, syntax: "'plain', 'icu' or 'vue'" },
  { mark: /%\((\w+)\)/, syntax: "'printf'" },
  { mark: /%(\w+)%/, syntax: OWN },
  { mark: /%(?:\d+\$)?[-+0,'#]?\d?(?:\.\d+)?l?[sdf@](?![a-z])()/, syntax: "'printf'" },
  { mark: /\$(\w+)\$/, syntax: OWN },
  { mark: /__([a-zA-Z]+)__/, syntax: OWN, isGuess: true },
  { mark: /(?<![\w:@]):([a-z_]\w*)/, syntax: OWN, isGuess: true },
  { mark: /%[1-9](?![\w$.,])()/, syntax: OWN, isGuess: true },
  { mark: /%n\b()/, syntax: OWN, name: 'count', isGuess: true },
  { mark: /\|()/, syntax: "'vue'", name: 'count', isGuess: true },
];

const ANY = new RegExp(KINDS.map(({ mark }) => mark.source).join('|'), 'gu');

export function placeholdersIn(text: string): Placeholder[] {
  let next = 0;
  return Array.from(text.matchAll(ANY), ([source, ...groups]) => {
    const at = groups.findIndex((group) => group !== undefined);
    const { syntax, name, isGuess } = KINDS[at]!;
    return { source, syntax, isGuess, name: groups[at] || (name ?? String(next++)) };
  });
}

/** Whether the message does nothing with the argument that a placeholder in its text asks for. */
function isDropped(message: Message, args: MessageArgs, { name, source, isGuess }: Placeholder): boolean {
  const values = ownValues(args);
  if (values[source] !== undefined) return true;
  const isList = Array.isArray(args) && args.some((value) => value !== undefined);
  // A list cannot fill a placeholder that has a name.
  if (values[name] === undefined && (!isList || isGuess || isIndex(name))) return false;
  if (Object.values(values).some((value) => typeof value === 'string' && value.includes(source))) return false;
  const partsFor = (given: MessageArgs): Part[] | undefined => attempt(() => message.template(given).parts);
  const open = partsFor(isList ? args.map(() => undefined) : { ...args, [name]: undefined });
  if (!open) return false;
  // Beside a list that is in use, "%s" and "{name}" are text.
  if (isList && !/^\{\d/.test(source))
    return (
      describeParts(open) === describeParts(partsFor(args) ?? []) && !openParts(open).some((part) => isIndex(part.name))
    );
  return !openParts(open).some((part) => part.name === name && (!isFork(part) || isGuess));
}

/**
 * Makes it an error when an argument is dropped while a placeholder for it, in any syntax, stays in the text.
 * `isMeant` tells those that are known to be text.
 */
export function guardArguments(message: Message, isMeant: (source: string) => boolean): Message {
  const check = (text: string, args?: MessageArgs): void => {
    if (!args || !/[{%$:|_]/.test(text)) return;
    const left = placeholdersIn(text).find((one) => !isMeant(one.source) && isDropped(message, args, one));
    if (!left) return;
    const mistake = Array.isArray(args) ? !isIndex(left.name) && 'a list' : left.source in args && quote(left.source);
    const named = mistake ? ` Pass { ${left.name}: … } instead of ${mistake}.` : '';
    throw new Error(
      `An argument would be dropped while ${quote(left.source)} stays in the text.${named} ` +
        `If the application fills that in, "syntax" must be ${left.syntax}.`,
    );
  };
  return {
    entry: message.entry,
    get positional() {
      return message.positional;
    },
    format(args) {
      const text = message.format(args);
      check(text, args);
      return text;
    },
    template(args) {
      const template = message.template(args);
      mapParts(template.parts, (text) => (check(text, args), text));
      return template;
    },
  };
}
