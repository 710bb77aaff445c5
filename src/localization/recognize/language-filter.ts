import { obtain } from '../../model/collections';
import { letters } from './form';
import { hashesOf, scan } from './scan';
import type { FileOfBundle } from './bundle-files';

/** The stretches of a text that may be a message's: all of one, or what comes before or after an argument. */
function messagePartsIn(text: string): string[] {
  return text.split(/[^\p{L}\p{M} ]+/u).flatMap((stretch) => {
    const words = stretch.trim().split(' ', 60);
    return words.flatMap((_, at) => [words.slice(at).join(' '), words.slice(0, at).join(' ')]).filter(Boolean);
  });
}

/** Tells which languages may have some texts, without parsing their files, which takes far longer. */
export class LanguageFilter {
  private readonly scans = new Map<string, Int32Array>();
  /** Keys and comments are in every file, and say nothing of its language. */
  private readonly common: Set<number>;
  private readonly known = new Map<string, string[]>();

  constructor(languages: Map<string, FileOfBundle[]>, fallbacks: FileOfBundle[]) {
    for (const [language, files] of languages) this.scans.set(language, scan(files));
    this.common = new Set(scan(fallbacks));
  }

  /** For each text, the languages whose files have at least half of it. */
  languagesOf(texts: string[]): string[][] {
    if (this.known.size > 100_000) this.known.clear();
    const fresh = [...new Set(texts)].filter((text) => !this.known.has(text));
    const wanted = new Map<number, [text: string, letters: number][]>();
    const likely = new Uint8Array(0x10000);
    for (const text of fresh) {
      this.known.set(text, []);
      for (const part of new Set(messagePartsIn(text))) {
        const [hash] = hashesOf(part);
        if (hash === undefined || this.common.has(hash)) continue;
        obtain(wanted, hash, () => []).push([text, letters(part)]);
        likely[hash & 0xffff] = 1;
      }
    }
    for (const [language, hashes] of wanted.size ? this.scans : []) {
      const hits = hashes.filter((hash) => likely[hash & 0xffff]);
      const found = new Map<string, number>();
      for (const hash of hits)
        for (const [text, size] of wanted.get(hash) ?? []) found.set(text, size + (found.get(text) ?? 0));
      for (const [text, size] of found)
        if (2 * size >= letters(text) || size >= 20) this.known.get(text)!.push(language);
    }
    return texts.map((text) => this.known.get(text)!);
  }
}
