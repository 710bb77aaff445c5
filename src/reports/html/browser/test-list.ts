import { portion } from '../portion';
import { unpackRow, type PackedRow } from '../row-index';
import { find } from './find';
import { TestRow } from './test-row';

const pause = 4;

/** All the tests. The rows after the first portion arrive as the text of `noscript` elements. */
export function readTests(table: HTMLTableElement): TestRow[] {
  const portions = [...document.querySelectorAll('.scroller > noscript')];
  const contents: (HTMLTableSectionElement | string)[][] = [[...table.tBodies]];
  const contentAt = (index: number): HTMLTableSectionElement | string => {
    const number = Math.floor(index / portion);
    contents[number] ??= portions[number - 1]!.textContent.split(/(?=<tbody )/).slice(1);
    return contents[number][index % portion]!;
  };
  const packed = JSON.parse(find('#rows').textContent) as PackedRow[];
  return packed.map((row, index) => new TestRow(unpackRow(row), () => contentAt(index)));
}

/** Gets the details ready for a first search, in steps short enough for the page to stay responsive. */
export function prepareSearch(tests: TestRow[], start = 0): void {
  if (start >= tests.length) return;
  setTimeout(() => {
    for (const test of tests.slice(start, start + portion)) test.searchable();
    prepareSearch(tests, start + portion);
  }, pause);
}
