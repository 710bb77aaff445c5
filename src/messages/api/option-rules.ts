import { types } from 'node:util';
import {
  aBoolean,
  aFunction,
  aName,
  anInteger,
  anObject,
  check,
  either,
  isThenable,
  oneOf,
  oneOrMany,
  rule,
  shape,
  type Rule,
  type Rules,
} from '../../input/rules';
import { intlLocale } from '../base/locales';
import {
  LIBRARY_NAMES,
  type FormatMessageOptions,
  type I18nextOptions,
  type LoadMessagesOptions,
  type MessageSource,
} from '../base/types';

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
  if (!/^[a-z]{2,3}($|[-_@])/i.test(name)) throw new RangeError(name);
  Intl.getCanonicalLocales(intlLocale(name));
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

function recordOf(key: Rule, value: Rule): Rule {
  return {
    ...anObject,
    descend(record, path) {
      for (const [name, member] of Object.entries(record as object)) {
        check(name, key, `Each key of ${path}`);
        check(member, value, `${path}['${name}']`);
      }
    },
  };
}

const orFalse = (other: Rule): Rule => either(other, oneOf(false));

/** They concern loading, logging, or what an application does with a missing key, which is an error here. */
const NO_BEARING = `debug resources partialBundledLanguages lng ns preload
  cleanCode saveMissing saveMissingPlurals saveMissingTo updateMissing missingKeyHandler
  parseMissingKeyHandler appendNamespaceToMissingKey returnNull returnObjects returnDetails returnedObjectHandler
  joinArrays ignoreJSONStructure initAsync initImmediate maxParallelReads maxRetries retryTimeout showSupportNotice
  enableSelector cacheInBuiltFormats react backend detection cache`.split(/\s+/);

const i18nextRule = shape<I18nextOptions>({
  ...Object.fromEntries(NO_BEARING.map((name) => [name, rule('anything', () => true)])),
  keySeparator: orFalse(aName),
  nsSeparator: orFalse(aName),
  pluralSeparator: aName,
  contextSeparator: aName,
  compatibilityJSON: oneOf('v3', 'v4'),
  returnEmptyString: aBoolean,
  fallbackLng: orFalse(either(oneOrMany(aLocale), recordOf(aName, oneOrMany(aLocale)))),
  load: oneOf('all', 'currentOnly', 'languageOnly'),
  supportedLngs: orFalse(oneOrMany(aName)),
  nonExplicitSupportedLngs: aBoolean,
  lowerCaseLng: aBoolean,
  defaultNS: orFalse(oneOrMany(aName)),
  fallbackNS: orFalse(oneOrMany(aName)),
  missingInterpolationHandler: aFunction,
  interpolation: shape<NonNullable<I18nextOptions['interpolation']>>({
    prefix: aName,
    suffix: aName,
    formatSeparator: aName,
    unescapePrefix: aName,
    unescapeSuffix: aName,
    nestingPrefix: aName,
    nestingSuffix: aName,
    nestingOptionsSeparator: aName,
    escapeValue: aBoolean,
    escape: aFunction,
    format: aFunction,
    alwaysFormat: aBoolean,
    defaultVariables: anObject,
    skipOnVariables: aBoolean,
    maxReplaces: anInteger(1),
  }),
});

export const sourceRules: Rules<MessageSource> = {
  dir: aName,
  library: oneOf(...LIBRARY_NAMES),
  bundle: oneOrMany(aName),
  fallbackLocale: aLocale,
  syntax: either(oneOf('java', 'i18next', 'icu', 'vue', 'ruby', 'printf', 'plain'), aFunction),
  read: recordOf(
    rule('an extension with its dot, such as ".ini"', (name) => /^\.\w+$/.test(name as string)),
    aFunction,
  ),
  i18next: i18nextRule,
  locales: recordOf(aLocale, aName),
  parentLocales: aBoolean,
  skipEmpty: aBoolean,
  fallbackToKey: aBoolean,
  pluralRule: aFunction,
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
