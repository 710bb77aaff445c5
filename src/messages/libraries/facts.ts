import { tagChain } from '../base/locales';
import type { MessageFormatter, MessageSource } from '../base/types';
import type { BuiltInSyntax, FileOptions } from '../formats/format';

/** A source as the user gave it, with what we assume where neither the user nor the library says anything. */
export interface GivenSource extends MessageSource {
  assumedFallbackLocale?: string;
}

/** A source as the look-up sees it: the facts of its library, overridden by its options. */
export interface Source extends Omit<MessageSource, 'syntax'>, FileOptions {
  /** Without one, what the file declares or its texts show. */
  syntax?: BuiltInSyntax | MessageFormatter;
  /** A locale and its parents, most specific first. `parentLocales` says which of their files are tried. */
  parents: (locale: string) => string[];
  /** A locale that has no file takes none of the same meaning, as `de` would take `de-DE`. */
  refusesEquivalents?: boolean;
  /** Whether the application loads the file of a locale, whose name spells it as `label`. */
  loads?: (locale: string, label: string) => boolean;
  /** The locales to fall back to before `fallbackLocale`. */
  fallbacks?: (locale: string) => string[];
  /** The library's own options say where it falls back to, be it nowhere. */
  settlesFallback?: boolean;
  /** A text from another language has the plurals, numbers and dates of that language, and not of the page's. */
  formatsInTextLocale?: boolean;
  /** What joins nested keys. With `false`, they cannot be reached. */
  keySeparator: string | false;
  /** What stands between a bundle and a key, as a colon always may. */
  bundleSeparator: string;
  /** What keys call a bundle, beside its name. */
  bundleAlias?: (name: string) => string;
  contextSeparator: string;
  /** The bundle that a bare key means, if it has the key. */
  defaultBundle?: string;
  /** Where a key is looked for that the bundle which it names lacks. */
  fallbackBundles?: string[];
  merging?: Merging;
  /** Whether, in this bundle, a plural that is not translated in its context takes the translation without one. */
  pluralsDropContext?: (bundle: string) => boolean;
  /** The locale that a file names inside counts, whatever its path says. */
  localeFromContent?: boolean;
  /** Rewrites a text of its dialect as the ICU that means the same. */
  toIcu?: (text: string) => string;
  /** What ICU prints for an argument that is not given. Without it, that is an error. */
  missingArgument?: string;
  /** A tag such as `<b>` names a function that the application passes, and any other tag fails. */
  tagsAreArguments?: boolean;
  /** `{0}` writes a number with the locale's decimal mark. */
  localDecimals?: boolean;
  /** A text with an ICU plural or select is ICU, since the library has no plurals but those of a plugin. */
  pluralsAreIcu?: boolean;
  /** `{{key}}` is the text of that key, where it is no argument. */
  referencesInBraces?: boolean;
  /** How to tell us that the application has set the library up with other marks for its placeholders. */
  otherMarksAdvice?: string;
}

/** How bundles become one set of keys. The file of the nearest locale that has a key wins. */
export interface Merging {
  /** Equal for the bundles that are merged. */
  groupOf(bundle: string): string;
  /**
   * Which of some files of one locale wins, or may. `isListed`: they are in the order of the `bundle` option.
   * `isInherited`: their locale is a parent of the application's.
   */
  winners(paths: string[], how: { isListed: boolean; isInherited: boolean }): string[];
}

/** What a library prints in place of a text that it cannot make. */
export interface Complaint {
  /** A missing key, a missing argument, or a key that leads to a group of messages. */
  about: 'key' | 'argument' | 'object';
  pattern: RegExp;
}

/** In what a library differs from `USUAL`. */
export interface Library extends Partial<Source> {
  /** Whether a bundle is this library's where the source names none. `start` gives the beginning of its files. */
  recognizes?(extension: string, start: () => string[]): boolean;
  /** Whether a source names this library by giving its options. */
  isImpliedBy?(given: MessageSource): boolean;
  /** The npm packages that show that an application uses it, and the formats in which it keeps its messages. */
  signs?: { packages: RegExp; formats: RegExp };
  takesPluralRule?: boolean;
  /** Most libraries have none. They print the key or the original text, and leave a placeholder as it is or empty. */
  complaints?: Complaint[];
  /** The facts that follow from the source's options. */
  configured?(given: MessageSource): Partial<Source>;
}

export const USUAL = { parents: tagChain, keySeparator: '.', bundleSeparator: ':', contextSeparator: '_' };
