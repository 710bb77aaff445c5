import { didYouMean } from '../../input/nearest';
import { obtain } from '../../model/collections';
import {
  assertUsable,
  entriesOf,
  entryError,
  findBundles,
  findEntry,
  localeOf,
  type Bundle,
  type Entry,
} from '../bundles/bundle';
import { assertNoStandIn, chainOf, filesOfEveryLanguage } from '../bundles/chain';
import { attempt, BundleError, PatternError, reasonOf } from '../base/errors';
import { describePassedOver, passedOver } from '../files/passed-over';
import { intlLocale, type Setting } from '../base/locales';
import { lookUp, lookUpUntranslated, rankOf, type Hit } from './find-key';
import { isOpen } from '../match/constraint';
import type { Part } from '../match/template';
import { fingerprint, memoize } from '../base/memoize';
import type { Message } from '../syntaxes/compiled';
import { compile } from '../syntaxes';
import { candidatesOf } from '../syntaxes/detect';
import { standardText } from '../syntaxes/i18next/options';
import { COUNT_NAMES, keyOf, storedKeys } from '../syntaxes/plural-keys';
import type { MessageArgs, MessageSource } from '../base/types';

export { isPlain } from '../syntaxes';
export { keyOf };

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

/** One object for each locale and zone, by which the syntaxes keep what they have set up for it. */
export const settingOf = memoize((locale: string, timeZone?: string): Setting => ({
  locale: intlLocale(locale),
  timeZone,
}));

/** Looks keys up in a set of bundles. */
export class Catalog {
  private readonly bundles: Bundle[];
  private readonly hasContexts: boolean;
  private readonly messages = new Map<string, Message>();

  constructor(
    private readonly library: Library,
    readonly locale: string,
  ) {
    this.bundles = library.bundles;
    this.hasContexts = this.bundles.some(({ format }) => format.name === 'po');
  }

  forLocale(locale: string): Catalog {
    return catalogOf(this.library, locale);
  }

  /** The locales that have a file. */
  locales(): string[] {
    return [...new Set(this.bundles.flatMap((bundle) => bundle.files.map((file) => localeOf(file, bundle))))];
  }

  /** Throws for an unknown key. Of `args`, only `context` matters. */
  message(key: string, args?: MessageArgs): Message {
    const { context } = (args ?? {}) as { context?: unknown };
    const inContext = this.hasContexts && context !== undefined && context !== '' && this.findMsgctxt(key, context);
    if (inContext) return this.toMessage(inContext);
    const known = this.messages.get(key);
    if (known) return known;
    const hit = this.find(key);
    if (hit) return obtain(this.messages, key, () => this.toMessage(hit));
    return this.toMessage(
      this.findInContext(key, context) ?? lookUpUntranslated(this.bundles, key) ?? this.refuseKey(key),
    );
  }

  /** Each key once, with the text that a look-up would find. It is bare where that means this entry. */
  entries(): Map<string, Entry> {
    const entries = new Map<string, Entry>();
    const shared: Entry[] = [];
    const ranked = this.bundles.toSorted((a, b) => rankOf(a) - rankOf(b));
    for (const entry of ranked.flatMap((bundle) => entriesOf(bundle, chainOf(bundle, this.locale)))) {
      const first = entries.get(entry.key);
      if (!first) entries.set(entry.key, entry);
      else if (first.bundle.name === entry.bundle.name) continue;
      else shared.push(...(rankOf(first.bundle) === rankOf(entry.bundle) ? [first] : []), entry);
    }
    for (const entry of shared) if (entries.get(entry.key) === entry) entries.delete(entry.key);
    for (const entry of shared) {
      const qualified = `${entry.bundle.name}:${entry.key}`;
      if (!entries.has(qualified)) entries.set(qualified, entry);
    }
    return entries;
  }

  /** The entries of every file, in all locales. `onUnreadable` may throw, or else the file is skipped. */
  everyEntry(onUnreadable: (error: unknown, locale: string, bundle: Bundle) => void): Entry[] {
    return this.bundles.flatMap((bundle) =>
      filesOfEveryLanguage(bundle).flatMap((file) => {
        try {
          return entriesOf(bundle, [file]);
        } catch (error) {
          onUnreadable(error, localeOf(file, bundle), bundle);
          return [];
        }
      }),
    );
  }

  /** What an entry can look like in its own language, with every argument open. Throws if it is malformed. */
  partsOf(entry: Entry): Part[] {
    const { file, bundle, key } = entry;
    return compile(
      { ...entry, detached: true },
      settingOf(localeOf(file, bundle), bundle.source.timeZone),
      key,
    ).template().parts;
  }

  /** Whether this message has the argument in any language or plural form. */
  takesArgument(entry: Entry, name: string): boolean {
    const { bundle } = entry;
    const family = keyOf(entry);
    const takes = (other: Entry): boolean => {
      if (COUNT_NAMES.includes(name) && (keyOf(other) !== other.key || other.text.includes('|'))) return true;
      const marks = standardText(other.text, bundle.source).matchAll(/(?:\{-?\s*|%[(<])([^\s{},.:)>]+)/g);
      return [...marks].some(([, used]) => used === name);
    };
    const keys = storedKeys(family, bundle.source);
    const files = [...bundle.files, ...chainOf(bundle, this.locale)];
    return files.some((file) => attempt(() => findEntry(bundle, [file], keys, takes)));
  }

  /** Throws if a definition is broken, since the list may then lack its key. */
  keys(): string[] {
    const entries = this.entries();
    for (const entry of entries.values()) if (entry.fault) throw entryError(entry, entry.fault);
    return [...entries.keys()];
  }

  private find(key: string): Hit | undefined {
    return lookUp(this.bundles, key, this.locale);
  }

  private toMessage({ entry, key }: Hit): Message {
    const setting = settingOf(this.locale, entry.bundle.source.timeZone);
    assertNoStandIn(entry, this.locale);
    assertUsable(entry, setting.locale);
    return compile(entry, setting, key);
  }

  /** To gettext, a msgid in another context is another message. */
  private findMsgctxt(key: string, context: unknown): Hit | undefined {
    const catalogs = this.bundles.filter(({ format }) => format.name === 'po');
    const own = typeof context === 'string' ? `${key}_${context}` : undefined;
    const hit = own && (lookUp(catalogs, own, this.locale) ?? attempt(() => lookUpUntranslated(catalogs, own)));
    if (hit && hit.entry.details?.context) return hit;
    const general = this.find(key)?.entry;
    if (!general || !catalogs.includes(general.bundle) || /[{(]context\b/.test(general.text)) return undefined;
    const problem = isOpen(context)
      ? 'The "context" of a .po message cannot be open'
      : `It has no msgctxt "${own?.slice(key.length + 1)}"`;
    throw entryError(general, `The message "${key}" cannot be used. ${problem}.${this.contextsOf(key)}`);
  }

  /** A sentence that names the contexts of a msgid, or nothing. */
  private contextsOf(key: string): string {
    const contexts = [...this.entries().values()].flatMap(({ key: own, details }) =>
      details?.context && `${key}_${details.context}`.endsWith(own) ? `"${details.context}"` : [],
    );
    return contexts.length ? ` Pass the "context" ${contexts.join(' or ')}.` : '';
  }

  /** An i18next key that exists with a context alone. */
  private findInContext(key: string, context: unknown): Hit | undefined {
    if (context === undefined) return undefined;
    const mark =
      this.bundles.find(({ source }) => source.i18next?.contextSeparator)?.source.i18next?.contextSeparator ?? '_';
    const prefix = key.replace(/^[^:]*:/, '') + mark;
    const isLiteral = typeof context === 'string' || typeof context === 'number';
    const some = (): string | undefined =>
      [...this.entries().values()].find((entry) => entry.key.startsWith(prefix))?.key;
    const suffix = isLiteral ? String(context) : some()?.slice(prefix.length);
    const hit = suffix === undefined ? undefined : this.find(key + mark + suffix);
    return hit && candidatesOf(hit.entry)[0] === 'i18next'
      ? { ...hit, key: hit.key.slice(0, -(mark + suffix).length) }
      : undefined;
  }

  private refuseKey(key: string): never {
    const start = `No message "${key}" for the locale ${this.locale}.`;
    const skipped = describePassedOver(passedOver(this.bundles));
    const elsewhere = this.locales().filter((locale) => attempt(() => this.forLocale(locale).find(key)));
    if (elsewhere.length) {
      const fix = 'Translate it, or set "fallbackLocale". Where keys are texts, set "fallbackToKey".';
      throw new Error(`${start} It exists in ${elsewhere.join(', ')}. ${fix}${skipped}`);
    }
    const candidates = [...this.entries()].map(([name, entry]) => {
      const isQualified = name !== entry.key || (key.includes(':') && !key.includes(' '));
      return isQualified ? `${entry.bundle.name}:${keyOf(entry)}` : keyOf(entry);
    });
    const hint = this.contextsOf(key) || didYouMean(key, candidates, 3);
    const asText = key.includes(' ') ? ' If the application then shows the key, set "fallbackToKey".' : '';
    const dirs = [...new Set(this.bundles.map(({ source }) => source.dir))].join(', ');
    const present = candidates.length ? '' : ` It has no file for this locale, only for ${this.locales().join(', ')}.`;
    throw new Error(`${start}${hint} Looked in ${dirs}.${present}${asText}${skipped}`);
  }
}

/** Gives an error from using a message the key and the place that it lacks. */
export function locate(error: unknown, key: string, { entry }: Message): Error {
  if (error instanceof BundleError) return error;
  const problem = error instanceof PatternError ? 'is a malformed pattern' : 'cannot be used';
  return entryError(entry, `The message "${key}" ${problem}. ${reasonOf(error)}`);
}
