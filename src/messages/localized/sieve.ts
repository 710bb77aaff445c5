import { obtain } from '../../model/collections';
import { attempt } from '../base/errors';
import { readText } from '../files/bundle-file';
import { letters } from './form';
import type { Source } from './sources';

const [BREAK, SPACE] = [1, 2];

/** For each character that has been met: its lower case if it is a letter, else `SPACE` or `BREAK`. */
const kinds = new Uint16Array(0x10000);

function kindOf(code: number): number {
  const char = String.fromCharCode(code);
  if (/[\p{L}\p{M}]/u.test(char)) return char.toLowerCase().charCodeAt(0);
  return /[\p{Zs}\p{Default_Ignorable_Code_Point}]/u.test(char) ? SPACE : BREAK;
}

/** A hash of each stretch of letters and spaces. */
function hashesOf(text: string): number[] {
  const hashes: number[] = [];
  for (let at = 0, hash = 0; at <= text.length; at++) {
    const code = at < text.length ? text.charCodeAt(at) : 0;
    const kind = (kinds[code] ||= kindOf(code));
    if (kind > SPACE) hash = Math.imul(hash ^ kind, 0x1000193);
    else if (kind === BREAK && hash) {
      hashes.push(hash >> 1);
      hash = 0;
    }
  }
  return hashes;
}

/** Whatever its format, a file has the stretches of its messages, once its escapes and wrapped strings are undone. */
function scan([{ source }, file]: Source): Int32Array {
  const text = (attempt(() => readText(file, source.encoding).text) ?? '').replace(
    /\\u([\da-fA-F]{4})|\\n|"\r?\n"(?![^\n]*": )/g,
    (found, code?: string) => (code ? String.fromCharCode(parseInt(code, 16)) : found === '\\n' ? '|' : ''),
  );
  return Int32Array.from(hashesOf(text));
}

/** The stretches of a text that may be a message's: all of one, or what comes before or after an argument. */
function cluesIn(text: string): string[] {
  return text.split(/[^\p{L}\p{M} ]+/u).flatMap((stretch) => {
    const words = stretch.trim().split(' ', 60);
    return words.flatMap((_, at) => [words.slice(at).join(' '), words.slice(0, at).join(' ')]).filter(Boolean);
  });
}

/**
 * Tells which languages may have some texts, without parsing their files, which takes some thirty times as long.
 * It keeps nothing on disk, and so cannot be out of date.
 */
export class Sieve {
  private readonly scans = new Map<string, Int32Array[]>();
  /** Keys and comments are in every file, and say nothing of its language. */
  private readonly common: Set<number>;
  private readonly known = new Map<string, string[]>();

  constructor(languages: Map<string, Source[]>, near: Source[]) {
    for (const [language, sources] of languages) this.scans.set(language, sources.map(scan));
    this.common = new Set(near.flatMap((source) => [...scan(source)]));
  }

  /** For each text, the languages whose files have at least half of it. */
  languagesOf(texts: string[]): string[][] {
    if (this.known.size > 100_000) this.known.clear();
    const fresh = [...new Set(texts)].filter((text) => !this.known.has(text));
    const wanted = new Map<number, [text: string, letters: number][]>();
    const likely = new Uint8Array(0x10000);
    for (const text of fresh) {
      this.known.set(text, []);
      for (const clue of new Set(cluesIn(text))) {
        const [hash] = hashesOf(clue);
        if (hash === undefined || this.common.has(hash)) continue;
        obtain(wanted, hash, () => []).push([text, letters(clue)]);
        likely[hash & 0xffff] = 1;
      }
    }
    for (const [language, scans] of wanted.size ? this.scans : []) {
      const hits = new Set<number>();
      for (const hashes of scans) for (const hash of hashes) if (likely[hash & 0xffff]) hits.add(hash);
      const found = new Map<string, number>();
      for (const hash of hits)
        for (const [text, size] of wanted.get(hash) ?? []) found.set(text, size + (found.get(text) ?? 0));
      for (const [text, size] of found)
        if (2 * size >= letters(text) || size >= 20) this.known.get(text)!.push(language);
    }
    return texts.map((text) => this.known.get(text)!);
  }
}
