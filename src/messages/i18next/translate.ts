import { createInstance, type i18n, type Module, type TOptions } from 'i18next';
import { assertUsable, chainOf, entryError, findEntry, type Bundle, type Entry } from '../bundle';
import { DEFAULT_NAMESPACE } from '../files/names';
import { normalizeLocale, ROOT, type Setting } from '../locales';
import { findNamespace, followReferences } from './references';
import { findUnclosed } from './syntax';

const MAX_LOOK_UPS = 500;

// i18next would take a colon in the key for the end of a namespace.
const COLON = '\uf8f0';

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
}

/** i18next over one bundle in one locale. It reads our files through a plugin, so that we learn their lines. */
export class Translator {
  /** The locales that i18next tries, as it names them. */
  readonly languages: string[];
  private readonly i18next: i18n;
  private readonly builtInFormats = createFormats();
  private call: Call = { hooks: {}, found: [] };

  constructor(
    private readonly bundle: Bundle,
    private readonly setting: Setting,
  ) {
    const chains = bundle.siblings.flatMap((sibling) => chainOf(sibling, setting.locale).map(({ locale }) => locale));
    this.languages = orderLanguages(chains, bundle, setting.locale);
    const getResource = this.getResource.bind(this);
    const format = this.format.bind(this);
    this.i18next = createInstance()
      .use({ type: 'i18nFormat', handleAsObject: true, getResource } as Module)
      .use({ type: 'formatter', format } as Module);
    void this.i18next.init({
      initAsync: false,
      resources: {},
      lng: setting.locale,
      load: 'currentOnly',
      fallbackLng: this.languages,
      defaultNS: bundle.name,
      fallbackNS: DEFAULT_NAMESPACE,
      interpolation: { escapeValue: false, alwaysFormat: true },
      parseMissingKeyHandler: (key: string, defaultValue?: string) => defaultValue ?? this.refuseMissing(key),
    });
  }

  translate(key: string, options: Options, hooks: Hooks = {}): Translation {
    this.call = { hooks, found: [] };
    const text = this.i18next.t(key.replaceAll(':', COLON), options as TOptions);
    return { text, entry: this.call.found[0] ?? this.refuseMissing(key) };
  }

  private refuseMissing(key: string): never {
    const referrer = this.call.found.at(-1);
    if (referrer)
      throw entryError(referrer, `$t(${key}) names no message in ${this.setting.locale}. Add it, or correct the key.`);
    throw new MissingFormError(`It has no form for these arguments. Pass a numeric "count", or add the plural form.`);
  }

  private getResource(language: string, namespace: string, escapedKey: string, options: Options): string | undefined {
    const bundle = findNamespace(this.bundle, namespace);
    if (!bundle) return undefined;
    const { hooks, found } = this.call;
    const key = escapedKey.replaceAll(COLON, ':');
    hooks.onLookUp?.(bundle, key, options);
    const locale = language === ROOT_LANGUAGE ? ROOT : normalizeLocale(language);
    const entry = findEntry(
      bundle,
      bundle.files.filter((file) => file.locale === locale),
      [key],
    );
    if (!entry) return undefined;
    this.assertResolvable(entry);
    found.push(entry);
    return hooks.rewrite?.(entry.text, options) ?? entry.text;
  }

  private assertResolvable(entry: Entry): void {
    assertUsable(entry, this.setting.locale);
    const unclosed = findUnclosed(entry.text);
    if (unclosed) throw entryError(entry, unclosed);
    if (entry.text.includes('$t(')) followReferences(entry, this.setting.locale);
    if (this.call.found.length < MAX_LOOK_UPS) return;
    throw entryError(
      entry,
      `$t() was followed ${MAX_LOOK_UPS} times for one message. Look for a circle of references.`,
    );
  }

  private format(value: unknown, format: string | undefined, language: string, options: Options): unknown {
    const { timeZone } = this.setting;
    const withZone = timeZone && !format?.includes('timeZone') ? { timeZone, ...options } : options;
    const write = (one: unknown): unknown => this.builtInFormats.format(one, format, language, withZone);
    const name = String(options.interpolationkey);
    const { hooks } = this.call;
    return hooks.interpolate ? hooks.interpolate({ name, value, format, options, write }) : write(value);
  }
}

/** The key exists, but not in the plural form that the arguments select. */
export class MissingFormError extends Error {}

/** i18next's name for the language that the developers wrote in. */
const ROOT_LANGUAGE = 'dev';

/** The locales in use by any namespace, in the order of a bundle that had a file for each. */
function orderLanguages(locales: string[], bundle: Bundle, locale: string): string[] {
  const files = [...new Set(locales)].map((one) => ({ ...bundle.files[0]!, locale: one }));
  return chainOf({ ...bundle, files }, locale).map((file) => file.locale || ROOT_LANGUAGE);
}

function createFormats(): NonNullable<i18n['services']['formatter']> {
  const plain = createInstance();
  void plain.init({ initAsync: false, resources: {}, lng: 'en' });
  return plain.services.formatter!;
}
