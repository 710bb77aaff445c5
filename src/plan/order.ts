import { obtain } from '../model/collections';

/** A test or a nested `describe`, with the dependency groups that its tests are in and wait for. */
export interface Orderable {
  title: string;
  priority: number;
  groups: readonly number[];
  needs: readonly number[];
}

/**
 * TestNG's order. Next is always, of the items whose prerequisites are placed, the one with the lowest priority; among
 * equals, the one with the shortest chain of prerequisites, then the first given. Throws on a cycle.
 */
export function inRunOrder<Item extends Orderable>(items: readonly Item[]): Item[] {
  const members = new Map<number, Item[]>();
  for (const item of items) for (const group of item.groups) obtain(members, group, () => []).push(item);

  const depths = chainLengths(items, members);
  const waiting = items.toSorted((a, b) => a.priority - b.priority || depths.get(a)! - depths.get(b)!);
  const unplaced = new Map([...members].map(([group, { length }]) => [group, length]));
  const ordered: Item[] = [];
  while (waiting.length) {
    const index = waiting.findIndex(({ needs }) => needs.every((group) => !unplaced.get(group)));
    const next = waiting.splice(index, 1)[0]!;
    for (const group of next.groups) unplaced.set(group, unplaced.get(group)! - 1);
    ordered.push(next);
  }
  return ordered;
}

function chainLengths<Item extends Orderable>(items: readonly Item[], members: Map<number, Item[]>): Map<Item, number> {
  const ofItems = new Map<Item, number>();
  const ofGroups = new Map<number, number>();
  const path: Item[] = [];

  const ofGroup = (group: number): number =>
    obtain(ofGroups, group, () =>
      (members.get(group) ?? []).reduce((most, item) => Math.max(most, ofItem(item) + 1), 0),
    );

  const ofItem = (item: Item): number =>
    obtain(ofItems, item, () => {
      if (path.includes(item)) {
        const cycle = [...path.slice(path.indexOf(item)), item].map(({ title }) => `"${title}"`).join(' → ');
        throw new Error(`dependsOn forms a cycle: ${cycle}. Remove one of these dependencies.`);
      }
      path.push(item);
      const length = Math.max(0, ...item.needs.map(ofGroup));
      path.pop();
      return length;
    });

  items.forEach(ofItem);
  return ofItems;
}
