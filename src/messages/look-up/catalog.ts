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
import { intlLocale, isSameLanguage, type Setting } from '../base/locales';
import { findInContext, findVariant } from './contexts';
import { lookUp, lookUpUntranslated, rankOf, type Hit } from './find-key';
import { unknownKey } from './unknown-key';
import type { Part } from '../match/template';
import { fingerprint, memoize } from '../base/memoize';
import type { Message } from '../syntaxes/compiled';
import { compile } from '../syntaxes';
import { keyOf, storedKeys } from '../syntaxes/plural-keys';
import type { MessageArgs, MessageSource } from '../base/types';

export { isPlain } from '../syntaxes';
export { keyOf };

/** Some sources, with their catalog in each locale. */
interface SourceSet {
  bundles: Bundle[];
  catalogs: Map<string, Catalog>;
}

const sourceSets = new Map<string, SourceSet>();

/** The catalog of some sources in one locale. Equal sources share it. A source's own zone wins over `timeZone`. */
export function openCatalog(sources: MessageSource[], locale: string, timeZone?: string): Catalog {
  const create = (): SourceSet => ({ bundles: sources.flatMap(findBundles), catalogs: new Map() });
  return catalogOf(obtain(sourceSets, fingerprint(sources), create), locale, timeZone);
}

function catalogOf(sourceSet: SourceSet, locale: string, timeZone?: string): Catalog {
  return obtain(sourceSet.catalogs, `${locale} ${timeZone}`, () => new Catalog(sourceSet, locale, timeZone));
}

/** One object for each locale and zone, by which the syntaxes keep what they have set up for it. */
export const settingOf = memoize((locale: string, timeZone?: string): Setting => ({
  locale: intlLocale(locale),
  timeZone,
}));

export type Formatting = Omit<Setting, 'locale'>;

/** Looks keys up in a set of bundles. */
export class Catalog {
  readonly bundles: Bundle[];
  private readonly messages = new Map<string, Message>();

  constructor(
    private readonly sourceSet: SourceSet,
    readonly locale: string,
    readonly timeZone?: string,
    private readonly formatting?: Formatting,
  ) {
    this.bundles = sourceSet.bundles;
  }

  forLocale(locale: string): Catalog {
    return catalogOf(this.sourceSet, locale, this.timeZone);
  }

  /** A source's own zone still wins. */
  forTimeZone(timeZone: string): Catalog {
    return catalogOf(this.sourceSet, this.locale, timeZone);
  }

  /** The same messages, with their dates and numbers written in another zone or from other locale data. */
  formattedWith(formatting: Formatting): Catalog {
    return new Catalog(this.sourceSet, this.locale, this.timeZone, { ...this.formatting, ...formatting });
  }

  /** The locales that have a file. */
  locales(): string[] {
    return [...new Set(this.bundles.flatMap((bundle) => bundle.files.map((file) => localeOf(file, bundle))))];
  }

  /** Finds the text of a key, and makes it ready to be filled in. Of `args`, only `context` matters. */
  message(key: string, args?: MessageArgs): Message {
    const { bundles, locale } = this;
    const { context } = (args ?? {}) as { context?: unknown };
    const inContext = context === undefined ? undefined : findInContext(bundles, key, context, locale);
    if (inContext) return this.toMessage(inContext);
    const known = this.messages.get(key);
    if (known) return known;
    const hit = lookUp(bundles, key, locale);
    if (hit) return obtain(this.messages, key, () => this.toMessage(hit));
    const variant = context === undefined ? undefined : findVariant(bundles, key, context, locale);
    const last = variant ?? lookUpUntranslated(bundles, key, locale);
    if (!last) throw unknownKey(bundles, key, locale, this.locales(), this.entries());
    return this.toMessage(last);
  }

  private toMessage(hit: Hit): Message {
    const link = hit.entry.details?.link;
    const { entry, key } = (link && lookUp(this.bundles, link, this.locale)) || hit;
    const { file, bundle } = entry;
    assertNoStandIn(entry, this.locale);
    assertUsable(entry, intlLocale(this.locale));
    const isForeign = bundle.source.formatsInTextLocale && !isSameLanguage(localeOf(file, bundle), this.locale);
    return compile(entry, this.settingFor(isForeign ? localeOf(file, bundle) : this.locale, bundle), key);
  }

  private settingFor(locale: string, { source }: Bundle): Setting {
    const setting = settingOf(locale, source.timeZone ?? this.timeZone);
    return this.formatting ? { ...setting, ...this.formatting } : setting;
  }

  /** Each key once, with the text that a look-up would find. A key has its bundle's name only where it needs it. */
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
      const { key, bundle } = entry;
      const merged = bundle.source.merging && attempt(() => lookUp(this.bundles, key, this.locale)?.entry);
      const name = merged ? key : `${bundle.name}:${key}`;
      if (!entries.has(name)) entries.set(name, merged ?? entry);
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
    return compile({ ...entry, detached: true }, this.settingFor(localeOf(file, bundle), bundle), key).template().parts;
  }

  /** The plural forms of a message in each of some files, by default those of every language. */
  formsOf(entry: Entry, files = [...entry.bundle.files, ...chainOf(entry.bundle, this.locale)]): Entry[][] {
    const keys = storedKeys(keyOf(entry), entry.bundle.source);
    return files.map(
      (file) => attempt(() => keys.flatMap((key) => findEntry(entry.bundle, [file], [key]) ?? [])) ?? [],
    );
  }

  /** Throws if a definition is broken, since the list may then lack its key. */
  keys(): string[] {
    const entries = this.entries();
    for (const entry of entries.values()) if (entry.fault) throw entryError(entry, entry.fault);
    return [...entries.keys()];
  }
}

/** Gives an error from using a message the key and the place that it lacks. */
export function locate(error: unknown, key: string, { entry }: Message): Error {
  if (error instanceof BundleError) return error;
  const problem = error instanceof PatternError ? 'is a malformed pattern' : 'cannot be used';
  return entryError(entry, `The message "${key}" ${problem}. ${reasonOf(error)}`);
}
