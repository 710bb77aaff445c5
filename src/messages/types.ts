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

export type MessageSyntax = 'java' | 'i18next' | 'icu';

/** A folder of bundles, and how the application reads them. */
export interface MessageSource {
  /** Holds `name_de_DE.properties` families, `de/name.json` or `de.json`. */
  dir: string;
  /** Use only these bundles of the folder. */
  bundle?: string | string[];
  /** Where to look when the locale has no text. Also the language of files that have no locale in their name. */
  fallbackLocale?: string;
  /** Default: `java` for `.properties` and for JSON messages with `{0}` and no `{{`, else `i18next`. */
  syntax?: MessageSyntax;
  /** Send `java` messages through MessageFormat even when they have no placeholder and get no arguments. */
  alwaysFormat?: boolean;
  /** The code page of the files that are neither UTF-8 nor UTF-16. Default: ISO-8859-1. */
  encoding?: string;
  /** For date arguments, such as `Europe/Berlin`. Default: the machine's. */
  timeZone?: string;
  /** Make it an error when a text comes from another language. */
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

/** What `parse` found: an array for a `java` message, an object for the others. Typed so that both can be read. */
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
  /** Every key that this locale can look up. Bare, unless several bundles have it. */
  keys(): MessageKey[];
  /** The same bundles in another locale. */
  forLocale(locale: string): Messages;
}
