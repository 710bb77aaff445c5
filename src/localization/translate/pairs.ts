import { attempt } from '../../messages/base/errors';
import type { Entry } from '../../messages/bundles/bundle';
import { isPlain, keyOf, type Catalog } from '../../messages/look-up/catalog';
import { plainVariant, variantsOf, type Variant } from './variants';

/** A message, or an element inside one, in the language of the suite and in that of the page. */
export interface Pair {
  key: string;
  originals: Variant[];
  /** The originals, if there is no translation. */
  translations: Variant[];
}

/** Every message that either catalog has. Throws if a file cannot be read. */
export function pairsOf(original: Catalog, translated: Catalog): Pair[] {
  const [from, to] = [entriesByKey(original), entriesByKey(translated)];
  return [...new Set([...from.keys(), ...to.keys()])].flatMap((key) => {
    const originals = variantsFor(original, key, from.get(key)) ?? [];
    const translations = variantsFor(translated, key, to.get(key)) ?? originals;
    return [...new Set(translations.map(({ element }) => element))].map((element) => {
      const isOwn = (variant: Variant): boolean => variant.element === element && variant.text !== '';
      return { key, originals: originals.filter(isOwn), translations: translations.filter(isOwn) };
    });
  });
}

/** The forms of a plural are one message, which no single entry stands for. */
function entriesByKey(catalog: Catalog): Map<string, Entry | undefined> {
  const entries = new Map<string, Entry | undefined>();
  for (const [name, entry] of catalog.entries()) {
    const suffixLength = entry.key.length - keyOf(entry).length;
    const key = suffixLength ? name.slice(0, -suffixLength) : name;
    entries.set(key, suffixLength || entries.has(key) ? undefined : entry);
  }
  return entries;
}

/** Nothing if the catalog lacks the message or cannot read it. `check-messages` reports those. */
function variantsFor(catalog: Catalog, key: string, entry: Entry | undefined): Variant[] | undefined {
  // Most messages are shown as they are stored, and a look-up takes ten times as long as this test.
  if (entry && !entry.details && !entry.fault && !/[<&]/.test(entry.text) && isPlain(entry)) {
    return [plainVariant(entry.text)];
  }
  return attempt(() => {
    const message = catalog.message(key);
    return variantsOf(message.template().parts, message.entry.bundle.source.markup);
  });
}
