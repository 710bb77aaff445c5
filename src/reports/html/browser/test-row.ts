import type { IndexedRow } from '../row-index';
import { find } from './find';
import { normalized, placesIn, whereFound, type Place } from './search';

/** One test: a `tbody` with a row of cells and a row of details. It is parsed only when it is shown. */
export class TestRow {
  private body?: HTMLTableSectionElement;
  private toggle?: HTMLButtonElement;
  private places?: Place[];
  private readonly title: string;
  private readonly heading: string;

  /** `content` gives the row's element, or its HTML. */
  constructor(
    readonly data: IndexedRow,
    private readonly content: () => HTMLTableSectionElement | string,
  ) {
    this.title = normalized(data.title);
    this.heading = `${normalized(`[${data.project}] › ${data.file}`)} › ${this.title}`;
  }

  /** Lower for a better match: all terms in the title, in the row, or in the details. Undefined for no match. */
  rankFor(terms: string[]): number | undefined {
    if (terms.every((term) => this.title.includes(term))) return 0;
    const others = this.termsOutsideRow(terms);
    if (!others.length) return 1;
    return others.every((term) => this.searchable().some(([, text]) => text.includes(term))) ? 2 : undefined;
  }

  searchable(): Place[] {
    if (this.places) return this.places;
    const content = this.content();
    return (this.places = placesIn(typeof content === 'string' ? content : content.innerHTML));
  }

  present(shownColumns: boolean[], terms: string[]): HTMLElement {
    const body = (this.body ??= this.parse());
    const cells = [...body.rows[0]!.cells].slice(1);
    for (const [index, cell] of cells.entries()) cell.hidden = !shownColumns[index];
    find<HTMLTableCellElement>('.more > td', body).colSpan = shownColumns.filter(Boolean).length + 1;

    body.querySelector('.found')?.remove();
    const term = this.rankFor(terms) === 2 ? this.termsOutsideRow(terms)[0] : undefined;
    if (term) {
      const textContent = whereFound(term, this.searchable());
      cells[1]!.append(Object.assign(document.createElement('small'), { className: 'found', textContent }));
    }
    return body;
  }

  get isOpen(): boolean {
    return this.toggle?.getAttribute('aria-expanded') === 'true';
  }

  /** Has an effect only once the row has been presented. */
  setOpen(isOpen: boolean): void {
    if (!this.body) return;
    find('.more', this.body).hidden = !isOpen;
    this.toggle?.setAttribute('aria-expanded', String(isOpen));
  }

  scrollIntoView(): void {
    this.focus();
    this.body?.scrollIntoView();
  }

  focus(): void {
    this.toggle?.focus();
  }

  private termsOutsideRow(terms: string[]): string[] {
    return terms.filter((term) => !this.heading.includes(term));
  }

  private parse(): HTMLTableSectionElement {
    const content = this.content();
    const parent = document.createElement('template');
    if (typeof content === 'string') parent.innerHTML = content;
    const body = typeof content === 'string' ? find<HTMLTableSectionElement>('tbody', parent.content) : content;
    const details = body.querySelector('template');
    details?.replaceWith(details.content);

    const toggle = (this.toggle = document.createElement('button'));
    toggle.setAttribute('aria-label', `Details of ${this.data.title}`);
    find('td', body).append(toggle);
    find('tr', body).addEventListener('click', ({ target }) => {
      // A drag that selects a title ends in a click too.
      if (target === toggle || getSelection()?.type !== 'Range') this.setOpen(!this.isOpen);
    });
    this.body = body;
    this.setOpen(false);
    return body;
  }
}
