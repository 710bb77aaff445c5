import type { Entry } from '../bundles/bundle';
import { UnclearSyntax } from '../base/errors';
import { quote } from '../base/quote';
import type { BuiltInSyntax } from '../formats/format';
import type { Setting } from '../base/locales';
import { describeParts } from '../match/template';
import type { Message, Template } from './compiled';
import type { MessageArgs } from '../base/types';
import { candidatesOf, declaredSyntax, isInert } from './detect';
import { gettextMessage } from './gettext';
import { standardText } from './i18next/options';
import { javaMessage } from './java/message';
import { ownMessage } from './own';
import { guardArguments } from './placeholders';
import { compositeMessage, plainMessage } from './plain';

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
  printf: () => (require('./printf') as typeof import('./printf')).printfMessage,
  xliff: () => (require('./xliff') as typeof import('./xliff')).xliffMessage,
};

/** Whether a text is shown as it is stored, in any syntax. It costs one RegExp test. */
export function isPlain({ text, bundle: { source } }: Entry): boolean {
  return typeof source.syntax !== 'function' && isInert(standardText(text, source));
}

/** The message of an entry, in the syntax that it has or can be shown to have. */
export function compile(entry: Entry, setting: Setting, key: string): Message {
  const { details, bundle } = entry;
  const { syntax } = bundle.source;
  if (details?.plural || details?.context) return gettextMessage(entry, (form) => compile(form, setting, form.key));
  if (typeof syntax === 'function') return ownMessage(entry, setting, key, syntax);
  const candidates = new Map(candidatesOf(entry).map((name) => [name, SYNTAXES[name]()(entry, setting, key)]));
  const [only] = candidates.values();
  const declared = declaredSyntax(entry);
  return guardArguments(candidates.size === 1 ? only! : agreed(entry, candidates), (source) =>
    isMeant(source, declared),
  );
}

/** Where the syntax is known, a pipe is no doubt, and a placeholder in braces may have been quoted on purpose. */
function isMeant(source: string, declared?: BuiltInSyntax): boolean {
  if (!declared) return false;
  if (source === '|') return true;
  return (
    source.startsWith('{') &&
    (declared === 'java' || (!source.startsWith('{{') && ['icu', 'vue', 'composite'].includes(declared)))
  );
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
