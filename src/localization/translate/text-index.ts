import { obtain } from '../../model/collections';
import { hasLetter, isInsideWord, lowerCase } from './characters';
import { HOLE } from './variants';

const GRAM = 3;

type Pieces = Map<string, [piece: string, id: number][]>;

/** Finds items by their texts, in any case. */
export class TextIndex<Item> {
  private readonly items: Item[] = [];
  private readonly texts: string[] = [];
  private readonly byGram = new Map<number, number[]>();
  private readonly byStart: Pieces = new Map();
  private readonly byEnd: Pieces = new Map();
  /** How many items are in those two. They are filled on demand, since not every index is asked for overlaps. */
  private withPieces = 0;

  add(item: Item, given: string): void {
    const [id, text] = [this.items.push(item) - 1, lowerCase(given)];
    this.texts.push(text);
    for (let at = 0; at + GRAM <= text.length; at++) {
      const gram = gramAt(text, at);
      const ids = this.byGram.get(gram);
      if (!ids) this.byGram.set(gram, [id]);
      else if (ids[ids.length - 1] !== id) ids.push(id);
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

  /** The items of whose text a piece between its holes stands in the given text, or with `partly` at one of its ends. */
  overlapping(given: string, partly: boolean): Item[] {
    while (this.withPieces < this.items.length) this.addPieces(this.withPieces++);
    const text = lowerCase(given);
    const ids: number[] = [];
    for (let at = 0; at <= text.length; at++) {
      if (isInsideWord(text[at - 1], text[at])) continue;
      const [before, after] = [text.slice(0, at), text.slice(at)];
      const mayEndIn = partly && hasLetter(after);
      for (let length = 1; length <= Math.min(GRAM, after.length); length++) {
        for (const [piece, id] of this.byStart.get(after.slice(0, length)) ?? []) {
          if (after.startsWith(piece) || (mayEndIn && piece.startsWith(after))) ids.push(id);
        }
      }
      if (!partly || !hasLetter(before)) continue;
      for (const [piece, id] of this.byEnd.get(before.slice(-GRAM)) ?? []) if (piece.endsWith(before)) ids.push(id);
    }
    return ids.map((id) => this.items[id]!);
  }

  private addPieces(id: number): void {
    const text = this.texts[id]!;
    const pieces = text.includes(HOLE) ? text.split(HOLE).map((piece) => piece.trim()) : [text];
    for (const piece of pieces.length > 1 ? pieces.filter(hasLetter(text) ? hasLetter : Boolean) : pieces) {
      const entry: [string, number] = [piece, id];
      obtain(this.byStart, piece.slice(0, GRAM), () => []).push(entry);
      obtain(this.byEnd, piece.slice(-GRAM), () => []).push(entry);
    }
  }
}

function gramAt(text: string, at: number): number {
  return (text.charCodeAt(at) * 961 + text.charCodeAt(at + 1) * 31 + text.charCodeAt(at + 2)) & 0xffff;
}
