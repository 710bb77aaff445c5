// Puts the pattern of a query together. Each stretch of it is either as the test wrote it, or the translation of a
// message whose original that stretch accepts.
import { groupBy, obtain } from '../../model/collections';
import { firstState, isWhole, lastState, type Span } from './align';
import { mayHave, placesAsWritten } from './as-written';
import { numberAlone } from './counts';
import type { PairedVariant } from './dictionary';
import { notAt } from './exclusions';
import type { Match } from './matches';
import { fillIn, messagePattern, restOfArgument, type Filled, type Alternative } from './message-pattern';
import { anyOf, lookAround, fixed, PatternTooLong, sequence, wildcard, type Pattern } from './pattern';
import { finish, textSource } from './text-source';

/** A message can be the argument of another, as in "Added by Ann 3 days ago", but seldom deeper than this. */
const MAX_DEPTH = 2;
/** A query such as /a/ tells nearly every message from its translation, and would need a pattern of the whole bundle. */
const MOST_MESSAGES = 1500;

export interface QueryPattern {
  /** Missing if the query accepts the right texts as it is written. */
  pattern?: Pattern;
  /** The translations that it accepts as they are written, and must not. */
  excluded: PairedVariant[];
}

/** With `keepsOthers`, the text as it is written is accepted even in another message. Throws `PatternTooLong`. */
export function queryPattern(alternative: Alternative, keepsOthers: boolean): QueryPattern {
  const { atoms, flags, dictionary, matches: found } = alternative;
  const written = atoms.map(({ source }) => source);
  const excluded = keepsOthers ? [] : placesAsWritten(alternative);
  if (new Set(excluded.map(({ pair }) => pair)).size > MOST_MESSAGES) throw new PatternTooLong();
  const guard = notAt(excluded, dictionary).source;
  let asWritten: RegExp | undefined;
  const accepts = (text: string): boolean =>
    mayHave(atoms, text) && (asWritten ??= new RegExp(finish(guard + written.join('')), flags)).test(text);
  const matches = found.filter((match) => !isCovered(match, alternative, accepts));
  if (matches.length > MOST_MESSAGES) throw new PatternTooLong();
  // A page that still shows an original is accepted, even if that has another message's translation in it.
  const originals = found
    .filter((match) => excluded.length > 0 && isWhole(atoms, match) && !match.holes.length)
    .map(({ variant }) => variant.text)
    .filter((text) => !accepts(text) && !dictionary.withTranslation(text).length)
    .map((text) => sequence([lookAround(written[0]!), fixed(textSource(text), text), lookAround(written.at(-1)!)]));
  const { text } = alternative.query;
  const number =
    typeof text === 'string' && numberAlone(text.trim(), [dictionary.original.locale, dictionary.translated.locale]);
  if (number) originals.push(sequence([lookAround(written[0]!), number, lookAround(written.at(-1)!)]));
  if (!matches.length && !excluded.length && !number && !atoms.some(({ isWidened }) => isWidened)) return { excluded };
  for (let depth = MAX_DEPTH; ; depth--) {
    try {
      return { pattern: anyOf([compose(alternative, matches, guard, depth), ...originals]), excluded };
    } catch (error) {
      if (!(error instanceof PatternTooLong) || depth < 0) throw error;
    }
  }
}

/** Whether the query as it is written accepts the translations of a match too. So `/./` needs no pattern. */
function isCovered(match: Match, { atoms, accepted }: Alternative, accepts: (text: string) => boolean): boolean {
  const { translations, originals } = match.pair;
  if (translations.length === 1 && originals.length === 1 && translations[0]!.text === originals[0]!.text) {
    if (!isWhole(atoms, match)) return true;
  }
  return accepted.has(match.pair) && translations.every(({ text }) => accepts(text));
}

/** `maxDepth` is how deep messages with arguments are looked for in arguments. At -1, only whole matches count. */
function compose(alternative: Alternative, all: Match[], guard: string, maxDepth: number): Pattern {
  const { atoms, query } = alternative;
  const [first, last] = [firstState(atoms), lastState(atoms)];
  const matches = maxDepth < 0 ? all.filter((match) => isWhole(atoms, match)) : all;
  const stretches = new Map<string, Pattern>();
  const messages = Array.from({ length: MAX_DEPTH + 2 }, () => new Map<Match, Filled[]>());

  /** Beside the query any text may stand, but within an argument only the rest of that argument. */
  const atomAt = (state: number, depth: number): Pattern => {
    const { kind, source, character } = atoms[state]!;
    if (kind === 'open') return depth ? restOfArgument(query) : lookAround('');
    return character === undefined ? wildcard(source) : fixed(source, character);
  };
  const turnsOf = (state: number, depth: number): Pattern =>
    atoms[state]!.repeats ? atomAt(state, depth) : lookAround('');

  const asWritten = (from: number, to: number, depth: number): Pattern => {
    const own = Array.from({ length: to - from }, (_, offset) => atomAt(from + offset, depth));
    // An anchor's white space may stand between the start of the match and that of the text.
    const isStart = from <= 1 && to > 1 && !depth;
    return sequence(isStart ? own.toSpliced(1 - from, 0, lookAround(guard)) : own);
  };

  const translated = (group: Match[], depth: number): Pattern => {
    const argument = ({ from, to }: Span): Pattern => sequence([stretch(from, to, depth + 1), turnsOf(to, depth + 1)]);
    const patterns = group.flatMap((match) =>
      obtain(messages[depth]!, match, () => fillIn(match, alternative, argument)).map((one) =>
        messagePattern(one, match, alternative),
      ),
    );
    return sequence([turnsOf(group[0]!.from, depth), anyOf(patterns)]);
  };
  const groups = [...groupBy(matches, ({ from, to }) => `${from} ${to}`).values()];
  const translatedGroups = new Map<string, Pattern>();

  /** Cuts the stretch where the fewest messages cross, since each of those repeats what is before and after it. */
  const stretch = (from: number, to: number, depth: number): Pattern =>
    obtain(stretches, `${from} ${to} ${depth}`, () => {
      const isAllowed = (match: Match): boolean =>
        !match.holes.length || depth < maxDepth || (!depth && isWhole(atoms, match));
      const inside = groups
        .filter(([match]) => match!.from >= from && match!.to <= to)
        .map((group) => group.filter(isAllowed))
        .filter(({ length }) => length);
      if (!inside.length) return asWritten(from, to, depth);
      const crossing = (cut: number): Match[][] => inside.filter(([match]) => match!.from < cut && cut < match!.to);
      const cuts = inside.flatMap(([match]) => [match!.from, match!.to]).filter((cut) => from < cut && cut < to);
      const [cut] = [...new Set(cuts)].sort((a, b) => crossing(a).length - crossing(b).length);
      const around = (group: Match[]): Pattern => {
        const { from: start, to: end } = group[0]!;
        const own = obtain(translatedGroups, `${start} ${end} ${depth}`, () => translated(group, depth));
        return sequence([stretch(from, start, depth), own, stretch(end, to, depth)]);
      };
      if (cut === undefined) return anyOf([asWritten(from, to, depth), ...inside.map(around)]);
      return anyOf([sequence([stretch(from, cut, depth), stretch(cut, to, depth)]), ...crossing(cut).map(around)]);
    });

  return sequence([lookAround(atoms[0]!.source), stretch(first, last, 0), lookAround(atoms[last]!.source)]);
}
