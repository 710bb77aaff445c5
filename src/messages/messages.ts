import { aString, check } from '../input/rules';
import type { Catalog } from './catalog';
import type { Expectation } from './expectation';
import type { Comparison } from './match/comparison';
import { aLocale, messageArgsRule } from './options';
import type { MessageArgs, Messages } from './types';

// Every worker loads this file, and a test that uses no message should not pay for the rest.
const catalogs = (): typeof import('./catalog') => require('./catalog') as typeof import('./catalog');

const openers = new WeakMap<Messages, () => Catalog>();

/** `sources` is a list of sources as JSON, which is also what they are cached by. */
export function createMessages(sources: string, locale: string): Messages {
  let opened: Catalog | undefined;
  const catalog = (): Catalog => (opened ??= catalogs().openCatalog(sources, locale));
  const messages: Messages = {
    locale,
    raw(key) {
      checkCall(key);
      return catalog().message(key).entry.text;
    },
    format(key, args) {
      checkCall(key, args);
      const message = catalog().message(key, args);
      try {
        return message.format(args);
      } catch (error) {
        throw catalogs().locate(error, key, message);
      }
    },
    pattern: (key, args) => expectationOf(messages, key, args).assertMeaningful().toRegExp(),
    parse(key, text) {
      check(text, aString, 'The text to parse');
      return expectationOf(messages, key).parse(text);
    },
    keys: () => catalog().keys(),
    forLocale(other) {
      check(other, aLocale, 'The argument of forLocale()');
      return createMessages(sources, other);
    },
  };
  openers.set(messages, catalog);
  return messages;
}

function checkCall(key: unknown, args?: unknown): void {
  check(key, aString, 'The message key');
  check(args, messageArgsRule, 'The arguments of a message');
}

export function expectationOf(
  messages: Messages,
  key: string,
  args?: MessageArgs,
  comparison?: Comparison,
): Expectation {
  checkCall(key, args);
  const catalog = openers.get(messages);
  if (!catalog) throw new TypeError('These messages do not come from loadMessages(). Pass what it returns.');
  const { Expectation } = require('./expectation') as typeof import('./expectation');
  return new Expectation(catalog(), key, args, comparison);
}
