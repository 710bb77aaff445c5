// Splits what was received and not expected into its smallest parts: each item, property and line.
import { obtain } from '../../model/collections';
import type { Range } from '../../model/range';
import type { PrintedValue } from './printed-value';

/** The parts of a message that show one thing that is wrong. The last is the thing itself, and the others belong to it. */
export type Difference = Range[];

/**
 * Each thing in a value that nobody expected. An item of a list is one thing, with all its properties and lines. But
 * if it has lists of its own, it is repeated for each of their items, so that one of those cannot stand for the others.
 */
export function split(value: PrintedValue, isInItem = false): Difference[] {
  const { kind, parts, frame, range } = value;
  if (isInItem ? !holdsItems(value) : !parts.length || (kind === 'text' && parts.length === 1)) return [[range]];
  const isItem = isInItem && kind === 'record';
  const own = isItem ? parts.filter((part) => !holdsItems(part)).map((part) => part.range) : [];
  return (isItem ? parts.filter(holdsItems) : parts)
    .flatMap((part) => split(part, isInItem || kind === 'list'))
    .map((difference) => [...frame, ...own, ...difference]);
}

function holdsItems({ kind, parts }: PrintedValue): boolean {
  return kind === 'list' ? parts.length > 0 : parts.some(holdsItems);
}

/**
 * What was received and not expected, and what is missing with nothing in its place.
 * With `comparesTypes`, a class that differs is one more difference.
 */
export function compare(received: PrintedValue, expected: PrintedValue, comparesTypes: boolean): Difference[] {
  if (received.identity === expected.identity) return [];
  const { kind, parts, frame, range } = received;
  if (!kind || kind !== expected.kind || !expected.parts.length) return split(received);
  if (!parts.length) return split(expected).map((missing) => [range, ...missing]);

  const differences = compareParts(parts, expected.parts, comparesTypes, kind === 'list');
  if (kind === 'text') return differences.length ? differences.map((lines) => [...frame, ...lines]) : [[range]];
  const [opening, expectedOpening] = [received, expected].map(({ identity, frame: [first] }) =>
    identity.slice(0, first![1] - first![0]),
  );
  return comparesTypes && opening !== expectedOpening ? [frame.toReversed(), ...differences] : differences;
}

/** Between two parts that are the same in both, a property goes with that of its name, and an item with that of its place. */
export function compareParts(
  received: PrintedValue[],
  expected: PrintedValue[],
  comparesTypes = false,
  areItems = false,
): Difference[] {
  return gapsBetween(received, expected).flatMap((gap) => {
    const pairs = new Map<string | number, PrintedValue[][]>();
    for (const [side, parts] of gap.entries()) {
      let place = 0;
      for (const part of parts) obtain(pairs, part.label ?? place++, () => [[], []])[side]!.push(part);
    }
    return [...pairs.values()].flatMap(([came = [], wanted = []]) =>
      came.length === 1 && wanted.length === 1
        ? compare(came[0]!, wanted[0]!, comparesTypes)
        : [...came, ...wanted.slice(came.length)].flatMap((part) => split(part, areItems)),
    );
  });
}

/** The received and the expected parts that stand between those that both have in the same order. */
function gapsBetween(received: PrintedValue[], expected: PrintedValue[]): PrintedValue[][][] {
  const identities = expected.map(({ identity }) => identity);
  const gaps: PrintedValue[][][] = [];
  let [came, next] = [[] as PrintedValue[], 0];
  for (const [at, part] of received.entries()) {
    const same = identities.indexOf(part.identity, next);
    // A part that is expected only later is an extra one here, if the next is the one that is due.
    if (same === -1 || (same > next && received[at + 1]?.identity === identities[next])) came.push(part);
    else {
      gaps.push([came, expected.slice(next, same)]);
      [came, next] = [[], same + 1];
    }
  }
  return [...gaps, [came, expected.slice(next)]];
}
