// Finds which stretch of a query an original text accounts for. A query is read as an automaton whose state is the index
// of its next atom.
import { isWordEdge, type Atoms } from './atoms';
import { hasLetter, lowerCase } from './characters';
import { HOLE } from './variants';

/** From one state of a query to another. If the atom at `to` repeats, the stretch may include turns of it. */
export interface Span {
  from: number;
  to: number;
}

/** The stretch of a query that accepts a text, and within it the stretch for each of the text's arguments. */
export interface Alignment extends Span {
  holes: Span[];
}

interface Walk extends Alignment {
  /** Whether the query has asked for any of the fixed text. If not, the query is about the arguments alone. */
  usesText: boolean;
}

const MAX_ARGUMENT_LENGTH = 150;

/** The state at which a message begins that has the query's start. */
export function firstState(atoms: Atoms): number {
  return atoms[0]!.kind === 'open' ? 0 : 1;
}

export function lastState(atoms: Atoms): number {
  return atoms.length - 1;
}

export function isWhole(atoms: Atoms, { from, to }: Span): boolean {
  return from === firstState(atoms) && to === lastState(atoms);
}

/** Whether the query takes any text at all for an argument. */
export function isFree(atoms: Atoms, { from, to }: Span): boolean {
  return from === to && atoms[from]!.kind === 'open';
}

export function align(atoms: Atoms, text: string, ignoreCase: boolean): Alignment[] {
  const compared = ignoreCase ? lowerCase(text) : text;
  const pieces = compared.split(HOLE);
  let walks: Walk[] = [];
  for (let from = firstState(atoms); from < lastState(atoms); from++) {
    // The states after a repeating atom are reached from that atom's.
    if (!atoms[from - 1]?.repeats && isWordEdge(atoms, from))
      walks.push({ from, to: from, holes: [], usesText: false });
  }
  let start = 0;
  for (const [index, piece] of pieces.entries()) {
    const readPiece = pieceReader(atoms, compared, start, start + piece.length, ignoreCase);
    if (index) walks = walks.flatMap((walk) => throughHole(atoms, walk, (state) => readPiece(state).length > 0));
    walks = walks.flatMap((walk) =>
      readPiece(walk.to).map(([to, usesText]) => ({ ...walk, to, usesText: usesText || walk.usesText })),
    );
    start += piece.length + 1;
  }
  return walks.filter(
    (walk) =>
      (walk.usesText || (pieces.length === 1 && isWhole(atoms, walk))) &&
      walk.to > walk.from &&
      isWordEdge(atoms, walk.to) &&
      !walk.holes.some((hole) => cutsWord(atoms, hole.from) || cutsWord(atoms, hole.to)) &&
      !walk.holes.some((hole) => cutsSpaces(atoms, hole.from) || cutsSpaces(atoms, hole.to)) &&
      (pieces[0] !== '' || isLikelyArgument(atoms, walk.holes[0]!, walk.from, -1)) &&
      (pieces.at(-1) !== '' || isLikelyArgument(atoms, walk.holes.at(-1)!, walk.to, 1)),
  );
}

/** The "th" of "month" is not that of "{day}th". */
function cutsWord(atoms: Atoms, state: number): boolean {
  return !isWordEdge(atoms, state) && !/\d/.test(atoms[state - 1]!.character! + atoms[state]!.character!);
}

/** Only the query for an attribute keeps a run of spaces. */
function cutsSpaces(atoms: Atoms, state: number): boolean {
  return atoms[state - 1]?.character === ' ' && atoms[state]!.character === ' ';
}

function throughHole(atoms: Atoms, walk: Walk, leadsOn: (state: number) => boolean): Walk[] {
  const walks: Walk[] = [];
  for (let to = walk.to; to <= lastState(atoms); to++) {
    const isEmpty = to === walk.to && !atoms[to]!.repeats;
    const isReachedAnyway = to > walk.to && atoms[to - 1]!.repeats && !atoms[to]!.repeats;
    if (!isEmpty && !isReachedAnyway && leadsOn(to)) {
      walks.push({ ...walk, to, holes: [...walk.holes, { from: walk.to, to }] });
    }
    if (atoms[to]!.kind === 'anchor') break;
  }
  return walks;
}

/**
 * Nothing in "Add {name}" shows where the name ends. It is taken to be one word, or to reach a punctuation mark or the
 * query's end. To try every word would make the pattern of a long text grow beyond all bounds.
 */
function isLikelyArgument(atoms: Atoms, { from, to }: Span, edge: number, direction: 1 | -1): boolean {
  if (to - from > MAX_ARGUMENT_LENGTH) return false;
  const own = atoms.slice(from, to).map(({ character }) => character);
  if (own[0] === ' ' || own.at(-1) === ' ') return atoms[edge]!.kind === 'open';
  if (!own.includes(' ')) return true;
  let beyond = direction === 1 ? edge : edge - 1;
  if (atoms[beyond]?.character === ' ') beyond += direction;
  return !hasLetter(atoms[beyond]?.character ?? '');
}

type Arrival = [state: number, usesText: boolean];

/** Gives the states that the query can be in after a piece of the text, by the state before it. */
function pieceReader(
  atoms: Atoms,
  text: string,
  start: number,
  end: number,
  ignoreCase: boolean,
): (state: number) => Arrival[] {
  const known: Arrival[][] = [];

  /** Where one turn of an atom ends, or -1. */
  const after = (state: number, at: number): number => {
    const { character, regExp } = atoms[state]!;
    if (character)
      return text.startsWith(ignoreCase ? lowerCase(character) : character, at) ? at + character.length : -1;
    if (!regExp) return -1;
    regExp.lastIndex = at;
    return regExp.test(text) ? regExp.lastIndex : -1;
  };

  const read = (first: number): Arrival[] => {
    const arrivals = new Map<number, boolean>();
    const seen = new Set<number>();
    const pending: [state: number, at: number, usesText: boolean][] = [[first, start, false]];
    for (let next = pending.pop(); next; next = pending.pop()) {
      const [state, at, usesText] = next;
      const id = (state * (end + 1) + at) * 2 + Number(usesText);
      if (seen.has(id)) continue;
      seen.add(id);
      const { kind, optional, repeats } = atoms[state]!;
      if (at === end || kind === 'open') arrivals.set(state, usesText || arrivals.get(state) === true);
      if (state === lastState(atoms)) continue;
      if (kind === 'open') {
        for (let skipped = at; skipped <= end; skipped++) {
          if (!atoms[1]!.character || after(1, skipped) !== -1) pending.push([1, skipped, usesText]);
        }
        continue;
      }
      if (optional) pending.push([state + 1, at, usesText]);
      const reached = after(state, at);
      if (reached === -1 || reached > end) continue;
      pending.push([repeats ? state : state + 1, reached, usesText || text.slice(at, reached).trim() !== '']);
    }
    // A state that follows an optional atom is reached from that atom's. But the last one says that the query is done.
    return [...arrivals].filter(
      ([state, usesText]) =>
        state === lastState(atoms) || !atoms[state - 1]?.optional || arrivals.get(state - 1) !== usesText,
    );
  };

  return (state) => {
    if (start < end && atoms[state]!.character && after(state, start) === -1) return [];
    return (known[state] ??= read(state));
  };
}
