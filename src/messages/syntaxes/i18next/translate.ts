import { createInstance, type i18n, type Module, type TOptions } from 'i18next';
import { toArray } from '../../../model/collections';
import { assertUsable, entryError, findEntry, type Bundle, type Entry } from '../../bundles/bundle';
import { chainOf, originalOf, sourceFileOf } from '../../bundles/chain';
import type { BundleFile } from '../../files/bundle-file';
import { normalizeLocale, ROOT, tagChain, type Setting } from '../../base/locales';
import type { I18nextOptions } from '../../base/types';
import { CATEGORIES, i18nextSuffixes, keyOf } from '../plural-keys';
import { createFormats, type Formats } from './formats';
import { oldSuffix } from './old-plurals';
import { BREAK, fallbackNamespaces, standardText } from './options';
import { findNamespace, followReferences } from './references';
import { findUnclosed, variablesIn } from './syntax';

const MAX_LOOK_UPS = 500;

// i18next would take its separator in the key for the end of a namespace.
const SEPARATOR = '\uf8f0';

export type Options = Record<string, unknown>;

export interface Interpolation {
  name: string;
  value: unknown;
  format?: string;
  options: Options;
  /** Applies the format as i18next would. */
  write: (value: unknown) => unknown;
}

/** Lets a caller step in while i18next resolves a key. */
interface Hooks {
  /** Before each look-up of a key. */
  onLookUp?(bundle: Bundle, key: string, options: Options): void;
  rewrite?(text: string, options: Options): string;
  interpolate?(interpolation: Interpolation): unknown;
}

interface Translation {
  text: string;
  entry: Entry;
}

interface Call {
  hooks: Hooks;
  found: Entry[];
  /** The answer to the first look-up, where the files would not give it. */
  detached?: Entry;
}

/** i18next over one bundle in one locale. It reads our files through a plugin, so that we learn their lines. */
export class Translator {
  /** The locales that i18next tries, as it names them. */
  readonly languages: string[];
  private readonly i18next: i18n;
  private readonly builtInFormats: Formats;
  private call: Call = { hooks: {}, found: [] };

  constructor(
    private readonly bundle: Bundle,
    private readonly setting: Setting,
  ) {
    this.builtInFormats = createFormats(setting.localeData);
    this.languages = languagesOf(bundle, setting.locale);
    const { keySeparator, nsSeparator, pluralSeparator, contextSeparator, missingInterpolationHandler, interpolation } =
      this.options;
    const { escapeValue = false, escape, defaultVariables, skipOnVariables = true, maxReplaces } = interpolation ?? {};
    const own = Object.entries({
      keySeparator,
      nsSeparator,
      pluralSeparator,
      contextSeparator,
      missingInterpolationHandler,
    });
    const getResource = this.getResource.bind(this);
    const format = this.format.bind(this);
    this.i18next = createInstance()
      .use({ type: 'i18nFormat', handleAsObject: true, getResource } as Module)
      .use({ type: 'formatter', format } as Module);
    void this.i18next.init({
      ...Object.fromEntries(own.filter(([, value]) => value !== undefined)),
      initAsync: false,
      resources: {},
      lng: setting.locale,
      load: 'currentOnly',
      fallbackLng: this.languages,
      defaultNS: bundle.name,
      fallbackNS: fallbackNamespaces(bundle.source),
      interpolation: { escapeValue, escape, defaultVariables, skipOnVariables, maxReplaces, alwaysFormat: true },
      parseMissingKeyHandler: (key: string, defaultValue?: string) => defaultValue ?? this.refuseMissing(key),
    });
  }

  private get options(): I18nextOptions {
    return this.bundle.source.i18next ?? {};
  }

  private get separator(): string {
    return this.bundle.source.bundleSeparator;
  }

  /** `general` is the entry that the key has led to. */
  translate(key: string, general: Entry, options: Options, hooks: Hooks = {}): Translation {
    try {
      return this.resolve(key, general, options, hooks);
    } catch (error) {
      if (!(error instanceof MissingFormError) || options.count !== undefined || !hasStaleForms(key, general))
        throw error;
      const asText = { ...general, key, text: key, file: originalOf(general.file), detached: true };
      return this.resolve(key, asText, options, hooks);
    }
  }

  private resolve(key: string, general: Entry, options: Options, hooks: Hooks): Translation {
    const isDetached = general.detached ?? general.file.original;
    this.call = { hooks, found: [], detached: isDetached ? general : undefined };
    const text = this.i18next.t(key.replaceAll(this.separator, SEPARATOR), options as TOptions);
    return { text: text.replaceAll(BREAK, ''), entry: this.call.found[0] ?? this.refuseMissing(key) };
  }

  private refuseMissing(key: string): never {
    const referrer = this.call.found.at(-1);
    if (referrer)
      throw entryError(referrer, `$t(${key}) names no message in ${this.setting.locale}. Add it, or correct the key.`);
    throw new MissingFormError(
      `It has no form for these arguments. Pass a numeric "count", outside any "replace", or add the plural form.`,
    );
  }

  private getResource(language: string, namespace: string, escapedKey: string, options: Options): string | undefined {
    const bundle = findNamespace(this.bundle, namespace);
    if (!bundle) return undefined;
    const { hooks, found, detached } = this.call;
    const key = escapedKey.replaceAll(SEPARATOR, this.separator);
    const given = found.length ? undefined : detached;
    if (!given) hooks.onLookUp?.(bundle, key, options);
    const entry = given ?? this.find(bundle, language, key, options.count);
    if (!entry) return undefined;
    const text = standardText(entry.text, bundle.source);
    this.assertResolvable(entry, text);
    found.push(entry);
    this.assertHonoured(options, entry);
    return hooks.rewrite?.(text, options) ?? text;
  }

  /** i18next asks for a key without a suffix last. That is when the plural keys of its older versions have their turn. */
  private find(bundle: Bundle, language: string, key: string, count: unknown): Entry | undefined {
    const locale = language === ROOT_LANGUAGE ? ROOT : normalizeLocale(language);
    const isOwn = (file: BundleFile): boolean => normalizeLocale(file.locale) === locale;
    // i18next always asks for the page's locale, whose file the options may rule out.
    const others = locale === normalizeLocale(this.setting.locale) ? [] : bundle.files;
    const files = [...chainOf(bundle, this.setting.locale), ...others].filter(isOwn);
    if (typeof count !== 'number') return findEntry(bundle, files, [key]);
    const { pluralSeparator: mark = '_', compatibilityJSON: version } = this.options;
    if (version === 'v3' && CATEGORIES.some((category) => key.endsWith(mark + category))) return undefined;
    const suffix = version === 'v4' ? '' : oldSuffix(locale || 'en', count);
    const keys = suffix ? [key + mark + suffix, key] : [key];
    return findEntry(bundle, files, keys, (entry) => entry.key === key || suffix === 'plural' || keyOf(entry) === key);
  }

  private assertResolvable(entry: Entry, text: string): void {
    assertUsable(entry, this.setting.locale);
    const unclosed = findUnclosed(text);
    if (unclosed) throw entryError(entry, unclosed);
    if (text.includes('$t(')) followReferences(entry, this.setting.locale);
    if (this.call.found.length < MAX_LOOK_UPS) return;
    throw entryError(
      entry,
      `$t() was followed ${MAX_LOOK_UPS} times for one message. Look for a circle of references.`,
    );
  }

  /** Throws for an option of `t()` or `$t()` that gives the application another text than this one. */
  private assertHonoured(options: Options, { file, bundle }: Entry): void {
    const { found, detached } = this.call;
    const list = (value: unknown): string[] => toArray(value).map(String);
    const isChosen = detached || found.length > 1;
    const isLanguage = (one: string): boolean => one === this.setting.locale || tagChain(one).includes(file.locale);
    const fixes = {
      postProcess: 'Apply it to messages.format() yourself',
      returnDetails: 'Remove it',
      keyPrefix: 'Write the whole key',
      ns: !isChosen && !list([options.ns, this.options.fallbackNS].flat()).includes(bundle.name) && 'Write bundle:key',
      lng: !isChosen && !list(options.lng).some(isLanguage) && 'Set "locale"',
    };
    const isPrinted = (name: string): boolean =>
      found.some(({ text }) => variablesIn(standardText(text, bundle.source)).includes(name));
    for (const [name, fix] of Object.entries(fixes)) {
      if (fix && options[name] && !isPrinted(name))
        throw new Error(`i18next's "${name}" would have no effect. ${fix}.`);
    }
  }

  private format(value: unknown, format: string | undefined, language: string, options: Options): unknown {
    const { timeZone } = this.setting;
    const withZone = timeZone && !format?.includes('timeZone') ? { timeZone, ...options } : options;
    const { format: own, alwaysFormat } = this.options.interpolation ?? {};
    const write = (one: unknown): unknown =>
      own && (format || alwaysFormat)
        ? own(one, format, language, withZone)
        : this.builtInFormats.format(one, format, language, withZone);
    const name = String(options.interpolationkey);
    const { hooks } = this.call;
    return hooks.interpolate ? hooks.interpolate({ name, value, format, options, write }) : write(value);
  }
}

/**
 * Whether a key that is its own original text has plural forms in a translation only. The application then gives no
 * count, so i18next finds none of the forms and shows the key.
 */
function hasStaleForms(key: string, { bundle }: Entry): boolean {
  if (!bundle.source.fallbackToKey || variablesIn(standardText(key, bundle.source)).includes('count')) return false;
  const forms = i18nextSuffixes(bundle.source).map((suffix) => key + suffix);
  return !findEntry(bundle, toArray(sourceFileOf(bundle)), forms);
}

/** The key exists, but not in the plural form that the arguments select. */
export class MissingFormError extends Error {}

/** i18next's name for the language that the developers wrote in. */
const ROOT_LANGUAGE = 'dev';

/** The locales in use by any namespace, in the order of a bundle that had a file for each. */
function languagesOf(bundle: Bundle, locale: string): string[] {
  const namespaces = bundle.siblings.filter(({ format }) => format === bundle.format);
  const files = namespaces.flatMap((sibling) => chainOf(sibling, locale));
  const ordered = chainOf({ ...bundle, files: files.length ? files : bundle.files }, locale);
  return [...new Set(ordered.map((file) => file.locale || ROOT_LANGUAGE))];
}
