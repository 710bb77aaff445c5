// Where a query finds its own words in a translation, as English "Gift" does in the German for "Poison".
import { isWhole } from './align';
import { literalsOf, type Atoms } from './atoms';
import { capitalized, lowerCase } from './characters';
import { demandOf } from './demand';
import type { PairedVariant } from './dictionary';
import type { Exclusion } from './exclusions';
import type { Alternative } from './message-pattern';
import { HOLE } from './variants';

/** A quick test that spares most queries the making of a RegExp. */
export function mayHave(atoms: Atoms, text: string): boolean {
  return lowerCase(text).includes(lowerCase(longest(literalsOf(atoms))));
}

function longest(texts: string[]): string {
  return texts.reduce((best, text) => (text.length > best.length ? text : best), '');
}

/** The places at which the query as it is written accepts the translation of a message that it must not accept. */
export function placesAsWritten(alternative: Alternative): Exclusion[] {
  const { atoms, flags, dictionary, accepted } = alternative;
  const candidates = [...dictionary.translationsWith(longest(literalsOf(atoms))), ...withSameArguments(alternative)];
  if (!candidates.length) return [];
  const asWritten = new RegExp(atoms.map(({ source }) => source).join(''), `${flags}g`);
  const shared = new Set(
    [...accepted].flatMap(({ translations }) => translations.map(({ text }) => capitalized(text))),
  );
  return candidates.flatMap((other) => {
    const { text } = other.variant;
    if (shared.has(capitalized(text))) return [];
    const places = new Set<number>();
    for (const shown of new Set([text, capitalized(text)])) {
      for (let found = asWritten.exec(shown); found; found = asWritten.exec(shown)) {
        places.add(found.index);
        asWritten.lastIndex = found.index + (shown.codePointAt(found.index)! > 0xffff ? 2 : 1);
      }
    }
    return [...places].map((at) => ({ ...other, at }));
  });
}

/** Other messages, filled in with the argument of the one that the query spells out: "3 Tags" for "3 tags". */
function withSameArguments({ atoms, flags, dictionary, matches }: Alternative): PairedVariant[] {
  const whole = matches.filter((match) => isWhole(atoms, match));
  return whole.flatMap(({ variant: original, holes, isInside }) => {
    const literal = isInside && holes.length === 1 && demandOf(atoms, holes[0]!, flags)?.literal;
    if (!literal) return [];
    return dictionary
      .translationsWith(longest(original.text.split(HOLE)).trim())
      .filter(({ variant, pair }) => variant.holes.length === 1 && !whole.some((match) => match.pair === pair))
      .map(({ variant, pair }) => ({
        pair,
        variant: { ...variant, holes: [], text: variant.text.replace(HOLE, () => literal) },
      }));
  });
}
