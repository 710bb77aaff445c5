import type { Catalog } from '../../messages/look-up/catalog';
import { lowerCase } from './characters';
import { longestWords, mayStandIn, outlineOf } from './outline';
import { isShownAsStored, pairsOf, storedMessages, type Pair, type StoredMessage } from './pairs';
import { TextIndex } from './text-index';
import type { Variant } from './variants';

/** A variant, with the message that it belongs to. */
export interface PairedVariant {
  variant: Variant;
  pair: Pair;
}

type Side = 'originals' | 'translations';

const SIDES = ['originals', 'translations'] as const;

/**
 * All messages in two languages, to be searched by their texts in any case. To read the syntax of every message would
 * take most of a second, so one with arguments or markup waits under its outline until a search comes near it.
 */
export class Dictionary {
  /** The inside of a character class each, for the letters of a-z and of the translations. */
  readonly letters: { lowerCase: string; all: string };
  private readonly variants = {
    originals: new TextIndex<PairedVariant>(),
    translations: new TextIndex<PairedVariant>(),
  };
  private readonly outlines = {
    originals: new TextIndex<StoredMessage>(),
    translations: new TextIndex<StoredMessage>(),
  };
  private readonly waiting = new Set<StoredMessage>();

  constructor(
    readonly original: Catalog,
    readonly translated: Catalog,
  ) {
    const messages = storedMessages(original, translated);
    for (const message of messages) {
      const isPlain = SIDES.every((side) => isShownAsStored(message[side]));
      const outlines = isPlain ? [] : SIDES.flatMap((side) => outlineOf(message[side]) ?? []);
      if (outlines.length < SIDES.length) this.add(message);
      else this.waiting.add(message);
      if (this.waiting.has(message)) SIDES.forEach((side, at) => this.outlines[side].add(message, outlines[at]!));
    }
    this.letters = lettersOf(messages.flatMap(({ translations }) => translations.map(({ text }) => text)));
  }

  /**
   * The originals that contain a text, or whose fixed text stands in it, or with `partly` at one of its ends. All of
   * them, for an empty text.
   */
  originalsNear(text: string, partly: boolean): PairedVariant[] {
    const near = this.outlines.originals.overlapping(text, partly).filter((message) => this.waiting.has(message));
    this.addWaiting(near.filter(({ originals }) => partly || mayStandIn(text, originals)));
    return [...this.containing('originals', text), ...this.variants.originals.overlapping(text, partly)];
  }

  originalsStartingWith(text: string): PairedVariant[] {
    const start = lowerCase(text);
    return this.containing('originals', text).filter(({ variant }) => lowerCase(variant.text).startsWith(start));
  }

  translationsWith(text: string): PairedVariant[] {
    return this.containing('translations', text);
  }

  withOriginal(text: string): PairedVariant[] {
    return this.containing('originals', text).filter(({ variant }) => variant.text === text);
  }

  withTranslation(text: string): PairedVariant[] {
    return this.translationsWith(text).filter(({ variant }) => variant.text === text);
  }

  /** In the order of the bundles, whatever earlier searches have added. */
  private containing(side: Side, text: string): PairedVariant[] {
    this.addWaiting(this.outlines[side].containing(longestWords(text)));
    return this.variants[side].containing(text).sort(inBundleOrder);
  }

  private addWaiting(messages: StoredMessage[]): void {
    for (const message of messages) if (this.waiting.delete(message)) this.add(message);
  }

  private add(message: StoredMessage): void {
    for (const pair of pairsOf(message, this.original, this.translated)) {
      for (const side of SIDES)
        for (const variant of pair[side]) this.variants[side].add({ variant, pair }, variant.text);
    }
  }
}

export function inBundleOrder(a: PairedVariant, b: PairedVariant): number {
  return a.pair.order - b.pair.order;
}

/** An ARIA snapshot's RegExp has no flags, so `\p{L}` cannot be used. Scripts without spaces have no use for these. */
function lettersOf(texts: string[]): Dictionary['letters'] {
  const isUsed = new Uint8Array(0x2000);
  for (const text of texts) for (let at = 0; at < text.length; at++) isUsed[text.charCodeAt(at)] = 1;
  const used = [...isUsed.keys()].filter((code) => code > 0x7f && isUsed[code]);
  const characters = String.fromCharCode(...used).replace(/[\u0e00-\u0eff]|\P{L}/gu, '');
  return { lowerCase: `a-z${ranges(characters.replace(/\p{Lu}/gu, ''))}`, all: `a-zA-Z\\d${ranges(characters)}` };
}

function ranges(sorted: string): string {
  const follows = (at: number): boolean => sorted.charCodeAt(at) === sorted.charCodeAt(at - 1) + 1;
  return sorted.replace(/./g, (char, at: number) => (follows(at) && follows(at + 1) ? '-' : char)).replace(/-+/g, '-');
}
