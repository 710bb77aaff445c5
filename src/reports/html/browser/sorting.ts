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
  private sorted?: { choice: string; rows: TestRow[] };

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

  /** The column's name, after a minus if it is in descending order. Empty for the order in which the rows arrive. */
  get choice(): string {
    const name = `${this.direction === 1 ? '' : '-'}${this.headers[this.column]!.textContent}`;
    return this.column === 0 && this.direction === 1 ? '' : name;
  }

  set choice(choice: string) {
    const column = this.headers.findIndex(({ textContent }) => textContent === choice.replace(/^-/, ''));
    [this.column, this.direction] = [Math.max(0, column), column !== -1 && choice.startsWith('-') ? -1 : 1];
    this.markHeader();
  }

  apply(rows: TestRow[]): TestRow[] {
    const { choice, column, direction } = this;
    if (!choice) return rows;
    // Each letter of a search filters anew, and need not sort anew.
    if (this.sorted?.choice !== choice) {
      const order = (a: TestRow, b: TestRow): number =>
        direction * compare(a.data.values[column]!, b.data.values[column]!);
      this.sorted = { choice, rows: rows.toSorted(order) };
    }
    return this.sorted.rows;
  }

  private markHeader(): void {
    for (const header of this.headers) header.removeAttribute('aria-sort');
    this.headers[this.column]?.setAttribute('aria-sort', this.direction === 1 ? 'ascending' : 'descending');
  }
}
