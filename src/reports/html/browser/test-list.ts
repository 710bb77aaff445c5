import { TestRow } from './test-row';

const pause = 10;

/** All the tests. Those after the first portion arrive as the text of `noscript` elements, and are parsed later. */
export class TestList {
  readonly count: number;
  readonly parsed: TestRow[] = [];
  private readonly waiting = [...document.querySelectorAll('noscript')];

  constructor(table: HTMLTableElement) {
    this.count = Number(table.dataset.count);
    this.add(table);
  }

  all(): TestRow[] {
    while (this.waiting.length) this.parsePortion();
    return this.parsed;
  }

  /** Gets the rest ready for a first search, in steps short enough for the page to stay responsive. */
  parseInBackground(): void {
    setTimeout(() => {
      this.parsePortion();
      if (this.waiting.length) this.parseInBackground();
    }, pause);
  }

  private parsePortion(): void {
    const template = document.createElement('template');
    template.innerHTML = this.waiting.shift()?.textContent ?? '';
    this.add(template.content);
  }

  private add(parent: ParentNode): void {
    for (const body of parent.querySelectorAll('tbody')) this.parsed.push(new TestRow(body));
  }
}
