import { find } from './find';

const phone = '(max-width: 44rem)';
const columnsOnPhone = 2;

/** The header's menu of columns. A hidden column keeps its cells, so it returns to its place. */
export class ColumnMenu {
  private readonly boxes: HTMLInputElement[];

  constructor(
    private readonly head: HTMLElement,
    onChange: () => void,
  ) {
    const menu = find('#columns', head);
    const opener = find('[popovertarget]', head);
    this.boxes = [...menu.querySelectorAll('input')];
    if (matchMedia(phone).matches) for (const box of this.boxes.slice(columnsOnPhone)) box.checked = false;
    this.updateHead();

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

  private updateHead(): void {
    const { shown } = this;
    const isOneLeft = shown.filter(Boolean).length === 1;
    for (const box of this.boxes) box.disabled = isOneLeft && box.checked;
    for (const [index, header] of this.head.querySelectorAll('th').entries()) header.hidden = !shown[index];
  }
}
