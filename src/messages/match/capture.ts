import { constraintOf } from './constraint';
import { readNumber, writesAs } from './read-number';
import { COMMON_NUMBERS, isFork, type Branch, type Fork, type Hole } from './template';

/** What a text has shown of one open argument. */
export interface Capture {
  printed: { hole: Hole; text: string }[];
  taken: { fork: Fork; branch: Branch }[];
}

export const NO_CAPTURE: Capture = { printed: [], taken: [] };

/** A printed number is rounded, even to "8M", so one this far from it may be what selected the branch. */
const ROUNDING = [0.4, 0.04, 0.004, 0.0004, 1, 2, 3, 5, 11, 21].flatMap((step) => [step, -step]);

function numberShown({ printed }: Capture): number | bigint | undefined {
  const numbers = printed.filter(({ hole }) => hole.kind === 'number');
  const readings = numbers.flatMap(({ hole, text }) => readNumber(hole, text) ?? []);
  return readings.find((value) => numbers.every(({ hole, text }) => writesAs(hole, value, text))) ?? readings[0];
}

/** The values that would have selected the branches taken and printed what was printed. */
function possibleValues(capture: Capture): unknown[] {
  const { printed, taken } = capture;
  const selects = (value: unknown): boolean => taken.every(({ branch }) => branch.holds(value));
  const samples = taken.flatMap(({ fork }) => [...fork.samples, ...(fork.numeric ? COMMON_NUMBERS : [])]);
  const [first] = printed;
  if (!first) return taken.some(printsArgument) ? samples.filter(selects) : allowed(taken[0]?.fork, samples, selects);
  if (first.hole.kind === 'any') return [first.text].filter(selects);
  const shown = numberShown(capture);
  if (shown === undefined) return samples.filter(selects);
  if (selects(shown)) return [shown];
  const near = [...ROUNDING.map((step) => Number(shown) + step), ...taken.flatMap(({ fork }) => fork.samples)];
  return near.filter((value) => selects(value) && printed.some(({ hole, text }) => writesAs(hole, value, text)));
}

/** Whether a branch prints the argument that selected it. A constraint then applies to that text, such as "1,200". */
function printsArgument({ fork, branch }: Capture['taken'][number]): boolean {
  return branch.parts.some((part) => typeof part !== 'string' && !isFork(part) && part.name === fork.name);
}

/** Of the samples and the words of the fork's constraint, those that it accepts and that select. Throws if others may. */
function allowed(fork: Fork | undefined, samples: unknown[], selects: (value: unknown) => boolean): unknown[] {
  const constraint = constraintOf(fork?.wanted);
  if (!fork || !constraint) return samples.filter(selects);
  const { words, isComplete } = wordsOf(constraint.regExp?.source);
  const spelt = fork.numeric ? words.map(Number).filter(Number.isFinite) : words;
  const accepted = [...samples, ...spelt].filter((value) => constraint.accepts(String(value), () => value));
  const mayMiss = !isComplete && (!accepted.length || (!fork.numeric && selects(Symbol('any other'))));
  if (!mayMiss || accepted.some(selects)) return accepted.filter(selects);
  throw new Error(
    `${constraint.label} does not show which form "${fork.name}" selects. Give its value, or a list: /a|b/.`,
  );
}

/** What a RegExp may accept. One of only words, `|` and `?` accepts nothing but some of them in a row. */
function wordsOf(source = ''): { words: string[]; isComplete: boolean } {
  const pieces = [...(source.match(/[\p{L}\d_-](?=\?)|(?:[\p{L}\d_-](?!\?))+/gu) ?? [])];
  if (pieces.length > 8) return { words: pieces, isComplete: /^[\p{L}\d_|-]+$/u.test(source) };
  const words = pieces.reduce((rows, piece) => [...rows, ...rows.map((row) => row + piece)], ['']).slice(1);
  return { words, isComplete: /^[\p{L}\d_|?:()^$-]+$/u.test(source) };
}

/** Whether one value of the argument explains all of it. "5 file" shows a number that selects another branch. */
export function isConsistent(capture: Capture): boolean {
  const { printed, taken } = capture;
  const last = printed.at(-1);
  if (printed.some(({ hole, text }) => hole.style === last?.hole.style && text !== last.text)) return false;
  return taken.length === 0 || possibleValues(capture).length > 0;
}

export function satisfiesConstraint(hole: Hole, text: string): boolean {
  const isShort = text.length < 100;
  return (
    hole.constraint?.accepts(text, () => (isShort && hole.kind !== 'date' ? readNumber(hole, text) : undefined)) ?? true
  );
}

/** The argument as `parse` reports it. One that is not printed is known only if its branch has one whole value. */
export function valueShown(capture: Capture): unknown {
  const [first] = capture.printed;
  if (first) return numberShown(capture) ?? first.text;
  const plausible = (value: unknown): boolean => typeof value !== 'number' || (Number.isInteger(value) && value >= 0);
  const values = new Set(possibleValues(capture).filter(plausible));
  return values.size === 1 ? [...values][0] : undefined;
}
