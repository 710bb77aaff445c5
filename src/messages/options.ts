import { types } from 'node:util';
import { aBoolean, aName, isThenable, oneOf, oneOrMany, rule, shape, type Rule, type Rules } from '../input/rules';
import type { FormatMessageOptions, LoadMessagesOptions, MessageSource } from './types';

/** Accepts the strings that `use` does not throw on. */
function usableName(expected: string, use: (name: string) => unknown): Rule {
  const usable = new Set<string>();
  return rule(expected, (value) => {
    if (typeof value !== 'string') return false;
    if (usable.has(value)) return true;
    try {
      use(value);
      usable.add(value);
      return true;
    } catch {
      return false;
    }
  });
}

export const aLocale = usableName('a locale such as "de-DE"', (name) => {
  if (!/^[a-z]{2,3}($|[-_])/i.test(name)) throw new RangeError(name);
  Intl.getCanonicalLocales(name.replaceAll('_', '-'));
});

const aTimeZone = usableName(
  'a time zone such as "Europe/Berlin"',
  (timeZone) => timeZone === 'UTC' || new Intl.DateTimeFormat('en', { timeZone }),
);

const anEncoding = usableName('an encoding such as "windows-1252"', (name) =>
  (require('iconv-lite') as typeof import('iconv-lite')).getDecoder(name),
);

export const messageArgsRule = rule(
  'an array or an object of arguments',
  (value) =>
    value === undefined ||
    Array.isArray(value) ||
    (typeof value === 'object' && value !== null && !isSingleArgument(value)),
);

// These have no arguments as properties, so every argument would silently be open.
function isSingleArgument(value: object): boolean {
  const builtIn = types.isRegExp(value) || types.isDate(value) || types.isMap(value) || types.isSet(value);
  return builtIn || isThenable(value) || 'asymmetricMatch' in value;
}

export const sourceRules: Rules<MessageSource> = {
  dir: aName,
  bundle: oneOrMany(aName),
  fallbackLocale: aLocale,
  syntax: oneOf('java', 'i18next', 'icu'),
  alwaysFormat: aBoolean,
  encoding: anEncoding,
  timeZone: aTimeZone,
  strict: aBoolean,
  markup: oneOf('rendered', 'text'),
};

/** Validates one source of the config's `messages` option. */
export const messageSourceRule: Rule = shape<MessageSource>(sourceRules, ['dir']);
export const loadOptionsRule = shape<LoadMessagesOptions>({ ...sourceRules, locale: aLocale }, ['dir', 'locale']);
export const formatOptionsRule = shape<FormatMessageOptions>({ locale: aLocale, timeZone: aTimeZone });
