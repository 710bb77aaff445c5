import { obtain } from '../../model/collections';
import { contentOf, findEntry, unqualified, type Bundle, type Entry } from '../bundles/bundle';
import { chainOf, mainFileOf, originalOf } from '../bundles/chain';
import { attempt } from '../base/errors';
import type { BundleFile } from '../files/bundle-file';
import { takesPrecedence } from '../formats';
import { ROOT } from '../base/locales';
import { keyOf, storedKeys } from '../syntaxes/plural-keys';
import { chooseAmong } from './merge';

export interface Hit {
  entry: Entry;
  /** As asked for, without the bundle's name. */
  key: string;
}

type Search = (bundle: Bundle, key: string) => Hit | undefined;

/** What a key means in one locale. Throws if it is bare and several bundles have it that are not merged. */
export function lookUp(bundles: Bundle[], key: string, locale: string): Hit | undefined {
  return searchAll(bundles, key, locale, (bundle, own) => inFiles(bundle, chainOf(bundle, locale), own));
}

/** For a key that the locale's files lack: a msgid that other files know, or with `fallbackToKey` the key itself. */
export function lookUpUntranslated(bundles: Bundle[], key: string, locale: string): Hit | undefined {
  const known = searchAll(bundles, key, locale, (bundle, own) =>
    bundle.format.bilingual ? inFiles(bundle, readableOriginals(bundle), own) : undefined,
  );
  if (known) return known;
  const takingKeys = bundles.filter(({ source }) => source.fallbackToKey);
  const named = takingKeys.find((bundle) => unqualified(key, bundle) !== undefined);
  const bundle = named ?? takingKeys[0];
  if (!bundle) return undefined;
  const text = named ? unqualified(key, named)! : key;
  return { key: text, entry: { key: text, text, line: 1, file: keysOf(mainFileOf(bundle)), bundle, detached: true } };
}

function readableOriginals(bundle: Bundle): BundleFile[] {
  return bundle.files.map(originalOf).filter((file) => attempt(() => contentOf(file, bundle)));
}

const keyFiles = new WeakMap<BundleFile, BundleFile>();

/** The keys of a file are in no locale. */
function keysOf(file: BundleFile): BundleFile {
  return obtain(keyFiles, file, () => ({ ...file, locale: ROOT }));
}

function searchAll(bundles: Bundle[], key: string, locale: string, search: Search): Hit | undefined {
  for (const bundle of bundles) {
    const own = unqualified(key, bundle);
    const hit = own === undefined ? undefined : search(bundle, own);
    if (hit) return hit;
  }
  const named = bundles.find((bundle) => unqualified(key, bundle) !== undefined);
  for (const name of named?.source.fallbackBundles ?? []) {
    const other = named!.siblings.find((one) => one.name === name);
    const hit = other && search(other, unqualified(key, named!)!);
    if (hit) return hit;
  }
  for (const rank of RANKS) {
    const hits = bundles.flatMap((bundle) => (rankOf(bundle) === rank && search(bundle, key)) || []);
    const entries = hits.map(({ entry }) => entry);
    if (hits.length) return hits[hits.length > 1 ? entries.indexOf(chooseAmong(entries, key, locale)) : 0];
  }
  return undefined;
}

const RANKS = [0, 1, 2];

/** A bare key means a bundle of the lowest rank that has it. */
export function rankOf({ name, format, source }: Bundle): number {
  if (source.defaultBundle === name) return 0;
  return takesPrecedence(format) ? 1 : 2;
}

function inFiles(bundle: Bundle, files: BundleFile[], key: string): Hit | undefined {
  // A bilingual file has its plural forms inside one entry.
  const keys = bundle.format.bilingual ? [key] : storedKeys(key, bundle.source);
  const entry = findEntry(bundle, files, keys, (one) => one.key === key || keyOf(one) === key);
  if (entry) return { entry, key };
  const found = bundle.format.sourcesAreKeys ? bySourceText(bundle, files, key) : undefined;
  return found && { entry: found, key: found.key };
}

const idsBySource = new WeakMap<BundleFile, Map<string, string[]>>();

function bySourceText(bundle: Bundle, files: BundleFile[], text: string): Entry | undefined {
  const collapse = (one: string): string => one.trim().replace(/\s+/g, ' ');
  const index = (file: BundleFile): Map<string, string[]> => {
    const ids = new Map<string, string[]>();
    for (const { key, text: source, details } of contentOf(file, bundle).definitions.values()) {
      for (const name of new Set([source, details?.alias ?? source])) obtain(ids, collapse(name), () => []).push(key);
    }
    return ids;
  };
  for (const file of files.filter(({ original }) => original)) {
    const ids = obtain(idsBySource, file, () => index(file)).get(collapse(text)) ?? [];
    const entries = ids.map((id) => findEntry(bundle, files, [id])!);
    if (new Set(entries.map((entry) => collapse(entry.text))).size > 1) {
      const choices = entries.map((entry) => `"${entry.key}" for "${collapse(entry.text)}"`).join(', or ');
      throw new Error(`The source text "${text}" has several translations. Write the id: ${choices}.`);
    }
    // Of those that differ in white space alone, the one that was asked for.
    const { definitions } = contentOf(file, bundle);
    if (entries.length) return entries.find(({ key }) => definitions.get(key)?.text === text) ?? entries[0];
  }
  return undefined;
}
