import type { TestRow } from './test-row';

const collator = new Intl.Collator(undefined, { numeric: true });

function compare(a: string | number, b: string | number): number {
  return typeof a === 'number' && typeof b === 'number' ? a - b : collator.compare(String(a), String(b));
}

/** Turns the column headers into buttons that sort. The rows arrive sorted by the first. */
export class Sorting {
  private readonly headers: HTMLElement[];
  private column = 0;
  private direction = 1;

  constructor(head: HTMLElement, onChange: () => void) {
    this.headers = [...head.querySelectorAll('th')];
    for (const [column, header] of this.headers.entries()) {
      const button = document.createElement('button');
      button.append(...header.childNodes);
      header.append(button);
      button.addEventListener('click', () => {
        this.direction = column === this.column ? -this.direction : 1;
        this.column = column;
        this.markHeader();
        onChange();
      });
    }
    this.markHeader();
  }

  apply(rows: TestRow[]): TestRow[] {
    if (this.column === 0 && this.direction === 1) return rows;
    return rows
      .map((row) => ({ row, value: row.sortValue(this.column) }))
      .sort((a, b) => this.direction * compare(a.value, b.value))
      .map(({ row }) => row);
  }

  private markHeader(): void {
    for (const header of this.headers) header.removeAttribute('aria-sort');
    this.headers[this.column]?.setAttribute('aria-sort', this.direction === 1 ? 'ascending' : 'descending');
  }
}
