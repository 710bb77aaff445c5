import { aString, check, isThenable } from '../../input/rules';
import type { LocaleData } from '../base/locales';
import type { Catalog } from '../look-up/catalog';
import type { Expectation } from '../verdict/expectation';
import type { Markup } from '../markup/readings';
import type { Comparison } from '../match/comparison';
import { aLocale, messageArgsRule } from './option-rules';
import type { MessageArgs, Messages, MessageSource } from '../base/types';

// Every worker loads this file, and a test that uses no message should not pay for the rest.
const catalogs = (): typeof import('../look-up/catalog') =>
  require('../look-up/catalog') as typeof import('../look-up/catalog');

const expectations = (): typeof import('../verdict/expectation') =>
  require('../verdict/expectation') as typeof import('../verdict/expectation');

/** What `localization.writtenIn` adds to all messages while a test runs. Empty without that option. */
export const translation: {
  translate?: (messages: Messages, text: string) => string;
  /** Hears each text and pattern that a test is given, which is in the test's language already. */
  onText?: (text: string | RegExp) => void;
} = {};

function announced<Text extends string | RegExp>(text: Text): Text {
  translation.onText?.(text);
  return text;
}

/** A text or pattern that may have a date or number in it. */
export interface FormattedText {
  key: string;
  text: string | RegExp;
  /** Makes it again from other locale data than Node's. */
  writeWith: (localeData: LocaleData) => string | RegExp;
}

/** Lets the worker hear each such text that a test is given. */
export const formatting: { onText?: (formatted: FormattedText) => void } = {};

/** The formats of ICU and i18next, a plural's `#`, and what may lead to another message that has one. */
const MAY_USE_INTL = /,\s*(?:number|currency|date|time|relativetime|list|plural|selectordinal)|\$t\(/i;

const openers = new WeakMap<object, () => Catalog>();

export function createMessages(sources: MessageSource[], locale: string, timeZone?: string): Messages {
  let opened: Catalog | undefined;
  const catalog = (): Catalog => (opened ??= catalogs().openCatalog(sources, locale, timeZone));
  const written = <Text extends string | RegExp>(write: Write<Text>, key: string, args?: MessageArgs): Text => {
    checkCall(key, args);
    const text = write(catalog(), key, args);
    const writeWith = (localeData: LocaleData): Text => write(catalog().formattedWith({ localeData }), key, args);
    if (formatting.onText && MAY_USE_INTL.test(catalog().message(key, args).entry.text))
      formatting.onText({ key, text, writeWith: (data) => announced(writeWith(data)) });
    return announced(text);
  };
  const messages: Messages = {
    locale,
    raw(key) {
      checkCall(key);
      return announced(catalog().message(key).entry.text);
    },
    format: (key, args) => written(format, key, args),
    text: (key, args) => written(readerText, key, args),
    pattern: (key, args) => written(pattern, key, args),
    translate(text) {
      check(text, aString, 'The text to translate');
      if (translation.translate) return announced(translation.translate(messages, text));
      throw new Error(
        'messages.translate() needs the language of the text. ' +
          'Set localization.writtenIn in withTestNG(), and call it while a test runs.',
      );
    },
    parse(key, text) {
      check(text, aString, 'The text to parse');
      return expectationOf(messages, key).parse(text);
    },
    keys: () => catalog().keys(),
    forLocale(other) {
      check(other, aLocale, 'The argument of forLocale()');
      return createMessages(sources, other, timeZone);
    },
  };
  openers.set(messages, catalog);
  return messages;
}

/** Messages that are at each use those which `current` gives. */
export function changingMessages(current: () => Messages): Messages {
  const messages = new Proxy(current(), { get: (_, name) => Reflect.get(current(), name) as unknown });
  openers.set(messages, () => catalogOf(current()));
  return messages;
}

function checkCall(key: unknown, args?: unknown): void {
  check(key, aString, 'The message key');
  check(args, messageArgsRule, 'The arguments of a message');
  // It would be printed as "[object Promise]", which no page shows, and so pass under `.not`.
  const pending = Object.entries(args ?? {}).find(([, value]) => isThenable(value));
  if (pending)
    throw new TypeError(`The argument "${pending[0]}" of the message "${key as string}" is a promise. Await it.`);
}

type Write<Text> = (catalog: Catalog, key: string, args?: MessageArgs) => Text;

function pattern(catalog: Catalog, key: string, args?: MessageArgs): RegExp {
  return new (expectations().Expectation)(catalog, key, args).assertMeaningful().toRegExp();
}

function format(catalog: Catalog, key: string, args?: MessageArgs): string {
  const message = catalog.message(key, args);
  try {
    return message.format(args);
  } catch (error) {
    throw catalogs().locate(error, key, message);
  }
}

function readerText(catalog: Catalog, key: string, args?: MessageArgs): string {
  const written = format(catalog, key, args);
  if (!/[<&]/.test(written) || catalog.message(key, args).entry.bundle.source.markup === 'text') return written;
  const { maskArguments } = require('../markup/mask') as typeof import('../markup/mask');
  const { renderText } = require('../markup/render') as typeof import('../markup/render');
  return renderText(format(catalog, key, maskArguments(args)));
}

/** Whether a value comes from `loadMessages` or the `messages` fixture, and is not merely called so. */
export function isMessages(value: unknown): value is Messages {
  return openers.has(value as object);
}

export function catalogOf(messages: Messages): Catalog {
  const catalog = openers.get(messages);
  if (!catalog) throw new TypeError('These messages do not come from loadMessages(). Pass what it returns.');
  return catalog();
}

export function expectationOf(
  messages: Messages,
  key: string,
  args?: MessageArgs,
  comparison?: Comparison,
  markup?: Markup,
): Expectation {
  checkCall(key, args);
  return new (expectations().Expectation)(catalogOf(messages), key, args, comparison, markup);
}
