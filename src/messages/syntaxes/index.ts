import { findEntry, type Entry } from '../bundles/bundle';
import { originalOf, sourceFileOf } from '../bundles/chain';
import { UnclearSyntax } from '../base/errors';
import { quote } from '../base/quote';
import type { BuiltInSyntax } from '../formats/format';
import type { Setting } from '../base/locales';
import { describeParts } from '../match/template';
import type { Message, Template } from './compiled';
import type { MessageArgs } from '../base/types';
import { candidatesOf, hasNoSyntaxMarks } from './detect';
import { gettextMessage } from './gettext';
import { guard } from './guard';
import { standardText } from './i18next/options';
import { javaMessage } from './java/message';
import { ownMessage } from './own';
import { compositeMessage, plainMessage } from './plain';
import { storedKeys } from './plural-keys';

/** `key` is the key as asked for, which `entry` may have with the suffix of a plural form. */
type Syntax = (entry: Entry, setting: Setting, key: string) => Message;

/** Those that need a library are loaded on first use. */
const SYNTAXES: Record<BuiltInSyntax, () => Syntax> = {
  java: () => javaMessage,
  plain: () => plainMessage,
  composite: () => compositeMessage,
  i18next: () => (require('./i18next/message') as typeof import('./i18next/message')).i18nextMessage,
  icu: () => (entry, setting) =>
    (require('./icu/message') as typeof import('./icu/message')).icuMessage(entry, setting),
  vue: () => (require('./vue') as typeof import('./vue')).vueMessage,
  ruby: () => (require('./ruby') as typeof import('./ruby')).rubyMessage,
  polyglot: () => (require('./polyglot') as typeof import('./polyglot')).polyglotMessage,
  'double-braces': () => (require('./double-braces') as typeof import('./double-braces')).doubleBracesMessage,
  'double-braces-with-keys': () =>
    (require('./double-braces') as typeof import('./double-braces')).bracesWithKeysMessage,
  printf: () => (require('./printf') as typeof import('./printf')).printfMessage,
  xliff: () => (require('./xliff') as typeof import('./xliff')).xliffMessage,
};

export { standardText };

export function selectsByContext(entry: Entry): boolean {
  return candidatesOf(entry)[0] === 'i18next';
}

export function takesPluralRule(entry: Entry): boolean {
  return ['ruby', 'polyglot', 'vue'].includes(candidatesOf(entry)[0]!);
}

/** Whether a text is shown as it is stored, in any syntax. It costs one RegExp test. */
export function isPlain({ text, bundle: { source } }: Entry): boolean {
  return typeof source.syntax !== 'function' && hasNoSyntaxMarks(standardText(text, source));
}

/** The message of an entry, in the syntax that it has or can be shown to have. */
export function compile(entry: Entry, setting: Setting, key: string): Message {
  const { details, bundle } = entry;
  const { syntax } = bundle.source;
  if (details?.plural || details?.context) return gettextMessage(entry, (form) => compile(form, setting, form.key));
  const original = (): Message | undefined => {
    const found = originalEntry(entry, key);
    return found && compile(found, setting, key);
  };
  if (typeof syntax === 'function') return guard(ownMessage(entry, setting, key, syntax), original);
  const candidates = new Map(candidatesOf(entry).map((name) => [name, SYNTAXES[name]()(entry, setting, key)]));
  const [only] = candidates.values();
  return guard(candidates.size === 1 ? only! : agreed(entry, candidates), original);
}

/** What an entry was translated from, if it is a translation. */
function originalEntry(entry: Entry, key: string): Entry | undefined {
  const { file, bundle } = entry;
  const from = bundle.format.bilingual && !file.original ? originalOf(file) : sourceFileOf(bundle);
  if (file.original || from === file) return undefined;
  const found = from && findEntry(bundle, [from], storedKeys(key, bundle.source));
  const asText = bundle.source.fallbackToKey && { ...entry, text: key, file: originalOf(file), detached: true };
  return found ? { ...found, detached: true } : asText || undefined;
}

/** A message of unknown syntax. It has a text where all the syntaxes that can read it give the same. */
function agreed(entry: Entry, candidates: Map<BuiltInSyntax, Message>): Message {
  const choose = (args?: MessageArgs): [Message, Template] => {
    const readings = new Map<string, [BuiltInSyntax, Message, Template]>();
    const failures: unknown[] = [];
    for (const [name, message] of candidates) {
      try {
        const template = message.template(args);
        const text = describeParts(template.parts);
        if (!readings.has(text)) readings.set(text, [name, message, template]);
      } catch (error) {
        failures.push(error);
      }
    }
    const [first, second] = readings.values();
    if (!first) throw failures[0];
    if (!second) return [first[1], first[2]];
    const shown = [...readings].map(([text, [name]]) => `as '${name}' it is ${quote(text)}`).join(', and ');
    throw new UnclearSyntax(`The bundle does not show its syntax: ${shown}. Set the "syntax" option.`);
  };
  return {
    entry,
    get positional() {
      return choose()[0].positional;
    },
    format: (args) => choose(args)[0].format(args),
    template: (args) => choose(args)[1],
  };
}
