import type { Catalog } from '../../messages/look-up/catalog';
import { groupBy } from '../../model/collections';
import { pairsOf, type Pair } from './pairs';
import { OverlapIndex, SubstringIndex } from './text-index';
import type { Variant } from './variants';

/** A variant, with the message that it belongs to. */
export interface PairedVariant {
  variant: Variant;
  pair: Pair;
}

const textOf = ({ variant }: PairedVariant): string => variant.text;

/** All messages in two languages, ready to be searched by their texts. */
export class Dictionary {
  readonly originals: SubstringIndex<PairedVariant>;
  readonly translations: SubstringIndex<PairedVariant>;
  /** The inside of a character class each, for the letters of a-z and of the translations. */
  readonly letters: { lowerCase: string; all: string };
  private readonly overlaps: OverlapIndex<PairedVariant>;
  private readonly byOriginal: Map<string, PairedVariant[]>;
  private readonly byTranslation: Map<string, PairedVariant[]>;

  constructor(
    readonly original: Catalog,
    readonly translated: Catalog,
  ) {
    const pairs = pairsOf(original, translated);
    const originals = pairs.flatMap((pair) => pair.originals.map((variant) => ({ variant, pair })));
    const translations = pairs.flatMap((pair) => pair.translations.map((variant) => ({ variant, pair })));
    this.originals = new SubstringIndex(originals, textOf);
    this.overlaps = new OverlapIndex(originals, textOf);
    this.translations = new SubstringIndex(translations, textOf);
    this.byOriginal = groupBy(originals, textOf);
    this.byTranslation = groupBy(translations, textOf);
    this.letters = lettersOf(translations.map(textOf));
  }

  /** The originals that may account for some of a text. */
  originalsNear(text: string): PairedVariant[] {
    return [...this.originals.containing(text), ...this.overlaps.overlapping(text)];
  }

  withOriginal(text: string): PairedVariant[] {
    return this.byOriginal.get(text) ?? [];
  }

  withTranslation(text: string): PairedVariant[] {
    return this.byTranslation.get(text) ?? [];
  }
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
