import { find } from './find';

/** One test: a `tbody` with a row of cells and a row of details. */
export class TestRow {
  private searchText?: string;
  private toggle?: HTMLButtonElement;

  constructor(private readonly body: HTMLTableSectionElement) {}

  matches(verdict: string, words: string[]): boolean {
    if (verdict && this.body.className !== verdict) return false;
    return words.every((word) => (this.searchText ??= this.readText()).includes(word));
  }

  sortValue(column: number): string | number {
    const { dataset, textContent } = this.cells[column]!;
    return dataset.value === undefined ? textContent : Number(dataset.value);
  }

  /** Makes the rows ready to show. It is left until now since most tests of a large run are never looked at. */
  present(shownColumns: boolean[]): HTMLElement {
    this.toggle ??= this.addToggle();
    for (const [index, cell] of this.cells.entries()) cell.hidden = !shownColumns[index];
    find<HTMLTableCellElement>('.more > td', this.body).colSpan = shownColumns.filter(Boolean).length + 1;
    return this.body;
  }

  get id(): string {
    return this.body.id;
  }

  /** Opens its details and brings them into view. */
  reveal(): void {
    if (this.toggle?.getAttribute('aria-expanded') === 'false') this.toggle.click();
    this.focus();
    this.body.scrollIntoView();
  }

  focus(): void {
    this.toggle?.focus();
  }

  /** Without the toggle's cell, which is not a column that can be hidden. */
  private get cells(): HTMLTableCellElement[] {
    return [...this.body.rows[0]!.cells].slice(1);
  }

  private unpackDetails(): void {
    const template = this.body.querySelector('template');
    template?.replaceWith(template.content);
  }

  private readText(): string {
    this.unpackDetails();
    const parts = this.body.querySelectorAll('tr:first-child > td, p, dd, h3, li, :not([data-unsearched]) > pre');
    return Array.from(parts, ({ textContent }) => textContent.toLowerCase()).join('\n');
  }

  private addToggle(): HTMLButtonElement {
    this.unpackDetails();
    const details = find('.more', this.body);
    const toggle = document.createElement('button');
    const expand = (isOpen: boolean): void => {
      details.hidden = !isOpen;
      toggle.setAttribute('aria-expanded', String(isOpen));
    };
    toggle.setAttribute('aria-label', `Details of ${this.sortValue(1)}`);
    find('td', this.body).append(toggle);
    find('tr', this.body).addEventListener('click', ({ target }) => {
      // A drag that selects a title ends in a click too.
      if (target === toggle || getSelection()?.type !== 'Range') expand(Boolean(details.hidden));
    });
    expand(false);
    return toggle;
  }
}
