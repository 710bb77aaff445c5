// Which messages to tell the user about, of all that a query accepts.
import { isWhole } from './align';
import { literalsOf } from './atoms';
import { isInsideWord, lowerCase } from './characters';
import type { Match } from './matches';
import { describeFilled, fillIn, type Alternative } from './message-pattern';
import type { Pair } from './pairs';
import { wildcard } from './pattern';

export interface NamedMessage {
  key: string;
  original: string;
  /** With the query's arguments. */
  translation: string;
}

const MOST_NAMED = 4;

export function nameOf({ key, originals }: Pair, translation: string): NamedMessage {
  return { key, original: originals[0]?.text ?? '', translation };
}

export function describeMatches(alternative: Alternative, matches: Match[]): NamedMessage[] {
  return matches.flatMap((match) =>
    fillIn({ ...match, casings: match.casings.slice(0, 1) }, alternative, () => wildcard('')).map((filled) => ({
      key: match.pair.key,
      original: match.variant.text,
      translation: describeFilled(filled),
    })),
  );
}

/** The accepted messages with the least other text. If there is none, the longest ones that stand within the query. */
export function namedMatches({ atoms, matches }: Alternative): Match[] {
  const literals = literalsOf(atoms).map(lowerCase);
  // Test data such as "Ann" does not mean "cannot".
  const beginsWord = ({ variant }: Match): boolean => {
    const text = lowerCase(variant.text);
    return literals.some((one) => text.includes(one) && !isInsideWord(text[text.indexOf(one) - 1], one));
  };
  const whole = matches.filter(
    (match) => isWhole(atoms, match) && (match.isInside || match.holes.length || beginsWord(match)),
  );
  const surplus = ({ variant, fixedStates }: Match): number => variant.text.length - 2 * fixedStates.length;
  const inside = matches.filter(({ isInside, holes }) => isInside && !holes.length);
  const isInLonger = ({ from, to, fixedStates }: Match): boolean =>
    inside.some((other) => other.from <= from && other.to >= to && other.fixedStates.length > fixedStates.length);
  const within = inside.filter((match) => !isInLonger(match)).sort((a, b) => a.from - b.from);
  const [nearest] = whole.sort((a, b) => surplus(a) - surplus(b));
  // "Spent time: 2 h" is "{hours} h" too, but is not meant so.
  const isMeant =
    nearest?.isInside === false ||
    !within.some((one) => one.fixedStates.length > 2 * (nearest?.fixedStates.length ?? 0));
  return literals.length ? (nearest && isMeant ? whole : within).slice(0, MOST_NAMED) : [];
}

export function lookalikesOf(alternatives: Alternative[]): [accepted: NamedMessage, other: NamedMessage][] {
  const accepted = alternatives.flatMap(({ atoms, matches }) => matches.filter((match) => isWhole(atoms, match)));
  const pairs = new Set(accepted.map(({ pair }) => pair));
  return [...pairs].flatMap((pair) =>
    pair.translations.flatMap(({ text }) =>
      alternatives[0]!.dictionary
        .withTranslation(text)
        .filter((other) => !pairs.has(other.pair) && other.pair.originals.length > 0)
        .map((other): [NamedMessage, NamedMessage] => [nameOf(pair, text), nameOf(other.pair, text)]),
    ),
  );
}
