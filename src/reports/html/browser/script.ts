// The report's script. The page is complete without it; this adds search, filter, sorting and the column menu.
import { portion } from '../portion';
import { ColumnMenu } from './column-menu';
import { find } from './find';
import { Sorting } from './sorting';
import { TestList } from './test-list';
import type { TestRow } from './test-row';

function start(): void {
  const table = find<HTMLTableElement>('table');
  const head = find<HTMLTableSectionElement>('thead');
  const search = find<HTMLInputElement>('#search');
  const status = find<HTMLSelectElement>('#status');
  const more = find<HTMLButtonElement>('#more');
  const tests = new TestList(table);
  const sorting = new Sorting(head, restart);
  const columns = new ColumnMenu(head, render);
  let limit = portion;

  function render(): TestRow[] {
    const words = search.value.toLowerCase().split(/\s+/).filter(Boolean);
    const matching = sorting.apply(tests.all().filter((row) => row.matches(status.value, words)));
    return show(matching.slice(0, limit), matching.length);
  }

  function show(shown: TestRow[], total: number): TestRow[] {
    // The head stays where it is, or it would lose the focus.
    while (head.nextSibling) head.nextSibling.remove();
    for (const row of shown) table.append(row.present(columns.shown));
    find('output').textContent = total ? `Showing ${shown.length} of ${total}` : 'No tests match';
    more.hidden = shown.length === total;
    return shown;
  }

  function restart(): void {
    limit = portion;
    render();
  }

  search.addEventListener('input', restart);
  status.addEventListener('change', restart);
  more.addEventListener('click', () => {
    const firstNew = limit;
    limit += portion;
    render()[firstNew]?.focus();
  });
  show(tests.parsed, tests.count);
  tests.parseInBackground();
  for (const control of document.querySelectorAll<HTMLElement>('[data-scripted]')) control.hidden = false;
}

// This runs before the table is parsed, and keeps the failures' details from showing before they are folded.
document.documentElement.classList.add('scripted', 'loading');
document.addEventListener('DOMContentLoaded', () => {
  try {
    start();
  } finally {
    document.documentElement.classList.remove('loading');
  }
});
