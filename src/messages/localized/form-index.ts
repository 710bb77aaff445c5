import { obtain } from '../../model/collections';
import { isFork, type Part } from '../match/template';
import type { Form } from './form';

const GRAM = 4;

/** A form, and a piece of text that it cannot be without. */
type Filed = [anchor: string, form: Form];

/** Finds the few forms that may fit a text. Each is filed under four characters of its own, whatever its script. */
export class FormIndex {
  private readonly byGram = new Map<number, Filed[]>();
  private readonly short: Filed[] = [];

  add(form: Form): void {
    for (const anchor of new Set(anchorsOf(form.parts ?? []))) {
      const crowd = (gram: number): number => this.byGram.get(gram)?.length ?? 0;
      const [first, ...others] = gramsOf(anchor);
      if (first === undefined) {
        this.short.push([anchor, form]);
        continue;
      }
      const rarest = others.reduce((best, gram) => (crowd(gram) < crowd(best) ? gram : best), first);
      obtain(this.byGram, rarest, () => []).push([anchor, form]);
    }
  }

  candidates(text: string): Set<Form> {
    const forms = new Set<Form>();
    for (const filed of [this.short, ...gramsOf(text).map((gram) => this.byGram.get(gram))]) {
      for (const [anchor, form] of filed ?? []) if (text.includes(anchor)) forms.add(form);
    }
    return forms;
  }
}

/** Texts of which whatever the template writes has at least one. The shortest is as long as can be. */
function anchorsOf(parts: Part[]): string[] {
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
