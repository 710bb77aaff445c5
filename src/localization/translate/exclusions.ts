// "And no other message": a text that stands inside a longer message on the page belongs to that message. German
// "speichern" is not "save" in "Entwurf speichern" if that is the translation of "Keep the draft".
import { isInsideWord, lowerCase } from './characters';
import { isNumeric, SOME_NUMBER } from './counts';
import type { Dictionary, PairedVariant } from './dictionary';
import { lookAround, sequence, type Pattern } from './pattern';
import { ANY_ARGUMENT, capitalizableSource, textSource } from './text-source';
import { HOLE, type Variant } from './variants';

/** A place in the translation of a message that the query does not accept. */
export interface Exclusion extends PairedVariant {
  at: number;
}

function fixedLength({ text, holes }: Variant): number {
  return text.replaceAll(' ', '').length - holes.length + holes.filter(isNumeric).length;
}

/** The places of a piece of one translation in those translations that have more fixed text. */
export function placesInLonger(piece: string, own: Variant, dictionary: Dictionary): Exclusion[] {
  const [wanted, length] = [lowerCase(piece), fixedLength(own)];
  return dictionary.translationsWith(piece).flatMap((other) => {
    if (fixedLength(other.variant) <= length || other.variant.text === own.text) return [];
    const text = lowerCase(other.variant.text);
    const places: Exclusion[] = [];
    for (let at = text.indexOf(wanted); at !== -1; at = text.indexOf(wanted, at + 1)) places.push({ ...other, at });
    return places;
  });
}

/** Fails at each of these places. */
export function notAt(exclusions: Exclusion[], { letters }: Dictionary): Pattern {
  const sources = exclusions.map(({ variant, at }) => {
    const { text, holes, hasMarks } = variant;
    let [offset, before, after] = [0, '', ''];
    for (const [index, piece] of text.split(HOLE).entries()) {
      if (index) {
        const isAtEdge = offset === 1 || offset === text.length;
        const hole = isNumeric(holes[index - 1]!) ? SOME_NUMBER : isAtEdge ? '\\S' : ANY_ARGUMENT;
        if (offset <= at) before += hole;
        else after += hole;
      }
      const cut = Math.max(at - offset, 0);
      before += (offset ? textSource : capitalizableSource)(piece.slice(0, cut), hasMarks);
      after += (offset || cut ? textSource : capitalizableSource)(piece.slice(cut), hasMarks);
      offset += piece.length + 1;
    }
    // "Gift" is not the message in "Gifted".
    const end = !text.includes(' ') && isInsideWord(text.at(-1), 'a') ? `(?![${letters.lowerCase}])` : '';
    // A RegExp's match may begin with the white space before the message.
    return `(?!${before ? `(?<=${before})` : '\\s*'}${after}${end})`;
  });
  return sequence([...new Set(sources)].map(lookAround));
}
