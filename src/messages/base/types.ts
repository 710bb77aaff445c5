/** Empty until the file written by `check-messages --types` adds one property for each key. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface MessageKeys {}

/** `bundle:key`, or the bare key where only one bundle has it. */
export type MessageKey = [keyof MessageKeys] extends [never] ? string : Extract<keyof MessageKeys, string>;

/**
 * An array for `{0}`, an object for `{{name}}` and `{name}`. In matchers and `pattern`, an argument that is left
 * out or `undefined` is open, and one may be a RegExp or an asymmetric matcher such as `expect.any(Number)`.
 */
export type MessageArgs = readonly unknown[] | object;

export const LIBRARY_NAMES = [
  'java',
  'i18next',
  'react-intl',
  'next-intl',
  'vue-i18n',
  'ngx-translate',
  'transloco',
  'angular',
  'lingui',
  'polyglot',
  'rails',
  'gettext',
  'dotnet',
] as const;

export type LibraryName = (typeof LIBRARY_NAMES)[number];

export type SyntaxName = 'java' | 'i18next' | 'icu' | 'vue' | 'ruby' | 'printf' | 'plain';

/**
 * Fills a message in as the application does. `args` is the array or the object that the test gave.
 * @example const syntax: MessageFormatter = (text, args) => text.replace(/:(\w+)/g, (_, name) => String(args[name]));
 */
export type MessageFormatter = (
  text: string,
  args: ParsedArgs,
  /**
   * `textLocale` is that of the file that the text is from, which for a fallback is not `locale`.
   * `timeZone` is the zone for dates, and is missing where that is the machine's.
   */
  message: { locale: string; textLocale: string; key: string; timeZone?: string },
) => string;

export type MessageSyntax = SyntaxName | MessageFormatter;

/**
 * Gives the texts of a file by key, flat or nested. `file` is its path.
 * @example const read = { '.ini': (text: string) => ini.parse(text) };
 */
export type MessageReader = (text: string, file: string) => object;

/** What the application passes to i18next's `init`. Options that have no bearing on texts are accepted. */
export interface I18nextOptions {
  keySeparator?: string | false;
  nsSeparator?: string | false;
  pluralSeparator?: string;
  contextSeparator?: string;
  /** Default: the plural keys of both. */
  compatibilityJSON?: 'v3' | 'v4';
  returnEmptyString?: boolean;
  fallbackLng?: string | readonly string[] | Record<string, string | readonly string[]> | false;
  load?: 'all' | 'currentOnly' | 'languageOnly';
  supportedLngs?: readonly string[] | false;
  nonExplicitSupportedLngs?: boolean;
  lowerCaseLng?: boolean;
  defaultNS?: string | readonly string[] | false;
  fallbackNS?: string | readonly string[] | false;
  missingInterpolationHandler?: (text: string, match: RegExpExecArray) => unknown;
  interpolation?: {
    prefix?: string;
    suffix?: string;
    formatSeparator?: string;
    unescapePrefix?: string;
    unescapeSuffix?: string;
    nestingPrefix?: string;
    nestingSuffix?: string;
    nestingOptionsSeparator?: string;
    /** Default: `false`, since a reader sees no escapes. */
    escapeValue?: boolean;
    escape?: (text: string) => string;
    // eslint-disable-next-line @typescript-eslint/no-explicit-any -- as in i18next's own type
    format?: (value: any, format?: string, language?: string, options?: object) => string;
    alwaysFormat?: boolean;
    defaultVariables?: Record<string, unknown>;
    skipOnVariables?: boolean;
    maxReplaces?: number;
  };
  [other: string]: unknown;
}

/** A folder of bundles, and how the application reads them. */
export interface MessageSource {
  /** Holds `.properties`, JSON, YAML, `.po`, XLIFF or `.resx` files, named for their locales. */
  dir: string;
  /** What the application translates with. It sets all in which libraries differ, and any other option wins. */
  library?: LibraryName;
  /** Use only these bundles of the folder. */
  bundle?: string | string[];
  /** Where to look when the locale has no text. Also the language of files that have no locale in their name. */
  fallbackLocale?: string;
  /** Whether `pt` stands in for what `pt-BR` lacks. Default: as the library does, or else if the script is the same. */
  parentLocales?: boolean;
  /** Default: the library's, or else worked out from the bundle. Where that leaves a doubt about a text, its look-up is an error. */
  syntax?: MessageSyntax;
  /** Readers for other files, by extension with its dot. */
  read?: Record<string, MessageReader>;
  /** The application's own i18next options. */
  i18next?: I18nextOptions;
  /** Which file serves a locale, where its name does not say: `{ 'zh-CN': 'cn' }`. */
  locales?: Record<string, string>;
  /** An empty translation counts as missing. Always so in `.po`, and by default in XLIFF, unless `library` is `'angular'`. */
  skipEmpty?: boolean;
  /** With no translation, the key is the text. In `.po`, always so for a known msgid. */
  fallbackToKey?: boolean;
  /**
   * The application's own plural rule: the index of a `vue` or Polyglot form, or the name of a Rails form.
   * For `vue` and Rails, `locale` is that of the text's file.
   */
  pluralRule?: (count: number, forms: number, locale: string) => number | string | undefined;
  /** Send `java` messages through MessageFormat even when they have no placeholder and get no arguments. */
  alwaysFormat?: boolean;
  /** The code page of the files that are neither UTF-8 nor UTF-16. Default: ISO-8859-1. */
  encoding?: string;
  /** For date arguments, such as `Europe/Berlin`. Default: the test's `timezoneId`, or else the machine's. */
  timeZone?: string;
  /** A text from another language is an error. One that has no locale counts as `fallbackLocale`, or else English. */
  strict?: boolean;
  /** Whether the application renders a message's tags and entities or shows them. Default: either matches. */
  markup?: 'rendered' | 'text';
}

export interface LoadMessagesOptions extends MessageSource {
  /** Such as `de-DE` or `de_DE`. */
  locale: string;
}

export interface FormatMessageOptions {
  /** Default: `en-US`. */
  locale?: string;
  /** Default: the machine's. */
  timeZone?: string;
}

/** What `parse` found: an array where the arguments are numbered, else an object. Typed so that both can be read. */
export type ParsedArgs = unknown[] & Record<string, unknown>;

/** An application's messages in one locale. */
export interface Messages {
  readonly locale: string;
  /** The stored text, with its placeholders. */
  raw(key: MessageKey): string;
  /**
   * The text as the application would show it.
   * @example messages.format('cart.items', [3]); // "3 Artikel"
   */
  format(key: MessageKey, args?: MessageArgs): string;
  /**
   * As `format`, but as a reader sees it: tags removed, entities decoded. An argument is never markup.
   * @example messages.text('rules.read'); // "Read the house rules", from "Read the <0>house rules</0>"
   */
  text(key: MessageKey, args?: MessageArgs): string;
  /**
   * An anchored RegExp in which open arguments are wildcards.
   * @example await page.getByText(messages.pattern('order.placed')).click();
   */
  pattern(key: MessageKey, args?: MessageArgs): RegExp;
  /**
   * The arguments found in `text`, or `undefined` if it is not this message.
   * @example messages.parse('order.placed', 'Order A-17 placed'); // ['A-17']
   */
  parse(key: MessageKey, text: string): ParsedArgs | undefined;
  /**
   * The translation of a whole text that is written in the language of `localization.writtenIn`. It is for values that
   * the test has read out. Throws if the text is no message, or has several translations.
   * @example expect(dialog.message()).toBe(messages.translate('Delete this order?'));
   */
  translate(text: string): string;
  /** Every key that this locale can look up. Bare, unless several bundles have it. */
  keys(): MessageKey[];
  /** The same bundles in another locale. */
  forLocale(locale: string): Messages;
}
