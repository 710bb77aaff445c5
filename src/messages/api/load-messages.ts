import path from 'node:path';
import { aString, check } from '../../input/rules';
import { intlLocale } from '../base/locales';
import { createMessages } from './messages';
import { aLocale, formatOptionsRule, loadOptionsRule, messageArgsRule } from './option-rules';
import type { FormatMessageOptions, LoadMessagesOptions, MessageArgs, Messages, MessageSource } from '../base/types';

/**
 * Opens a folder of bundles. Each file is read when it is first needed, once per process.
 * A relative `dir` starts at the working directory.
 *
 * @example
 * const messages = loadMessages({ dir: 'src/main/resources', locale: 'de-DE' });
 * messages.format('cart.items', [3]); // "3 Artikel"
 */
export function loadMessages(options: LoadMessagesOptions): Messages {
  check(options, loadOptionsRule, 'loadMessages(options)');
  const { locale, ...source } = options;
  const dir = path.resolve(source.dir);
  const { assertFolder } = require('../files/folder') as typeof import('../files/folder');
  assertFolder(dir);
  return openMessages([{ ...source, dir }], locale);
}

/**
 * Several sources, with absolute folders, as one set. Nothing is touched until the first look-up.
 * Where two have a bundle of the same name, the earlier one overrides the later.
 * `timeZone` is for the sources that name none.
 */
export function openMessages(sources: MessageSource[], locale: string, timeZone?: string): Messages {
  check(locale, aLocale, 'The "locale" option');
  return createMessages(sources, locale, timeZone);
}

/**
 * Formats one pattern as `java.text.MessageFormat` does.
 *
 * @example
 * formatMessage('{0,choice,1#one file|1<{0} files}', [1200], { locale: 'en-US' }); // "1,200 files"
 */
export function formatMessage(pattern: string, args?: MessageArgs, options: FormatMessageOptions = {}): string {
  check(pattern, aString, 'formatMessage(pattern)');
  check(args, messageArgsRule, 'formatMessage(args)');
  check(options, formatOptionsRule, 'formatMessage(options)');
  const { javaFormatter } = require('../syntaxes/java/format') as typeof import('../syntaxes/java/format');
  const { positionalArgs } = require('../syntaxes/java/message') as typeof import('../syntaxes/java/message');
  const setting = { locale: intlLocale(options.locale ?? 'en-US'), timeZone: options.timeZone };
  return javaFormatter(pattern, setting)(positionalArgs(args));
}
