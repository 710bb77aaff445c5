// The report's script. The page is complete without it; this adds search, filter, sorting and the column menu.
import { ColumnMenu } from './column-menu';
import { find } from './find';
import { Sorting } from './sorting';
import { TestRow } from './test-row';

/** Laying out thousands of table rows takes seconds, so they are shown in portions. */
const portion = 200;

function start(): void {
  const table = find<HTMLTableElement>('table');
  const head = find<HTMLTableSectionElement>('thead');
  const search = find<HTMLInputElement>('#search');
  const status = find<HTMLSelectElement>('#status');
  const more = find<HTMLButtonElement>('#more');
  const rows = Array.from(table.tBodies, (body) => new TestRow(body));
  const sorting = new Sorting(head, restart);
  const columns = new ColumnMenu(head, render);
  let limit = portion;

  function render(): TestRow[] {
    const words = search.value.toLowerCase().split(/\s+/).filter(Boolean);
    const matching = sorting.apply(rows.filter((row) => row.matches(status.value, words)));
    const shown = matching.slice(0, limit);
    // The head stays where it is, or it would lose the focus.
    while (head.nextSibling) head.nextSibling.remove();
    for (const row of shown) table.append(row.present(columns.shown));
    find('output').textContent = matching.length ? `Showing ${shown.length} of ${matching.length}` : 'No tests match';
    more.hidden = shown.length === matching.length;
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
  render();
  for (const control of document.querySelectorAll<HTMLElement>('[data-scripted]')) control.hidden = false;
}

// This runs before the table is parsed, and keeps the browser from laying all of it out.
document.documentElement.classList.add('scripted', 'loading');
document.addEventListener('DOMContentLoaded', () => {
  try {
    start();
  } finally {
    document.documentElement.classList.remove('loading');
  }
});
