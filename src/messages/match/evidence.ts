import { constraintOf } from './constraint';
import { readNumber, writesAs } from './read-number';
import { COMMON_NUMBERS, type Branch, type Fork, type Hole } from './template';

/** What a text has shown of one open argument. */
export interface Evidence {
  printed: { hole: Hole; text: string }[];
  taken: { fork: Fork; branch: Branch }[];
}

export const NO_EVIDENCE: Evidence = { printed: [], taken: [] };

/** A printed number is rounded, even to "8M", so one this far from it may be what selected the branch. */
const ROUNDING = [0.4, 0.04, 0.004, 0.0004, 1, 2, 3, 5, 11, 21].flatMap((step) => [step, -step]);

function numberShown({ printed }: Evidence): number | bigint | undefined {
  const numbers = printed.filter(({ hole }) => hole.kind === 'number');
  const readings = numbers.flatMap(({ hole, text }) => readNumber(hole, text) ?? []);
  return readings.find((value) => numbers.every(({ hole, text }) => writesAs(hole, value, text))) ?? readings[0];
}

/** The values that would have selected the branches taken and printed what was printed. */
function possibleValues(evidence: Evidence): unknown[] {
  const { printed, taken } = evidence;
  const selects = (value: unknown): boolean => taken.every(({ branch }) => branch.holds(value));
  const samples = taken.flatMap(({ fork }) => [...fork.samples, ...(fork.numeric ? COMMON_NUMBERS : [])]);
  const [first] = printed;
  if (!first) {
    const constraint = constraintOf(taken[0]?.fork.wanted);
    return samples.filter((value) => selects(value) && (constraint?.accepts(String(value), () => value) ?? true));
  }
  if (first.hole.kind === 'any') return [first.text].filter(selects);
  const shown = numberShown(evidence);
  if (shown === undefined) return samples.filter(selects);
  if (selects(shown)) return [shown];
  const near = [...ROUNDING.map((step) => Number(shown) + step), ...taken.flatMap(({ fork }) => fork.samples)];
  return near.filter((value) => selects(value) && printed.some(({ hole, text }) => writesAs(hole, value, text)));
}

/** Whether one value of the argument explains all of it. "5 file" shows a number that selects another branch. */
export function isConsistent(evidence: Evidence): boolean {
  const { printed, taken } = evidence;
  const last = printed.at(-1);
  if (printed.some(({ hole, text }) => hole.style === last?.hole.style && text !== last.text)) return false;
  return taken.length === 0 || possibleValues(evidence).length > 0;
}

export function satisfiesConstraint(hole: Hole, text: string): boolean {
  const isShort = text.length < 100;
  return (
    hole.constraint?.accepts(text, () => (isShort && hole.kind !== 'date' ? readNumber(hole, text) : undefined)) ?? true
  );
}

/** The argument as `parse` reports it. One that is not printed is known only if its branch has one whole value. */
export function valueShown(evidence: Evidence): unknown {
  const [first] = evidence.printed;
  if (first) return numberShown(evidence) ?? first.text;
  const plausible = (value: unknown): boolean => typeof value !== 'number' || (Number.isInteger(value) && value >= 0);
  const values = new Set(possibleValues(evidence).filter(plausible));
  return values.size === 1 ? [...values][0] : undefined;
}
