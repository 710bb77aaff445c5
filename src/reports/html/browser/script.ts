// The report's script. The page is complete without it; this adds search, filters, sorting, the column menu and folding.
import { portion } from '../portion';
import { readAddress, writeAddress } from './address';
import { ColumnMenu } from './column-menu';
import { find } from './find';
import { startLocalization } from './localization';
import { termsOf } from './search';
import { Sorting } from './sorting';
import { prepareSearch, readTests } from './test-list';
import type { TestRow } from './test-row';

function start(): void {
  const table = find<HTMLTableElement>('.tests table');
  const head = find<HTMLTableSectionElement>('thead', table);
  const search = find<HTMLInputElement>('#search');
  const status = find<HTMLSelectElement>('#status');
  const project = document.querySelector<HTMLSelectElement>('#project');
  const more = find<HTMLButtonElement>('#more');
  /** Those of the localization findings too. */
  const filters = [...document.querySelectorAll<HTMLInputElement | HTMLSelectElement>('.filters [name]')];
  const tests = readTests(table);
  const sorting = new Sorting(head, restart);
  const columns = new ColumnMenu(head, () => render());
  let limit = portion;
  let shown: TestRow[] = [];

  function matching(terms: string[]): TestRow[] {
    const byRank: TestRow[][] = [[], [], []];
    for (const test of sorting.apply(tests)) {
      if (status.value && test.data.verdict !== status.value) continue;
      if (project?.value && test.data.project !== project.value) continue;
      byRank[test.rankFor(terms) ?? -1]?.push(test);
    }
    return byRank.flat();
  }

  /** The rows that are `wanted` are added, however far down they are and whatever the filters say. */
  function render(wanted: TestRow[] = []): void {
    const terms = termsOf(search.value);
    const found = matching(terms);
    shown = [...new Set([...found.slice(0, limit), ...wanted])];
    const linked = wanted.filter((test) => !found.includes(test)).length;
    const total = found.length + linked;
    const counts = `Showing ${shown.length} of ${total}${linked ? `, with ${linked} that the filters would hide` : ''}`;
    // The head stays where it is, or it would lose the focus.
    while (head.nextSibling) head.nextSibling.remove();
    table.append(...shown.map((test) => test.present(columns.shown, terms)));
    find('output').textContent = total ? counts : 'No tests match';
    more.hidden = shown.length === total;
  }

  function restart(): void {
    limit = portion;
    render();
  }

  function saveView(): void {
    writeAddress([
      ...filters.map(({ name, value }): [string, string] => [name, value]),
      ['sort', sorting.choice],
      ['columns', columns.choice],
      ...shown.filter(({ isOpen }) => isOpen).map(({ data }): [string, string] => ['open', data.id]),
    ]);
  }

  function followAddress(): void {
    const view = readAddress();
    const ids = view?.getAll('open') ?? [location.hash.slice(1)];
    if (view) {
      for (const filter of filters) setFilter(filter, view.get(filter.name) ?? '');
      sorting.choice = view.get('sort') ?? '';
      columns.choice = view.get('columns') ?? '';
      for (const test of tests) test.setOpen(false);
    }
    const wanted = tests.filter(({ data }) => ids.includes(data.id));
    render(wanted);
    for (const test of wanted) test.setOpen(true);
    shown.find((test) => wanted.includes(test))?.scrollIntoView();
    saveView();
  }

  function setFilter(filter: HTMLInputElement | HTMLSelectElement, value: string): void {
    if (filter.value === value) return;
    filter.value = value;
    // The address may be of another run, and name a project that this one lacks.
    if (filter instanceof HTMLSelectElement && filter.selectedIndex === -1) filter.value = '';
    if (filter.closest('#localization')) filter.dispatchEvent(new Event('change', { bubbles: true }));
  }

  search.addEventListener('input', restart);
  for (const menu of [status, project]) menu?.addEventListener('change', restart);
  more.addEventListener('click', () => {
    const firstNew = limit;
    limit += portion;
    render();
    shown[firstNew]?.focus();
  });
  startLocalization();
  for (const control of document.querySelectorAll<HTMLElement>('[data-scripted]')) control.hidden = false;
  document.documentElement.classList.remove('loading');
  followAddress();
  addEventListener('hashchange', followAddress);
  // These reach the document after the control has done its work. A link changes the address by itself.
  for (const type of ['input', 'change', 'click']) {
    document.addEventListener(type, ({ target }) => {
      if (!(target instanceof Element && target.closest('a'))) queueMicrotask(saveView);
    });
  }
  prepareSearch(tests);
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
