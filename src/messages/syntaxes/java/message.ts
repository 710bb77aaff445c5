import type { Entry } from '../../bundles/bundle';
import type { Message } from '../compiled';
import type { MessageArgs } from '../../base/types';
import type { Setting } from '../../base/locales';
import { javaFormatter, type JavaFormatter } from './format';

const NO_ARGS: readonly unknown[] = [];

/** Whether a message has a `{0}`-style placeholder, well-formed or not. */
export function hasIndexedPlaceholder(text: string): boolean {
  return /\{\s*[+-]?\p{Nd}/u.test(text);
}

/** Arguments as a list. An object may number them: `{ 1: 'second' }`. */
export function positionalArgs(args: MessageArgs = NO_ARGS): readonly unknown[] {
  if (Array.isArray(args)) return args;
  const named = Object.keys(args).find((name) => !/^\d{1,4}$/.test(name));
  if (named === undefined) return Object.assign([], args);
  throw new TypeError(
    `Its arguments are numbered, but one is named "${named}". Pass an array, and any options after it. ` +
      "If the message is ICU, set syntax: 'icu'.",
  );
}

export function javaMessage(entry: Entry, setting: Setting): Message {
  const { text } = entry;
  // As in Spring, where "It's done" keeps its apostrophe as long as nothing is filled in.
  const mayBeLiteral = !entry.bundle.source.alwaysFormat && !hasIndexedPlaceholder(text);
  let formatter: JavaFormatter | undefined;
  return {
    entry,
    positional: true,
    format(args) {
      const list = positionalArgs(args);
      return mayBeLiteral && !list.length ? text : (formatter ??= javaFormatter(text, setting))(list);
    },
    template(args) {
      const list = positionalArgs(args);
      const { javaTemplate } = require('./template') as typeof import('./template');
      return { entry, unused: [], parts: mayBeLiteral && !list.length ? [text] : javaTemplate(text, list, setting) };
    },
  };
}
