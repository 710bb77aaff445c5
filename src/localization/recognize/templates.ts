import { attempt } from '../../messages/base/errors';
import type { Entry } from '../../messages/bundles/bundle';
import type { Catalog } from '../../messages/look-up/catalog';
import { openHole, type Part } from '../../messages/match/template';
import { letters } from './form';
import { languageOf } from './languages';
import { PLACEHOLDER } from './placeholders';

const PARAGRAPH_EDGE = /<\/?(?:p|li|[ou]l|div|h\d|br)\b[^<>]*>|\n\s*\n/i;

/** A page may show the paragraphs of a message among others, so each counts as a message. */
export function paragraphsOf(entry: Entry): Entry[] {
  if (entry.details?.plural || !PARAGRAPH_EDGE.test(entry.text)) return [];
  const texts = entry.text.split(PARAGRAPH_EDGE).filter(letters);
  return texts.length > 1 ? texts.map((text) => ({ ...entry, text, detached: true })) : [];
}

/** Between them, these select every plural form of nearly every language. */
const COUNTS = [0, 1, 2, 3, 7, 11, 21, 100];

/** What an entry can look like, with its arguments open. None if a `syntax` function gives no text for it. */
export function templatesOf(entry: Entry, catalog: Catalog): Part[][] {
  const parts = attempt(() => catalog.partsOf(entry));
  if (parts) return [parts];
  const { syntax } = entry.bundle.source;
  // The application may show a malformed text all the same.
  if (typeof syntax !== 'function') return [withHoles(entry.text.split(PLACEHOLDER))];
  // The function does more with an argument than print it, so it is asked with each count for all of them.
  const texts = COUNTS.flatMap((count) => {
    const args = new Proxy([], { get: (list, name) => (name in list ? Reflect.get(list, name) : count) as unknown });
    const locale = languageOf(entry);
    const text: unknown = attempt(() =>
      syntax(entry.text, args as never, { locale, textLocale: locale, key: entry.key }),
    );
    return typeof text === 'string' ? text.replace(new RegExp(`(?<!\\d)${count}(?!\\d)`, 'g'), '\0') : [];
  });
  return [...new Set(texts)].map((text) => withHoles(text.split('\0')));
}

function withHoles(pieces: string[]): Part[] {
  const hole = (at: number): Part => openHole(String(at), undefined, { kind: 'any', style: '', write: String });
  return pieces.flatMap((piece, at) => (at ? [hole(at), piece] : piece));
}
