// The report's script. The page is complete without it; this adds search, filter, sorting, the column menu and folding.
import { portion } from '../portion';
import { ColumnMenu } from './column-menu';
import { find } from './find';
import { startLocalization } from './localization';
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
  const columns = new ColumnMenu(head, () => render());
  let limit = portion;

  /** A row that is `wanted` is added, however far down it is and whatever the filters say. */
  function render(wanted?: TestRow): TestRow[] {
    const words = search.value.toLowerCase().split(/\s+/).filter(Boolean);
    const matching = sorting.apply(tests.all().filter((row) => row.matches(status.value, words)));
    const shown = matching.slice(0, limit);
    if (wanted && !shown.includes(wanted)) shown.push(wanted);
    return show(shown, matching.length + Number(!!wanted && !matching.includes(wanted)));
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

  function follow(hash: string): void {
    const wanted = hash ? tests.all().find(({ id }) => `#${id}` === hash) : undefined;
    if (!wanted) return;
    render(wanted);
    wanted.reveal();
  }

  // A link to the test that the address already names changes no hash.
  document.addEventListener('click', ({ target }) => {
    if (target instanceof HTMLAnchorElement && target.href === location.href) setTimeout(() => follow(location.hash));
  });
  addEventListener('hashchange', () => follow(location.hash));
  search.addEventListener('input', restart);
  status.addEventListener('change', restart);
  more.addEventListener('click', () => {
    const firstNew = limit;
    limit += portion;
    render()[firstNew]?.focus();
  });
  show(tests.parsed, tests.count);
  tests.parseInBackground();
  startLocalization();
  for (const control of document.querySelectorAll<HTMLElement>('[data-scripted]')) control.hidden = false;
  setTimeout(() => follow(location.hash));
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
