import { fold } from '../match/comparison';
import { letters } from './form';
import type { Judge, Verdict } from './judge';
import { placeholdersIn } from './placeholders';

/** A piece of a page: a text, or an element with several pieces. */
export interface Piece {
  /** The number of the element that it is, or is in. */
  element: number;
  text?: string;
  pieces?: Piece[];
  /** Which attribute the text is. */
  attribute?: string;
  /** The text stands in its parent with no element around it. */
  bare?: boolean;
  /** It is or has a block, so it is not simply a word of its parent's sentence. */
  block?: boolean;
  /** It is not judged, but may be a part of a sentence that is. */
  exempt?: boolean;
  /** It is a sample of code, where placeholders and tags are at home. */
  code?: boolean;
}

export interface Finding extends Verdict {
  text: string;
  element: number;
  attribute?: string;
}

/** Neighbouring pieces, from `start` up to `end`, that are one message together. */
interface Sentence {
  start: number;
  end: number;
  text: string;
  verdict: Verdict;
}

/** A sentence is all of its element, or at most so many of its pieces. */
const MAX_PIECES = 7;
const MAX_LENGTH = 5000;

/** Walks a page for faults. The pieces of a sentence are judged together, and only the others alone. */
export class Finder {
  private readonly texts = new Map<Piece, string>();

  constructor(
    private readonly judge: Judge,
    private readonly hardCoded: boolean,
  ) {}

  findingsIn(piece: Piece): Finding[] {
    const { pieces, element, attribute, exempt } = piece;
    if (!pieces) {
      const verdict = exempt ? undefined : this.verdictOnText(piece);
      return verdict?.fault ? [{ ...verdict, text: this.textOf([piece]), element, attribute }] : [];
    }
    const sentences = this.sentencesAmong(pieces);
    return pieces.flatMap((inner, at) => {
      const sentence = sentences.get(at);
      if (!sentence) return this.findingsIn(inner);
      return sentence.start === at && sentence.verdict.fault
        ? { ...sentence.verdict, text: sentence.text, element }
        : [];
    });
  }

  private verdictOnText(piece: Piece): Verdict | undefined {
    const text = this.textOf([piece]);
    const verdict = this.judge.verdictOn(text);
    if (verdict || piece.code) return verdict;
    return { fault: this.judge.faultByLooks(text) ?? (this.hardCoded && letters(text) > 1 ? 'hardCoded' : undefined) };
  }

  /** The sentence that each piece is in. Of two that overlap, the one that explains more wins, then the shorter. */
  private sentencesAmong(pieces: Piece[]): Map<number, Sentence> {
    const spans = [[0, pieces.length]];
    for (let start = 0; start < pieces.length; start++) {
      for (let end = start + 2; end <= Math.min(start + MAX_PIECES, pieces.length); end++) {
        if (end - start < pieces.length && pieces.slice(start, end).some(({ bare }) => bare)) spans.push([start, end]);
      }
    }
    const fixed = ({ verdict, text }: Sentence): number => verdict.match?.fixed ?? letters(text);
    // An empty argument may be the next piece, so such a sentence comes last, and the longer the better.
    const excess = ({ verdict, start, end }: Sentence): number =>
      hasEmptyArgument(verdict) ? 2 * pieces.length - (end - start) : end - start;
    const found = spans
      .flatMap(([start = 0, end = 0]) => this.sentenceOf(pieces, start, end) ?? [])
      .sort((a, b) => fixed(b) - fixed(a) || excess(a) - excess(b));
    const sentences = new Map<number, Sentence>();
    for (const sentence of found) {
      const places = Array.from({ length: sentence.end - sentence.start }, (_, at) => sentence.start + at);
      if (!places.some((at) => sentences.has(at))) for (const at of places) sentences.set(at, sentence);
    }
    return sentences;
  }

  private sentenceOf(all: Piece[], start: number, end: number): Sentence | undefined {
    const pieces = all.slice(start, end);
    const text = this.textOf(pieces);
    const verdict = text.length > MAX_LENGTH ? undefined : this.judge.verdictOn(text);
    return verdict && this.belongTogether(pieces, verdict) ? { start, end, text, verdict } : undefined;
  }

  /** An open argument fits its neighbours too: "Hello Ada" next to "Sign out" is not "Hello {name}". */
  private belongTogether(pieces: Piece[], { fault, match }: Verdict): boolean {
    const isWoven = pieces.some(({ bare }) => bare);
    if (!match?.tags.length && pieces.some((piece) => piece.block && (!isWoven || piece.pieces))) return false;
    if (!fault && !match?.args.length) return true;
    const alone = pieces.map((piece) => {
      const text = this.textOf([piece]);
      const verdict = text.length > MAX_LENGTH ? undefined : this.judge.verdictOn(text);
      return { exempt: piece.exempt, text, verdict: verdict && !hasEmptyArgument(verdict) ? verdict : undefined };
    });
    if (alone.some(({ verdict }) => verdict?.match?.args.length && verdict.match.fixed === match?.fixed)) return false;
    if (!fault && isWoven) return true;
    const judged = alone.filter(({ exempt }) => !exempt);
    if (fault === 'placeholder') return judged.some(({ text }) => placeholdersIn(text).length);
    // Some piece must need the sentence: it is no argument, and is not right as it stands.
    return judged.some(
      ({ text, verdict }) =>
        letters(text) && !match?.args.some((arg) => arg.includes(text)) && (!verdict || verdict.fault),
    );
  }

  private textOf(pieces: Piece[]): string {
    const raw = this.join(pieces);
    return raw.length > MAX_LENGTH * 4 ? raw.trim() : fold(raw, 'visible');
  }

  private join(pieces: Piece[]): string {
    const texts = pieces.map((piece) => {
      if (piece.pieces && !this.texts.has(piece)) this.texts.set(piece, this.join(piece.pieces));
      const text = piece.text ?? this.texts.get(piece)!;
      return piece.block ? ` ${text} ` : text;
    });
    return texts.join('');
  }
}

function hasEmptyArgument({ match }: Verdict): boolean {
  return match?.args.includes('') ?? false;
}
