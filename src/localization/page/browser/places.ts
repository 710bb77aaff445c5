import type { Box } from '../../../model/observation';
import type { Dom } from './dom';

export interface View {
  /** The part of the page that is in the window. */
  window: Box;
  whole: Box;
}

/** Shows a user where elements are. Each function takes their numbers. */
export interface Places {
  /** A short CSS path for each element, such as `form#cart > button.pay`. Null for one that has gone. */
  describe(numbers: number[]): (string | null)[];
  /** Outlines these elements, and no others. */
  outline(numbers: number[]): void;
  /** For each list of elements, the box in the window of the first that no scrolling part of the page hides. */
  boxes(lists: number[][]): { boxes: (Box | null)[]; view: View };
}

export function createPlaces({ builtIn, parentOf, elementOf, hiderOf }: Dom): Places {
  const step = (node: Element): string => {
    const element = builtIn(node);
    const { localName, classList, parentNode } = element;
    const [testId, id] = [element.getAttribute('data-testid'), element.getAttribute('id')];
    if (testId) return `${localName}[data-testid=${JSON.stringify(testId)}]`;
    if (id) return `${localName}#${CSS.escape(id)}`;
    const alike = Array.from(builtIn(parentNode!).children).filter((one) => builtIn(one).localName === localName);
    const place = alike.length > 1 ? `:nth-of-type(${alike.indexOf(node) + 1})` : '';
    return localName + (classList[0] ? `.${CSS.escape(classList[0])}` : '') + place;
  };
  const pathOf = (number: number): string | null => {
    const steps: string[] = [];
    let element = elementOf(number);
    while (element && steps.length < 4) {
      steps.unshift(step(element));
      if (builtIn(element).matches('[id], [data-testid], body')) break;
      element = builtIn(element).parentElement ?? parentOf(element);
    }
    return steps.join(' > ') || null;
  };

  /** An option of a closed menu has no box of its own. */
  const withBox = (element: Element): Element => {
    const parent = parentOf(element);
    return builtIn(element).getClientRects().length || !parent ? element : withBox(parent);
  };

  // An animation changes no markup, and reaches shadow roots and modal dialogs.
  let outlines: Animation[] = [];
  const outline = (numbers: number[]): void => {
    const marked = { outline: '3px solid #e5007d', outlineOffset: '-1px', backgroundColor: '#ffd9ee', color: '#000' };
    for (const animation of outlines) animation.cancel();
    const elements = new Set(numbers.flatMap((number) => elementOf(number) ?? []).map(withBox));
    outlines = [...elements].map((element) => builtIn(element).animate([marked, marked], { duration: 60_000 }));
  };

  const viewOf = (): View => {
    const { scrollWidth, scrollHeight, offsetWidth } = builtIn(builtIn(document).documentElement);
    return {
      window: [scrollX, scrollY, innerWidth, innerHeight],
      whole: [0, 0, Math.max(scrollWidth, offsetWidth, innerWidth), Math.max(scrollHeight, innerHeight)],
    };
  };

  const boxOf = (element: Element, view: View): Box | undefined => {
    // A paragraph is as wide as the page, however short its text.
    const content = new Range();
    content.selectNodeContents(element);
    const text = content.getBoundingClientRect();
    const { x, y, width, height } = text.width && text.height ? text : builtIn(element).getBoundingClientRect();
    const isOutside = (outer: Pick<DOMRect, 'left' | 'top' | 'right' | 'bottom'>): boolean =>
      x >= outer.right || y >= outer.bottom || x + width <= outer.left || y + height <= outer.top;
    for (let inner = element; !/fixed|absolute/.test(getComputedStyle(inner).position);) {
      const outer = parentOf(inner);
      if (!outer || outer === builtIn(document).body) break;
      const clips = getComputedStyle(outer).overflow !== 'visible';
      if (clips && isOutside(builtIn(outer).getBoundingClientRect())) return undefined;
      inner = outer;
    }
    const [, , right, bottom] = window === top ? view.whole : view.window;
    return isOutside({ left: -scrollX, top: -scrollY, right, bottom }) ? undefined : [x, y, width, height];
  };

  const boxes: Places['boxes'] = (lists) => {
    const view = viewOf();
    const firstBox = (numbers: number[]): Box | null => {
      for (const number of numbers) {
        const element = elementOf(number);
        const drawn = element && withBox(element);
        const box = drawn && !hiderOf(drawn) && boxOf(drawn, view);
        if (box) return box;
      }
      return null;
    };
    return { boxes: lists.map(firstBox), view };
  };

  return { describe: (numbers) => numbers.map(pathOf), outline, boxes };
}
