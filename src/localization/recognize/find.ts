import { obtain } from '../../model/collections';
import { fold } from '../../messages/match/comparison';
import { letters, wordsOf } from './form';
import { isForeignPhrase, type Judge, type Verdict } from './judge';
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
}

/** Where a text is: the number of its element in the reading. */
export interface Spot {
  element: number;
  attribute?: string;
}

/** A text of a page, and what it is. It has neither a fault nor an entry if the bundles say nothing about it. */
export interface Sighting extends Verdict, Spot {
  text: string;
  /** The text that it is a part of. */
  whole?: string;
  /** The texts inside it that are not to be judged. */
  exempt?: string[];
}

type Segment = Omit<Sighting, keyof Spot>;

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

/** What applications put between messages, as in "Home › Users", "All / None" and "Size (at most: 5 MB)". */
const SEPARATOR = / [»›>|/·•–—-] |(?<= \p{L}+)\/|[:：] | ?[()[\]（）] ?|(?<=[.!?]) |(?<=。)/gu;
const MAX_SEGMENTS = 12;

/** A comma, or a figure such as a date. Any prose has these, so they only end a phrase that opens the text. */
const TAIL = /, |[，、]| (?=\p{Nd})/gu;
const MAX_TAILS = 3;

/** Walks a page. The pieces of a sentence are judged together, and only the others alone. */
export class Finder {
  private readonly texts = new Map<Piece, string>();
  private readonly sightings = new Map<Piece, Sighting[]>();

  constructor(private readonly judge: Pick<Judge, 'verdictOn'>) {}

  sightingsIn(piece: Piece): Sighting[] {
    const { element, attribute, exempt } = piece;
    if (!piece.pieces) {
      const segments = exempt ? [] : this.takeApart(this.textOf([piece]));
      return segments.flatMap((one) => this.cutTail(one)).map((one) => ({ ...one, element, attribute }));
    }
    // One text may end a sentence and begin the next: "… <a>3 days</a> ago. Updated <a>1 day</a> ago."
    const pieces = piece.pieces.flatMap((inner) =>
      inner.bare ? inner.text!.split(/(?<=[.!?]\s|。)(?=\s*\S)/).map((text) => ({ ...inner, text })) : inner,
    );
    const asWritten = this.sightingsAmong(piece.pieces, element);
    if (pieces.length === piece.pieces.length) return asWritten;
    const cut = this.sightingsAmong(pieces, element);
    const worded = (sightings: Sighting[]): number => sightings.filter(({ text }) => letters(text)).length;
    return (unexplained(cut) - unexplained(asWritten) || worded(cut) - worded(asWritten)) <= 0 ? cut : asWritten;
  }

  private sightingsAmong(pieces: Piece[], element: number): Sighting[] {
    const sentences = this.sentencesAmong(pieces);
    return pieces.flatMap((inner, at) => {
      const sentence = sentences.get(at);
      if (!sentence) return obtain(this.sightings, inner, () => this.sightingsIn(inner));
      return sentence.start === at
        ? { ...sentence.verdict, text: sentence.text, element, exempt: this.exemptIn(pieces.slice(at, sentence.end)) }
        : [];
    });
  }

  private exemptIn(pieces: Piece[]): string[] {
    return pieces.flatMap((piece) =>
      piece.pieces ? this.exemptIn(piece.pieces) : piece.exempt ? this.textOf([piece]) : [],
    );
  }

  /** A text as one message, else as the longest messages between its separators. */
  private takeApart(text: string): Segment[] {
    const whole = this.judge.verdictOn(text);
    const cuts = whole ? [] : [...text.matchAll(SEPARATOR)];
    if (!cuts.length || cuts.length >= MAX_SEGMENTS) return [{ ...whole, text }];
    const starts = [0, ...cuts.map((cut) => cut.index + cut[0].length)];
    const ends = [...cuts.map(({ index }) => index), text.length];
    const segments: Segment[] = [];
    for (let first = 0; first < starts.length; first++) {
      if (starts[first] === ends[first]) continue;
      // A message may end with the mark that separates it, as "Name:" and "Size (MB)" do.
      const spans = (last: number): string[] =>
        [ends[last], starts[last + 1]].map((end) => text.slice(starts[first], end ?? ends[last]).trim());
      const known = (last: number): string | undefined => spans(last).find((span) => this.judge.verdictOn(span));
      const last = Math.max(
        first,
        ends.findLastIndex((_, at) => at >= first && known(at)),
      );
      const segment = known(last) ?? spans(last)[0]!;
      if (letters(segment)) segments.push({ ...this.judge.verdictOn(segment), text: segment });
      first = last;
    }
    // Amid unknown text, one word can be anybody's: "Home - my new flat".
    const isAmidUnknown = segments.some(({ entry, text }) => !entry && letters(text) > 2);
    const sure = segments.filter(
      ({ fault, isFallback, text }) => !fault || isFallback || !isAmidUnknown || wordsOf(text).length > 1,
    );
    return sure.some(({ entry }) => entry) ? sure.map((one) => ({ ...one, whole: text })) : [{ text }];
  }

  /** An unknown text as a foreign phrase and what follows it: "Your cart is empty, Ada". */
  private cutTail(segment: Segment): Segment[] {
    const { entry, text, whole = text } = segment;
    if (entry || text.length > MAX_LENGTH) return [segment];
    for (const { index, 0: mark } of [...text.matchAll(TAIL)].slice(0, MAX_TAILS).reverse()) {
      const head = text.slice(0, index);
      const verdict = wordsOf(head).length > 2 ? this.judge.verdictOn(head) : undefined;
      if (!isForeignPhrase(head, verdict)) continue;
      const tail = text.slice(index + mark.length);
      return [
        { ...verdict, text: head, whole },
        { ...this.judge.verdictOn(tail), text: tail, whole },
      ];
    }
    return [segment];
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

function unexplained(sightings: Sighting[]): number {
  return sightings.reduce((sum, { entry, text }) => sum + (entry ? 0 : letters(text)), 0);
}

function hasEmptyArgument({ match }: Verdict): boolean {
  return match?.args.includes('') ?? false;
}
