import { didYouMean } from '../input/nearest';
import { obtain } from '../model/collections';
import {
  assertUsable,
  chainOf,
  contentOf,
  entryError,
  findBundles,
  findEntry,
  localeOf,
  syntaxOf,
  toEntry,
} from './bundle';
import type { Bundle, Entry } from './bundle';
import { attempt, BundleError, PatternError, reasonOf } from './errors';
import type { BundleFile } from './files/bundle-file';
import { PLURAL_SUFFIXES, withoutPluralSuffix } from './i18next/syntax';
import { javaMessage } from './java/message';
import { intlLocale, type Setting } from './locales';
import type { Part } from './match/template';
import { fingerprint } from './memoize';
import type { Message } from './message';
import type { MessageArgs, MessageSource } from './types';

/** A bundle as one locale sees it. */
interface View {
  bundle: Bundle;
  files: BundleFile[];
  setting: Setting;
}

interface Hit {
  view: View;
  entry: Entry;
  /** Without the bundle's name. */
  key: string;
}

/** Some sources, with their catalog in each locale. */
interface Library {
  bundles: Bundle[];
  catalogs: Map<string, Catalog>;
}

const libraries = new Map<string, Library>();

/** The catalog of some sources in one locale. Equal sources share it. */
export function openCatalog(sources: MessageSource[], locale: string): Catalog {
  const create = (): Library => ({ bundles: sources.flatMap(findBundles), catalogs: new Map() });
  return catalogOf(obtain(libraries, fingerprint(sources), create), locale);
}

function catalogOf(library: Library, locale: string): Catalog {
  return obtain(library.catalogs, locale, () => new Catalog(library, locale));
}

/** Whether a text is shown as it is stored, in any syntax. It costs one RegExp test. */
export function isPlain({ text }: Entry): boolean {
  return !/[{}$]|''/.test(text);
}

/** The key by which an entry is looked up in its bundle, which lacks the suffix of a plural form. */
export function keyOf(entry: Entry): string {
  return syntaxOf(entry) === 'i18next' ? withoutPluralSuffix(entry.key) : entry.key;
}

/** Looks keys up in a set of bundles. */
export class Catalog {
  private readonly views: View[];
  private readonly messages = new Map<string, Message>();

  constructor(
    private readonly library: Library,
    readonly locale: string,
  ) {
    this.views = library.bundles.map((bundle) => ({
      bundle,
      files: chainOf(bundle, locale),
      setting: { locale: intlLocale(locale), timeZone: bundle.source.timeZone },
    }));
  }

  forLocale(locale: string): Catalog {
    return catalogOf(this.library, locale);
  }

  /** The locales that have a file. */
  locales(): string[] {
    return [...new Set(this.views.flatMap(({ bundle }) => bundle.files.map((file) => localeOf(file, bundle))))];
  }

  /** Throws for an unknown key. `args` matter only for an i18next key that exists with a context alone. */
  message(key: string, args?: MessageArgs): Message {
    const known = this.messages.get(key);
    if (known) return known;
    const hit = this.find(key);
    const message = toMessage(hit ?? this.findInContext(key, args) ?? this.refuseKey(key));
    if (hit) this.messages.set(key, message);
    return message;
  }

  /** Each key once, with the text that a look-up would find. */
  entries(): Map<string, Entry> {
    const entries = new Map<string, Entry>();
    const shared: Entry[] = [];
    for (const entry of this.views.flatMap(entriesOf)) {
      const first = entries.get(entry.key);
      if (!first) entries.set(entry.key, entry);
      else if (first.bundle.name !== entry.bundle.name) shared.push(first, entry);
    }
    for (const { key } of shared) entries.delete(key);
    for (const entry of shared) {
      const qualified = `${entry.bundle.name}:${entry.key}`;
      if (!entries.has(qualified)) entries.set(qualified, entry);
    }
    return entries;
  }

  /** The entries of every file, in all locales. Nothing is compiled. */
  everyEntry(): Entry[] {
    return this.views.flatMap((view) => entriesOf({ ...view, files: view.bundle.files }));
  }

  /** What an entry can look like in its own language, with every argument open. Throws if it is malformed. */
  partsOf(entry: Entry): Part[] {
    const view = this.forLocale(localeOf(entry.file, entry.bundle)).views.find(
      ({ bundle }) => bundle === entry.bundle,
    )!;
    return toMessage({ view, entry, key: entry.key }).template().parts;
  }

  /** Whether this message has the argument in any language or plural form. */
  takesArgument(entry: Entry, name: string): boolean {
    const { bundle } = entry;
    const family = keyOf(entry);
    const definitions = bundle.files.flatMap(
      (file) => attempt(() => [...contentOf(file, bundle).definitions.values()]) ?? [],
    );
    const own = definitions.filter((other) => other.key === family || other.key.startsWith(`${family}_`));
    return own.some(({ text }) => [...text.matchAll(/\{-?\s*([^\s{},.]+)/g)].some(([, used]) => used === name));
  }

  /** Throws if a definition is broken, since the list may then lack its key. */
  keys(): string[] {
    const entries = this.entries();
    for (const entry of entries.values()) if (entry.fault) throw entryError(entry, entry.fault);
    return [...entries.keys()];
  }

  private find(key: string): Hit | undefined {
    const colon = key.indexOf(':');
    const named = colon === -1 ? [] : this.views.filter(({ bundle }) => bundle.name === key.slice(0, colon));
    const [qualified] = hitsIn(named, key.slice(colon + 1));
    if (qualified) return qualified;
    const hits = hitsIn(this.views, key);
    const names = [...new Set(hits.map(({ view }) => `"${view.bundle.name}:${key}"`))];
    if (names.length > 1) throw new Error(`Several bundles have the key "${key}". Write ${names.join(' or ')}.`);
    return hits[0];
  }

  private findInContext(key: string, args?: MessageArgs): Hit | undefined {
    const { context } = (args ?? {}) as { context?: unknown };
    if (context === undefined) return undefined;
    const prefix = `${key.replace(/^[^:]*:/, '')}_`;
    const isLiteral = typeof context === 'string' || typeof context === 'number';
    const some = (): string | undefined =>
      [...this.entries().values()].find((entry) => entry.key.startsWith(prefix))?.key;
    const suffix = isLiteral ? String(context) : some()?.slice(prefix.length);
    const hit = suffix === undefined ? undefined : this.find(`${key}_${suffix}`);
    return hit && syntaxOf(hit.entry) === 'i18next'
      ? { ...hit, key: hit.key.slice(0, -`_${suffix}`.length) }
      : undefined;
  }

  private refuseKey(key: string): never {
    const start = `No message "${key}" for the locale ${this.locale}.`;
    const elsewhere = this.locales().filter((locale) => attempt(() => this.forLocale(locale).find(key)));
    if (elsewhere.length) {
      throw new Error(`${start} It exists in ${elsewhere.join(', ')}. Translate it, or set "fallbackLocale".`);
    }
    const candidates = [...this.entries()].flatMap(([name, entry]) => {
      const shown = key.includes(':') ? `${entry.bundle.name}:${entry.key}` : name;
      return syntaxOf(entry) === 'i18next' ? withoutPluralSuffix(shown) : shown;
    });
    const dirs = [...new Set(this.views.map(({ bundle }) => bundle.source.dir))].join(', ');
    const present = candidates.length ? '' : ` It has no file for this locale, only for ${this.locales().join(', ')}.`;
    throw new Error(`${start}${didYouMean(key, candidates, 3)} Looked in ${dirs}.${present}`);
  }
}

function entriesOf({ bundle, files }: View): Entry[] {
  return files.flatMap((file) =>
    Array.from(contentOf(file, bundle).definitions.values(), (definition) => toEntry(definition, file, bundle)),
  );
}

function hitsIn(views: View[], key: string): Hit[] {
  return views.flatMap((view) => {
    const { bundle, files } = view;
    const hasPlurals = (bundle.source.syntax ?? (files[0]?.format === 'json' ? 'i18next' : 'java')) === 'i18next';
    const entry = findEntry(bundle, files, [key, ...(hasPlurals ? PLURAL_SUFFIXES.map((suffix) => key + suffix) : [])]);
    return entry && (entry.key === key || syntaxOf(entry) === 'i18next') ? { view, entry, key } : [];
  });
}

function toMessage({ view: { setting }, entry, key }: Hit): Message {
  assertUsable(entry, setting.locale);
  switch (syntaxOf(entry)) {
    case 'java':
      return javaMessage(entry, setting);
    case 'icu':
      return (require('./icu/message') as typeof import('./icu/message')).icuMessage(entry, setting);
    case 'i18next':
      return (require('./i18next/message') as typeof import('./i18next/message')).i18nextMessage(entry, key, setting);
  }
}

/** Gives an error from using a message the key and the place that it lacks. */
export function locate(error: unknown, key: string, { entry }: Message): Error {
  if (error instanceof BundleError) return error;
  const problem = error instanceof PatternError ? 'is a malformed pattern' : 'cannot be used';
  return entryError(entry, `The message "${key}" ${problem}. ${reasonOf(error)}`);
}
