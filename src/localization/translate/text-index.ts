import { obtain } from '../../model/collections';
import { hasLetter, isInsideWord, lowerCase } from './characters';
import { HOLE } from './variants';

const GRAM = 3;

/** Finds the items whose text contains a given one, in any case. */
export class SubstringIndex<Item> {
  private readonly texts: string[];
  private readonly byGram = new Map<number, number[]>();

  constructor(
    readonly items: Item[],
    textOf: (item: Item) => string,
  ) {
    this.texts = items.map((item) => lowerCase(textOf(item)));
    for (const [id, text] of this.texts.entries()) {
      for (let at = 0; at + GRAM <= text.length; at++) {
        const gram = gramAt(text, at);
        const ids = this.byGram.get(gram);
        if (!ids) this.byGram.set(gram, [id]);
        else if (ids[ids.length - 1] !== id) ids.push(id);
      }
    }
  }

  containing(text: string): Item[] {
    const wanted = lowerCase(text);
    let rarest: number[] | undefined;
    for (let at = 0; at + GRAM <= wanted.length; at++) {
      const ids = this.byGram.get(gramAt(wanted, at)) ?? [];
      if (!rarest || ids.length < rarest.length) rarest = ids;
    }
    if (!rarest) return this.items.filter((_, id) => this.texts[id]!.includes(wanted));
    return rarest.filter((id) => this.texts[id]!.includes(wanted)).map((id) => this.items[id]!);
  }
}

function gramAt(text: string, at: number): number {
  return (text.charCodeAt(at) * 961 + text.charCodeAt(at + 1) * 31 + text.charCodeAt(at + 2)) & 0xffff;
}

type Pieces<Item> = Map<string, [piece: string, Item][]>;

/** Finds the items of whose fixed text, between its arguments, a piece begins or ends within a given text. */
export class OverlapIndex<Item> {
  private readonly byStart: Pieces<Item> = new Map();
  private readonly byEnd: Pieces<Item> = new Map();

  constructor(items: Item[], textOf: (item: Item) => string) {
    for (const item of items) {
      const text = lowerCase(textOf(item));
      const pieces = text.split(HOLE).map((piece) => piece.trim());
      for (const piece of pieces.filter(hasLetter(text) ? hasLetter : Boolean)) {
        obtain(this.byStart, piece.slice(0, GRAM), () => []).push([piece, item]);
        obtain(this.byEnd, piece.slice(-GRAM), () => []).push([piece, item]);
      }
    }
  }

  overlapping(given: string): Item[] {
    const text = lowerCase(given);
    const found: Item[] = [];
    for (let at = 0; at <= text.length; at++) {
      if (isInsideWord(text[at - 1], text[at])) continue;
      const [before, after] = [text.slice(0, at), text.slice(at)];
      for (let length = 1; length <= Math.min(GRAM, after.length); length++) {
        for (const [piece, item] of this.byStart.get(after.slice(0, length)) ?? []) {
          if (after.startsWith(piece) || (piece.startsWith(after) && hasLetter(after))) found.push(item);
        }
      }
      if (!hasLetter(before)) continue;
      for (const [piece, item] of this.byEnd.get(before.slice(-GRAM)) ?? [])
        if (piece.endsWith(before)) found.push(item);
    }
    return found;
  }
}
