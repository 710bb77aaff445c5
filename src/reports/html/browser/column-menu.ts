import { find } from './find';

const phone = '(max-width: 44rem)';
const columnsOnPhone = ['Status', 'Test', 'Project'];

/** The header's menu of columns. A hidden column keeps its cells, so it returns to its place. */
export class ColumnMenu {
  private readonly boxes: HTMLInputElement[];
  private usual: string[];

  constructor(
    private readonly head: HTMLElement,
    onChange: () => void,
  ) {
    const menu = find('#columns', head);
    const opener = find('[popovertarget]', head);
    this.boxes = [...menu.querySelectorAll('input')];
    const screen = matchMedia(phone);
    const usual = (): string[] => (screen.matches ? columnsOnPhone : this.boxes.map(({ value }) => value));
    this.usual = usual();

    // A phone that is turned, or a window that is narrowed, keeps only the columns that the reader has chosen.
    screen.addEventListener('change', () => {
      const { choice } = this;
      this.usual = usual();
      this.choice = choice;
      onChange();
    });
    menu.addEventListener('change', () => {
      this.updateHead();
      onChange();
    });
    menu.addEventListener('beforetoggle', () => {
      const { left, bottom } = opener.getBoundingClientRect();
      menu.style.inset = `${bottom + scrollY}px auto auto ${left + scrollX}px`;
    });
  }

  get shown(): boolean[] {
    return this.boxes.map(({ checked }) => checked);
  }

  /** The names of the shown columns. Empty if they are the usual ones for this screen. */
  get choice(): string {
    const names = this.boxes.flatMap(({ checked, value }) => (checked ? value : [])).join();
    return names === this.usual.join() ? '' : names;
  }

  set choice(choice: string) {
    const given = choice.split(',').filter((name) => this.boxes.some(({ value }) => value === name));
    for (const box of this.boxes) box.checked = (given.length ? given : this.usual).includes(box.value);
    this.updateHead();
  }

  private updateHead(): void {
    const { shown } = this;
    const isOneLeft = shown.filter(Boolean).length === 1;
    for (const box of this.boxes) box.disabled = isOneLeft && box.checked;
    for (const [index, header] of this.head.querySelectorAll('th').entries()) header.hidden = !shown[index];
  }
}
