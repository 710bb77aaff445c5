import { expect, test } from '@playwright/test';
import fc from 'fast-check';
import { inRunOrder } from '../../src/plan/order';
import { rowTitles } from '../../src/plan/rows';
import { failureAllowance } from '../../src/plan/test-plan';
import { transform } from '../../src/plan/transform';

const seeded = { seed: 20_26, numRuns: 300 };

test('any order keeps every test, after its prerequisites, and is by priority where there are none', () => {
  const graph = fc.array(
    fc.record({ priority: fc.integer({ min: -2, max: 2 }), edges: fc.array(fc.nat(), { maxLength: 3 }) }),
    { maxLength: 12 },
  );
  fc.assert(
    fc.property(graph, (nodes) => {
      // An edge leads only to a later node, so there is no cycle.
      const items = nodes.map(({ priority, edges }, index) => ({
        title: `${index}`,
        priority,
        groups: [index],
        needs: edges.map((edge) => edge % nodes.length).filter((target) => target > index),
      }));
      const ordered = inRunOrder(items);
      expect(new Set(ordered)).toEqual(new Set(items));
      for (const item of items)
        for (const need of item.needs) expect(ordered.indexOf(items[need])).toBeLessThan(ordered.indexOf(item));

      const free = items.map((item) => ({ ...item, needs: [] }));
      expect(inRunOrder(free)).toEqual(free.toSorted((a, b) => a.priority - b.priority));
    }),
    seeded,
  );
});

test('row titles are unique, and the first of each keeps its text', () => {
  fc.assert(
    fc.property(fc.array(fc.constantFrom('a', 'b', 'a (2)', 'a (3)', 'a (2) (2)', '$&', '{0}')), (rows) => {
      const titles = rowTitles('{0}', rows);
      expect(new Set(titles).size).toBe(rows.length);
      for (const row of rows) expect(titles[rows.indexOf(row)]).toBe(row);
    }),
    seeded,
  );
});

test('a title shows any value in the same way in every process', () => {
  const rows = [{ v: new Date(0) }, { v: [1, { a: null }] }, { v: new TypeError('bad') }, { v: 10n }, {}];
  expect(rowTitles('{v} { } {"a":1}', rows).map((title) => title.replace(' { } {"a":1}', ''))).toEqual([
    ...['1970-01-01T00:00:00.000Z', '[ 1, { a: null } ]', 'TypeError: bad', '10n', 'undefined'],
  ]);
});

test("the allowance is TestNG's", () => {
  const cases = [
    [3, 60, 2],
    [5, 60, 2],
    [10, 75, 3],
    [1, 50, 1],
    [5, 100, 0],
    [4, 0, 4],
    [1000, 99.8, 2],
  ];
  for (const [count, percentage, allowance] of cases) expect(failureAllowance(count, percentage)).toBe(allowance);
});

test('a transformer changes a copy, and cannot lose its result', () => {
  const options = { tag: ['@a'], expectedError: { message: 'x' } };
  const change = (given) => {
    given.tag.push('@b');
    given.expectedError.message = 'y';
  };
  expect(transform(options, {}, [change])).toEqual({ tag: ['@a', '@b'], expectedError: { message: 'y' } });
  expect(options).toEqual({ tag: ['@a'], expectedError: { message: 'x' } });
  expect(() => transform(options, {}, [(given) => ({ ...given, priority: 1 })])).toThrow('Change options in place');
  expect(() => transform(options, {}, [async () => {}])).toThrow('make it synchronous');
});
