import { obtain } from '../../model/collections';
import { attempt } from '../base/errors';
import { memoize } from '../base/memoize';
import { withoutMarks } from './invisible-marks';
import { asciiDigits } from './numerals';
import type { ValueFormat } from './template';

/** Percent, per mille, and compact forms such as "1.2K". */
const POWERS = [0, -2, -3, 3, 4, 5, 6, 7, 8, 9, 11, 12];

export function writesAs({ write, preformat }: ValueFormat, value: unknown, text: string): boolean {
  const bare = (written: string): string => withoutMarks(written).replace(/\s/g, '');
  return [write, preformat].some((one) => one && bare(one(value)) === bare(text));
}

type ReadNumber = number | bigint | undefined;

// A search asks about the same few texts again for each way on from them.
const readers = new WeakMap<ValueFormat, (text: string) => ReadNumber>();

/** The number that `format` writes as this text. */
export function readNumber(format: ValueFormat, text: string): ReadNumber {
  return obtain(readers, format, () => memoize((one: string) => tryCandidates(format, one)))(text);
}

function tryCandidates(format: ValueFormat, text: string): ReadNumber {
  const runs = asciiDigits(text).match(/\d+/g);
  if (!runs) return undefined;
  for (const candidate of candidates(runs)) {
    const value = format.offset ? Number(candidate) + format.offset : candidate;
    // Not every format takes a BigInt.
    if (attempt(() => writesAs(format, value, text))) return value;
  }
  return undefined;
}

function* candidates(runs: string[]): Generator<number | bigint> {
  const [head, last] = [runs.slice(0, -1), runs.at(-1)!];
  const scientific = decimals(head).flatMap((size) => [`${size}e${last}`, `${size}e-${last}`]);
  const scaled = POWERS.flatMap((power) => decimals(runs).map((size) => `${size}e${power}`));
  for (const size of [...scaled, ...scientific].map(Number).filter(Number.isFinite)) yield* [size, -size];
  // Java has no negative zero among its whole numbers, but writes a tiny negative one as "-0".
  yield -1e-9;
  for (const digits of [runs, head]) yield* [BigInt(digits.join('')), -BigInt(digits.join(''))];
}

/** The last run of digits is a fraction, or it is not. */
function decimals(runs: string[]): string[] {
  return runs.length ? [runs.join(''), `${runs.slice(0, -1).join('')}.${runs.at(-1)}`] : [];
}
