import { obtain } from '../../model/collections';
import { isFork, type Part } from '../../messages/match/template';

const GRAM = 4;

/** Finds the few items that may fit a text. Each is filed under four characters of its own, whatever its script. */
export class AnchorIndex<Item> {
  private readonly byGram = new Map<number, [anchor: string, item: Item][]>();
  private readonly short = new Map<string, Item[]>();

  /** A text can be the item only if it has one of the `anchors`. */
  add(item: Item, anchors: string[]): void {
    for (const anchor of new Set(anchors)) {
      const itemsUnder = (gram: number): number => this.byGram.get(gram)?.length ?? 0;
      const [first, ...others] = gramsOf(anchor);
      if (first === undefined) {
        obtain(this.short, anchor, () => []).push(item);
        continue;
      }
      const rarest = others.reduce((best, gram) => (itemsUnder(gram) < itemsUnder(best) ? gram : best), first);
      obtain(this.byGram, rarest, () => []).push([anchor, item]);
    }
  }

  candidates(text: string): Set<Item> {
    const found = new Set<Item>();
    for (const [anchor, items] of this.short) if (text.includes(anchor)) for (const item of items) found.add(item);
    for (const gram of gramsOf(text)) {
      for (const [anchor, item] of this.byGram.get(gram) ?? []) if (text.includes(anchor)) found.add(item);
    }
    return found;
  }
}

/** Fixed texts of a template, such that all that it writes contains one of them. Longer texts are preferred. */
export function anchorsOf(parts: Part[]): string[] {
  const choices = parts.map((part) => {
    if (typeof part === 'string') return [part.trim()];
    return isFork(part) ? part.branches.flatMap((branch) => anchorsOf(branch.parts)) : [''];
  });
  const shortest = (anchors: string[]): number => Math.min(...anchors.map(({ length }) => length));
  return choices.reduce((best, anchors) => (shortest(anchors) > shortest(best) ? anchors : best), ['']);
}

/** A hash of each run of four characters. */
function gramsOf(text: string): number[] {
  const grams: number[] = [];
  for (let at = 0, hash = 0; at < text.length; at++) {
    hash = ((hash << 7) ^ (text.charCodeAt(at) % 127)) & 0xfffffff;
    if (at >= GRAM - 1) grams.push(hash);
  }
  return grams;
}
