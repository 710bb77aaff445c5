import { attempt } from '../../messages/base/errors';
import type { Entry } from '../../messages/bundles/bundle';
import { isPlain, keyOf, type Catalog } from '../../messages/look-up/catalog';
import { plainVariant, variantsOf, type Variant } from './variants';

/** A message, or an element inside one, in the language of the suite and in that of the page. */
export interface Pair {
  key: string;
  /** The message's place in the bundles. */
  order: number;
  originals: Variant[];
  /** The originals, if there is no translation. */
  translations: Variant[];
}

/** A message as it is stored in both languages, with an entry for each plural form. Either list may be empty. */
export interface StoredMessage {
  key: string;
  order: number;
  originals: Entry[];
  translations: Entry[];
}

/** Every message that either catalog has. Throws if a file cannot be read. */
export function storedMessages(original: Catalog, translated: Catalog): StoredMessage[] {
  const messages = new Map<string, StoredMessage>();
  for (const [side, catalog] of [
    ['originals', original],
    ['translations', translated],
  ] as const) {
    for (const [name, entry] of catalog.entries()) {
      const key = name.slice(0, name.length - entry.key.length + keyOf(entry).length);
      if (!messages.has(key)) messages.set(key, { key, order: messages.size, originals: [], translations: [] });
      messages.get(key)![side].push(entry);
    }
  }
  return [...messages.values()];
}

/** Most messages are shown as they are stored, and a look-up takes ten times as long as this test. */
export function isShownAsStored(entries: Entry[]): boolean {
  const entry = entries.length === 1 ? entries[0]! : undefined;
  return (
    !!entry &&
    !entry.details &&
    !entry.fault &&
    !/[<&\n]/.test(entry.text) &&
    isPlain(entry) &&
    keyOf(entry) === entry.key
  );
}

export function pairsOf(message: StoredMessage, original: Catalog, translated: Catalog): Pair[] {
  const { key, order } = message;
  const originals = variantsFor(original, key, message.originals) ?? [];
  const translations = variantsFor(translated, key, message.translations) ?? originals;
  return [...new Set(translations.map(({ element }) => element))].map((element) => {
    const isOwn = (variant: Variant): boolean => variant.element === element && variant.text !== '';
    return { key, order, originals: originals.filter(isOwn), translations: translations.filter(isOwn) };
  });
}

/** Nothing if the catalog lacks the message or cannot read it. `check-messages` reports those. */
function variantsFor(catalog: Catalog, key: string, entries: Entry[]): Variant[] | undefined {
  if (isShownAsStored(entries)) return [plainVariant(entries[0]!.text)];
  return attempt(() => {
    const message = catalog.message(key);
    return variantsOf(message.template().parts, message.entry.bundle.source.markup);
  });
}
