import { obtain } from '../../model/collections';
import type { TextQuery } from '../../playwright/text-query';
import { align, isFree, isWhole, type Alignment } from './align';
import { ignoresCase, literalsOf, type Atoms } from './atoms';
import { asStored, capitalized, upperCase, type Casing } from './characters';
import { inBundleOrder, type Dictionary, type PairedVariant } from './dictionary';
import type { Pair } from './pairs';

/** An original that accounts for a stretch of a query. */
export interface Match extends PairedVariant, Alignment {
  /** The ways in which the page may show its translation. */
  casings: Casing[];
  /** The states of the query that its fixed text accounts for. */
  fixedStates: number[];
  /** Whether the query has all of its fixed text. */
  isInside: boolean;
}

/** The originals that a query accepts, those that stand within it, and those that it begins or ends in. */
export function matchesOf(atoms: Atoms, query: TextQuery, dictionary: Dictionary): Match[] {
  const literals = literalsOf(atoms);
  const known = new Map<PairedVariant, Match[]>();
  const search = (partly: boolean): Match[] => {
    const near = (literals.length ? literals : ['']).flatMap((one) => dictionary.originalsNear(one, partly));
    // The index knows a message by three letters. For a test of absence, "Status: Do" must find "Done" too.
    const end = partly && query.negated ? /\P{L}(\p{L}\p{L})$/u.exec(literals.at(-1) ?? '')?.[1] : undefined;
    const candidates = [...new Set([...near, ...(end ? dictionary.originalsStartingWith(end) : [])])].sort(
      inBundleOrder,
    );
    return candidates.flatMap((one) => obtain(known, one, () => matchesFor(one, atoms, query, dictionary)));
  };
  const first = search(false);
  const all = first.some((match) => isAllOfQuery(atoms, match)) ? first : search(true);
  const inside = all.filter(({ isInside }) => isInside);
  return all.filter((match) => !inside.some((other) => isByChance(atoms, match, other)));
}

function matchesFor(original: PairedVariant, atoms: Atoms, query: TextQuery, dictionary: Dictionary): Match[] {
  const { text } = original.variant;
  // Applications capitalize a message to make a label of it, and a style sheet can change what `innerText` gives.
  // Code can write it in capitals too, which a test of absence must not overlook.
  const recasings = query.target === 'innerText' || query.negated ? [capitalized, upperCase] : [capitalized];
  const matches = (casing: Casing, casings: Casing[]): Match[] =>
    align(atoms, casing(text), ignoresCase(query)).map((one) => toMatch(atoms, original, one, casings));
  const stored = matches(asStored, [asStored, ...recasings]);
  if (ignoresCase(query)) return stored;
  if (stored.length) return stored.map((one) => ({ ...one, casings: casingsAccepted(atoms, one) }));
  return recasings.flatMap((casing) => {
    const found = casing(text) === text ? [] : matches(casing, [casing]);
    // If a message is stored with that spelling, the query means that message.
    return found.length && casing === capitalized && dictionary.withOriginal(casing(text)).length ? [] : found;
  });
}

function isAllOfQuery(atoms: Atoms, { isInside, fixedStates }: Match): boolean {
  return isInside && fixedStates.length === atoms.length - 2;
}

function toMatch(
  atoms: Atoms,
  { variant, pair }: PairedVariant,
  { from, to, holes }: Alignment,
  casings: Casing[],
): Match {
  const fixedStates: number[] = [];
  for (let state = Math.max(from, 1); state < to; state++) {
    if (!holes.some((hole) => hole.from <= state && state < hole.to)) fixedStates.push(state);
  }
  const isInside = fixedStates.length === variant.text.length - holes.length;
  return { variant, pair, from, to, holes, casings, fixedStates, isInside };
}

/**
 * Whether a message only happens to share some words with one that the query spells out. "Add Device" is not meant as
 * "Add" and the start of "Device Name", nor "The folder is empty" as the start of "The {name} was saved".
 */
function isByChance(atoms: Atoms, match: Match, other: Match): boolean {
  const { fixedStates } = other;
  if (match.fixedStates.length >= fixedStates.length) return false;
  if (!match.fixedStates.every((state) => fixedStates.includes(state))) return false;
  const isPhrase = (one: Match): boolean =>
    one.fixedStates.filter((state) => atoms[state]!.character === ' ').length >= 2;
  if (isWhole(atoms, match)) return (isPhrase(other) || isAllOfQuery(atoms, other)) && !match.isInside;
  // A whole phrase is no chance: an application may join two sentences that are also one message.
  return !match.isInside || (isPhrase(other) && !isPhrase(match));
}

/** For a query that minds case, and that accepts the original as it is stored. */
function casingsAccepted(atoms: Atoms, match: Match): Casing[] {
  if (namesStart(atoms, match)) return [asStored];
  const namesSmallLetter = match.fixedStates.some((state) => /\p{Ll}/u.test(atoms[state]!.character ?? ''));
  return match.casings.filter((casing) => casing !== upperCase || !namesSmallLetter);
}

/** Whether a query that minds case asks for the small first letter of an original, and so not for a capital. */
function namesStart(atoms: Atoms, { from, variant: { text } }: Match): boolean {
  const first = atoms[Math.max(from, 1)]!.character;
  return capitalized(text) !== text && first !== undefined && text.startsWith(literalsOf(atoms.slice(from))[0] ?? '');
}

/** The messages that a query accepts whatever their arguments are. */
export function acceptedPairs(atoms: Atoms, matches: Match[]): Set<Pair> {
  const open = matches.filter((match) => isWhole(atoms, match) && match.holes.every((span) => isFree(atoms, span)));
  const variants = new Set(open.map(({ variant }) => variant));
  return new Set(open.map(({ pair }) => pair).filter(({ originals }) => originals.every((one) => variants.has(one))));
}
