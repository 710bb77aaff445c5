import { obtain } from '../../model/collections';
import { fold } from '../../messages/match/comparison';
import type { Piece, Spot } from '../page/texts';
import { letters, wordsOf } from './form';
import { placeholdersIn } from './placeholders';
import { isForeignPhrase, isWrong, type Recognition, type Recognizer } from './recognizer';

/** A text of a page, and the message that it is. It has no `entry` if the bundles say nothing about it. */
export interface RecognizedText extends Partial<Recognition>, Spot {
  text: string;
  /** The text before its white space and invisible characters were folded, unless it is a part of a text. */
  raw?: string;
  /** It is the label of a button or a like element, where data is seldom shown. */
  control?: boolean;
  /** The text that it is a part of. */
  whole?: string;
  /** The exempt texts inside it, such as an argument under translate="no". */
  exempt?: string[];
}

type Segment = Omit<RecognizedText, keyof Spot>;

/** Neighbouring pieces, from `start` up to `end`, that are one message together. */
interface Sentence {
  start: number;
  end: number;
  text: string;
  recognition: Recognition;
}

/** A sentence is a whole element, or at most this many neighbouring pieces of one. */
const MAX_PIECES = 7;
const MAX_LENGTH = 5000;

/** What applications put between messages, as in "Home › Users", "All / None" and "Size (at most: 5 MB)". */
const SEPARATOR = / [»›>|/·•–—-] |(?<= \p{L}+)\/|[:：] | ?[()[\]（）] ?|(?<=[.!?]) |(?<=。)/gu;
const MAX_SEGMENTS = 12;

/** A comma, or the space before a number. Prose is full of these, so they separate only a phrase at the start of a text. */
const TAIL = /, |[，、]| (?=\p{Nd})/gu;
const MAX_TAILS = 3;

/** Splits a page into messages. The pieces of a sentence are recognized together, and only the others alone. */
export class Splitter {
  private readonly joined = new Map<Piece, string>();
  private readonly recognized = new Map<Piece, RecognizedText[]>();

  constructor(private readonly recognizer: Pick<Recognizer, 'recognize'>) {}

  textsIn(piece: Piece): RecognizedText[] {
    const { element, attribute, exempt, control } = piece;
    if (!piece.pieces) {
      const segments = exempt ? [] : this.splitAtSeparators(this.textOf([piece]));
      return segments
        .flatMap((one) => this.splitAfterForeignPhrase(one))
        .map((one) => ({ ...one, element, attribute, control, raw: one.whole ? undefined : piece.text }));
    }
    // One text may end a sentence and begin the next: "… <a>3 days</a> ago. Updated <a>1 day</a> ago."
    const pieces = piece.pieces.flatMap((inner) =>
      inner.bare ? inner.text!.split(/(?<=[.!?]\s|。)(?=\s*\S)/).map((text) => ({ ...inner, text })) : inner,
    );
    const asWritten = this.textsAmong(piece.pieces, element);
    if (pieces.length === piece.pieces.length) return asWritten;
    const cut = this.textsAmong(pieces, element);
    const worded = (recognized: RecognizedText[]): number => recognized.filter(({ text }) => letters(text)).length;
    return (unknownLetters(cut) - unknownLetters(asWritten) || worded(cut) - worded(asWritten)) <= 0 ? cut : asWritten;
  }

  private textsAmong(pieces: Piece[], element: number): RecognizedText[] {
    const sentences = this.sentencesAmong(pieces);
    return pieces.flatMap((inner, at) => {
      const sentence = sentences.get(at);
      if (!sentence) return obtain(this.recognized, inner, () => this.textsIn(inner));
      return sentence.start === at
        ? {
            ...sentence.recognition,
            text: sentence.text,
            element,
            exempt: this.exemptIn(pieces.slice(at, sentence.end)),
          }
        : [];
    });
  }

  private exemptIn(pieces: Piece[]): string[] {
    return pieces.flatMap((piece) =>
      piece.pieces ? this.exemptIn(piece.pieces) : piece.exempt ? this.textOf([piece]) : [],
    );
  }

  /** Recognizes a text as one message, or else as the longest messages between its separators. */
  private splitAtSeparators(text: string): Segment[] {
    const whole = this.recognizer.recognize(text);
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
      const known = (last: number): string | undefined => spans(last).find((span) => this.recognizer.recognize(span));
      const last = Math.max(
        first,
        ends.findLastIndex((_, at) => at >= first && known(at)),
      );
      const segment = known(last) ?? spans(last)[0]!;
      if (letters(segment)) segments.push({ ...this.recognizer.recognize(segment), text: segment });
      first = last;
    }
    // Beside unknown text, a single foreign word may be a user's own: "Home - my new flat".
    const hasUnknownText = segments.some(({ entry, text }) => !entry && letters(text) > 2);
    const kept = segments.filter(
      (segment) => !isWrong(segment) || segment.isFallback || !hasUnknownText || wordsOf(segment.text).length > 1,
    );
    return kept.some(({ entry }) => entry) ? kept.map((one) => ({ ...one, whole: text })) : [{ text }];
  }

  /** Splits an unknown text into a foreign phrase and what follows it: "Your cart is empty, Ada". */
  private splitAfterForeignPhrase(segment: Segment): Segment[] {
    const { entry, text, whole = text } = segment;
    if (entry || text.length > MAX_LENGTH) return [segment];
    for (const { index, 0: mark } of [...text.matchAll(TAIL)].slice(0, MAX_TAILS).reverse()) {
      const head = text.slice(0, index);
      const recognition = wordsOf(head).length > 2 ? this.recognizer.recognize(head) : undefined;
      if (!isForeignPhrase(head, recognition)) continue;
      const tail = text.slice(index + mark.length);
      return [
        { ...recognition, text: head, whole },
        { ...this.recognizer.recognize(tail), text: tail, whole },
      ];
    }
    return [segment];
  }

  /** The sentence that each piece is in. Where two overlap, the one with more fixed letters wins, and then the shorter. */
  private sentencesAmong(pieces: Piece[]): Map<number, Sentence> {
    const spans = [[0, pieces.length]];
    for (let start = 0; start < pieces.length; start++) {
      for (let end = start + 2; end <= Math.min(start + MAX_PIECES, pieces.length); end++) {
        if (end - start < pieces.length && pieces.slice(start, end).some(({ bare }) => bare)) spans.push([start, end]);
      }
    }
    const fixedLetters = ({ recognition, text }: Sentence): number => recognition.match?.fixedLetters ?? letters(text);
    // A sentence with an empty argument may lack the next piece. So it comes last, and a longer one is preferred.
    const excess = ({ recognition, start, end }: Sentence): number =>
      hasEmptyArgument(recognition) ? 2 * pieces.length - (end - start) : end - start;
    const found = spans
      .flatMap(([start = 0, end = 0]) => this.sentenceOf(pieces, start, end) ?? [])
      .sort((a, b) => fixedLetters(b) - fixedLetters(a) || excess(a) - excess(b));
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
    const recognition = text.length > MAX_LENGTH ? undefined : this.recognizer.recognize(text);
    return recognition && this.areOneMessage(pieces, recognition) ? { start, end, text, recognition } : undefined;
  }

  /** An argument fits any text, so neighbours can match by chance: "Hello Ada" and "Sign out" are not "Hello {name}". */
  private areOneMessage(pieces: Piece[], { shownAs, match }: Recognition): boolean {
    const isRight = shownAs === 'translation';
    const hasOwnText = pieces.some(({ bare }) => bare);
    if (!match?.tags.length && pieces.some((piece) => piece.block && (!hasOwnText || piece.pieces))) return false;
    if (isRight && !match?.args.length) return true;
    const alone = pieces.map((piece) => {
      const text = this.textOf([piece]);
      const recognition = text.length > MAX_LENGTH ? undefined : this.recognizer.recognize(text);
      return {
        exempt: piece.exempt,
        text,
        recognition: recognition && !hasEmptyArgument(recognition) ? recognition : undefined,
      };
    });
    if (
      alone.some(
        ({ recognition }) => recognition?.match?.args.length && recognition.match.fixedLetters === match?.fixedLetters,
      )
    )
      return false;
    if (isRight && hasOwnText) return true;
    const counted = alone.filter(({ exempt }) => !exempt);
    if (shownAs === 'unfilled') return counted.some(({ text }) => placeholdersIn(text).length);
    // The pieces are one message only if one of them is neither an argument nor a right text by itself.
    return counted.some(
      ({ text, recognition }) =>
        letters(text) && !match?.args.some((arg) => arg.includes(text)) && (!recognition || isWrong(recognition)),
    );
  }

  private textOf(pieces: Piece[]): string {
    const raw = this.join(pieces);
    return raw.length > MAX_LENGTH * 4 ? raw.trim() : fold(raw, 'visible');
  }

  private join(pieces: Piece[]): string {
    const texts = pieces.map((piece) => {
      if (piece.pieces && !this.joined.has(piece)) this.joined.set(piece, this.join(piece.pieces));
      const text = piece.text ?? this.joined.get(piece)!;
      return piece.block ? ` ${text} ` : text;
    });
    return texts.join('');
  }
}

function unknownLetters(recognized: RecognizedText[]): number {
  return recognized.reduce((sum, { entry, text }) => sum + (entry ? 0 : letters(text)), 0);
}

function hasEmptyArgument({ match }: Recognition): boolean {
  return match?.args.includes('') ?? false;
}
