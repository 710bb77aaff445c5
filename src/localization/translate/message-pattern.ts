// The pattern for the translation of one message, with the arguments that the query gives it.
import { attempt } from '../../messages/base/errors';
import { ANY_MARKS } from '../../messages/match/invisible-marks';
import type { Hole } from '../../messages/match/template';
import type { TextQuery } from '../../playwright/text-query';
import type { Span } from './align';
import type { Atoms } from './atoms';
import { capitalized, hasLetter, isInsideWord, lowerCase } from './characters';
import { countPattern, hasUnknownWriting, isCounted, type Argument, type Demand } from './counts';
import { demandOf } from './demand';
import type { Dictionary } from './dictionary';
import { notAt, placesInLonger, type Exclusion } from './exclusions';
import type { Match } from './matches';
import type { Pair } from './pairs';
import { lookAround, fixed, sequence, wildcard, type Pattern } from './pattern';
import { ANY_ARGUMENT, finish, textSource, withSoftHyphens } from './text-source';
import { HOLE, holeOf, type Variant } from './variants';

/** One alternative of a query, with the originals that account for some of it. */
export interface Alternative {
  query: TextQuery;
  atoms: Atoms;
  /** Of the RegExp that is being made. */
  flags: string;
  dictionary: Dictionary;
  matches: Match[];
  /** The messages that the query accepts whatever their arguments are. */
  accepted: Set<Pair>;
}

/** A translation in one casing, and what stands for each of its arguments. Where nothing does, any text may. */
export interface Filled {
  translation: Variant;
  text: string;
  args: (FilledArgument | undefined)[];
}

interface FilledArgument {
  pattern: Pattern;
  demand?: Demand;
  isCount: boolean;
  isDate?: boolean;
}

/** The translations that go with a match. `textArgument` gives the pattern for a stretch of the query. */
export function fillIn(match: Match, alternative: Alternative, textArgument: (span: Span) => Pattern): Filled[] {
  const { variant: original, pair, holes, casings } = match;
  const { query, atoms, flags, dictionary, accepted } = alternative;
  const locales: Argument['locales'] = [dictionary.original.locale, dictionary.translated.locale];
  const demanded = new Map<string, [Span, Demand]>();
  for (const [index, span] of holes.entries()) {
    const demand = demandOf(atoms, span, flags);
    if (demand) demanded.set(original.holes[index]!.name, [span, demand]);
  }
  const isAnyVariant = !demanded.size && accepted.has(pair);
  return pair.translations.flatMap((translation) => {
    const filled = new Map<string, FilledArgument>();
    const forks = [...original.choices, ...translation.choices].map(({ fork }) => fork.name);
    for (const name of isAnyVariant ? [] : new Set([...demanded.keys(), ...forks])) {
      const [span, demand] = demanded.get(name) ?? [];
      const argument = { name, original, translation, locales, demand };
      // A test of absence takes any value that it cannot rule out, and also looks for a word such as "NaN" as a count.
      if (query.negated && hasUnknownWriting(argument) && !datePattern(argument)) continue;
      const isWord = query.negated && /^\p{L}+$/u.test(demand?.literal ?? '');
      const count = isCounted(argument) && !isWord ? countPattern(argument) : 'text';
      if (count === 'impossible') return [];
      if (count !== 'text') filled.set(name, { pattern: count, demand, isCount: true });
      else if (span) {
        const date = datePattern(argument);
        filled.set(name, { pattern: date ?? textArgument(span), demand, isCount: false, isDate: !!date });
      }
    }
    const args = translation.holes.map(({ name }) => filled.get(name));
    // Such a translation, as of "{time} ago" by "{time}", would accept every text.
    if (translation.holes.length && !hasLetter(translation.text) && !args.some((one) => one?.demand)) return [];
    return [...new Set(casings.map((casing) => casing(translation.text)))].map((text) => ({ translation, text, args }));
  });
}

function datePattern({ name, original, translation, demand }: Argument): Pattern | undefined {
  const [from, to] = [holeOf(original, name), holeOf(translation, name)];
  const literal = demand?.literal;
  if (from?.kind !== 'date' || !to || !literal) return undefined;
  const dates = [`${literal} 12:00 UTC`, literal, `${literal} UTC`].map((text) => new Date(text));
  const date = dates.find((one) => attempt(() => from.write(one).replace(/\s/g, ' ')) === literal);
  const text = date && to.write(date).replace(/\s/g, ' ');
  return text ? fixed(textSource(text, true), text) : undefined;
}

/** For people. An argument is shown as the query has it. */
export function describeFilled({ text, args }: Filled): string {
  const describe = (one: FilledArgument | undefined): string => {
    const isOneValue = one?.isCount && (!one.demand || one.demand.literal !== undefined);
    const [written] = isOneValue ? one.pattern.texts() : [];
    return written ?? (one?.isDate ? one.pattern.texts()[0] : one?.demand?.literal) ?? '…';
  };
  return text
    .split(HOLE)
    .map((piece, at) => (at ? describe(args[at - 1]) : '') + piece)
    .join('');
}

export function messagePattern(filled: Filled, match: Match, alternative: Alternative): Pattern {
  const { translation, text, args } = filled;
  const [opensLeft, opensRight] = [match.from, match.to].map((state) => alternative.atoms[state]!.kind === 'open');
  const pieces = text.split(HOLE);
  const marks = lookAround(ANY_MARKS);
  const fixedText = (piece: string): Pattern => {
    const source = textSource(piece, translation.hasMarks);
    return fixed(match.isInside ? withSoftHyphens(source) : source, piece);
  };
  const argumentAt = (at: number): Pattern => {
    const isAtOpenEdge =
      (opensLeft && at === 0 && !pieces[0]) || (opensRight && at === args.length - 1 && !pieces.at(-1));
    const own = args[at]?.pattern;
    return own ? sequence([marks, own, marks]) : anyArgument(translation.holes[at]!, isAtOpenEdge === true);
  };
  const parts = pieces.flatMap((piece, at) => (at ? [argumentAt(at - 1), fixedText(piece)] : fixedText(piece)));
  const isClosed = [match.from - 1, match.to].every((state) =>
    /character|anchor/.test(alternative.atoms[state]?.kind ?? ''),
  );
  const isSpelledOut = isClosed && args.every((one) => one?.demand?.literal);
  // The other messages are known only as they are stored, so a text in capitals is in none of them.
  if (!isSpelledOut && capitalized(text) === capitalized(translation.text)) {
    const lengths = pieces.map((piece) => piece.trim().length);
    const at = lengths.indexOf(Math.max(...lengths));
    const [, space = '', rest = ''] = /^( ?)(.*)/s.exec(pieces[at]!)!;
    const guard = notInOtherMessages(rest.trim(), filled, sequence(parts), alternative);
    parts[at * 2] = sequence([fixedText(space), guard, fixedText(rest)]);
  }
  return sequence([
    opensLeft ? lookAround(startCheck(filled, alternative)) : marks,
    ...parts,
    opensRight ? lookAround(endCheck(filled, alternative)) : marks,
  ]);
}

function anyArgument(hole: Hole, isAtOpenEdge: boolean): Pattern {
  if (!isAtOpenEdge) return wildcard(ANY_ARGUMENT);
  return wildcard(hole.kind === 'number' ? '[^\\sa-z]' : '\\S');
}

function notInOtherMessages(
  piece: string,
  { translation, args }: Filled,
  whole: Pattern,
  alternative: Alternative,
): Pattern {
  const { dictionary, accepted, flags } = alternative;
  let places = piece ? placesInLonger(piece, translation, dictionary).filter(({ pair }) => !accepted.has(pair)) : [];
  const pieces = lowerCase(translation.text).split(HOLE);
  const mayBeSame = ({ variant: { text, holes } }: Exclusion): boolean =>
    !holes.length && lowerCase(text).startsWith(pieces[0]!) && lowerCase(text).endsWith(pieces.at(-1)!);
  if (args.length && args.every((one) => one?.demand) && places.some(mayBeSame)) {
    // Where the arguments make this text the very same as another message, no rule can tell them apart.
    const itself = new RegExp(`^${finish(whole.source)}$`, flags);
    places = places.filter((place) => !mayBeSame(place) || !itself.test(place.variant.text));
  }
  return notAt(places, dictionary);
}

/**
 * An element's contents have nothing between two cells, so a small letter after "Ja" may be the next cell or the rest
 * of "Jane". Such a doubt counts against the test: the text is found only if the test wants it to be absent.
 */
function mayTouchNeighbours({ target, negated }: TextQuery): boolean {
  return negated && target === 'contents';
}

/** What may stand right before and after an argument. A dot may not, since "ann" is not the name in "jo.ann". */
const BEFORE_ARGUMENT = '(?<![^\\s"„“‘«‹›(:：「（])';
const AFTER_ARGUMENT = '(?![^\\s"“”’»›),;:!?.…」）。、])(?![.,:]\\S)';

function startCheck({ text, args }: Filled, { query, dictionary: { letters } }: Alternative): string {
  // A translation such as "-" or "{name}" would be found in any text, so it must be the whole of one.
  if (!hasLetter(text) && !args[0]?.isCount) return query.negated ? '(?<!\\S)' : '(?<!\\S\\s*)';
  if (text.startsWith(HOLE)) {
    // "Ann löschen" is not in "Mary Ann löschen", since "Delete Ann" is not in "Delete Mary Ann".
    const [first] = args;
    if (!first?.demand || first.demand.opensLeft || first.isCount || mayTouchNeighbours(query)) return '';
    if (query.negated && query.target === 'element') return `(?<![${letters.all}][.@_-]?)`;
    return `${BEFORE_ARGUMENT}(?<![${letters.all}] )`;
  }
  const isSmallWord = !text.includes(' ') && isInsideWord('a', text[0]) && !/^\p{Lu}/u.test(text);
  return isSmallWord && !mayTouchNeighbours(query) ? `(?<![${letters.all}])` : '';
}

function endCheck({ text, args }: Filled, { query, dictionary: { letters } }: Alternative): string {
  if (!hasLetter(text) && !args.at(-1)?.isCount) return query.negated ? '(?!\\S)' : '(?!\\s*\\S)';
  if (mayTouchNeighbours(query)) return '';
  if (text.endsWith(HOLE)) {
    const last = args.at(-1);
    if (!last?.demand || last.demand.opensRight || last.isCount) return '';
    if (query.negated && query.target === 'element') return `(?![.@_-]?[${letters.all}])`;
    return `${AFTER_ARGUMENT}(?! [${letters.all}])`;
  }
  return !text.includes(' ') && isInsideWord(text.at(-1), 'a') ? `(?![${letters.lowerCase}])` : '';
}

/**
 * The rest of an argument that a query begins or ends in. In an element's text, what follows the word may be another
 * element, and that doubt too counts against the test.
 */
export function restOfArgument({ target, negated }: TextQuery): Pattern {
  return wildcard(negated || target === 'name' || target === 'attribute' ? '[^\\n]{0,100}?' : '\\S{0,100}?');
}
