// Tells masking that `{"password": "Too short"}` holds a message of the bundles, and so no secret.
import { type MessageSource, openMessages } from '../messages';
import { attempt } from '../messages/base/errors';
import { type Entry, localeOf } from '../messages/bundles/bundle';
import { keyOf, openCatalog } from '../messages/look-up/catalog';
import { obtain } from '../model/collections';

interface BundleTexts {
  entries: Entry[];
  keysAndTexts: Set<string>;
}

const number = /\d+(?:[.,]\d+)*/;
const read = new Map<string, BundleTexts>();

/** Whether the text is a key, or a message in any language. Bundles that are missing or broken hold none. */
export function isInBundles(sources: MessageSource[], text: string): boolean {
  return sources.some((source) => isInSource(source, text));
}

function isInSource(source: MessageSource, text: string): boolean {
  const { entries, keysAndTexts } = obtain(read, JSON.stringify(source), () => readTexts(source));
  if (keysAndTexts.has(text)) return true;
  // Only numbers count as a message's arguments, since any other argument could be the secret.
  const [longestPart = '', ...otherParts] = text.split(number).sort((a, b) => b.length - a.length);
  if (!otherParts.length || !/\p{L}/u.test(longestPart)) return false;
  const word = longestPart.match(/\p{L}+/gu)!.sort((a, b) => b.length - a.length)[0];
  return entries.some((entry) => entry.text.includes(word) && isFilledWithNumbers(source, entry, text));
}

function readTexts(source: MessageSource): BundleTexts {
  const entries = attempt(() => openCatalog([source], 'en').everyEntry(() => {})) ?? [];
  const namesOf = (entry: Entry): string[] => [keyOf(entry), `${entry.bundle.name}:${keyOf(entry)}`];
  return { entries, keysAndTexts: new Set(entries.flatMap((entry) => [entry.text, ...namesOf(entry)])) };
}

function isFilledWithNumbers(source: MessageSource, entry: Entry, text: string): boolean {
  const args = attempt(() => openMessages([source], localeOf(entry.file, entry.bundle)).parse(keyOf(entry), text));
  return !!args && Object.values(args).every((value) => /^\d{1,3}$/.test(String(value)));
}
