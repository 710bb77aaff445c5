import type { Overflow, Room } from '../texts';
import type { Dom } from './dom';

/** An element that shows a text itself: in a text node, or as the `value` or `placeholder` of a field. */
export type TextHolder = [element: Element, attribute?: string];

/** Measures texts without touching the page: by the boxes that it has, and on a canvas that is in no document. */
export interface Layout {
  overflowsAmong(holders: TextHolder[]): Overflow[];
  /** Whether each text would fit into its room. */
  fit(texts: { text: string; room: Room }[]): boolean[];
}

export function createLayout(dom: Dom): Layout {
  // Further out, a box is too narrow for many things together, and no one text is at fault.
  const MAX_BOXES = 3;
  /** In pixels. Boxes are rounded, and letters have some space around them. */
  const TOLERANCE = 1.5;
  let canvas: OffscreenCanvasRenderingContext2D | undefined;

  const widthOf = (text: string, { font, letterSpacing, textTransform }: Room): number => {
    canvas ??= new OffscreenCanvas(1, 1).getContext('2d')!;
    canvas.font = font;
    const shown = textTransform === 'uppercase' ? text.toUpperCase() : text;
    return canvas.measureText(shown).width + letterSpacing * shown.length;
  };

  const fits = (text: string, room: Room): boolean => {
    let [lines, line] = [1, ''];
    for (const word of room.wraps ? text.split(' ') : [text]) {
      if (widthOf(word, room) > room.width) return false;
      const isFull = widthOf(`${line} ${word}`.trim(), room) > room.width;
      [lines, line] = isFull ? [lines + 1, word] : [lines, `${line} ${word}`];
    }
    return lines <= (room.lines ?? Infinity);
  };

  const roomIn = (style: CSSStyleDeclaration, width: number, lines?: number): Room => ({
    font: `${style.fontStyle} ${style.fontWeight} ${style.fontSize} ${style.fontFamily}`,
    letterSpacing: parseFloat(style.letterSpacing) || 0,
    textTransform: style.textTransform,
    wraps: !/^(nowrap|pre)$/.test(style.whiteSpace),
    width,
    lines,
  });

  /** The edges of a box inside its border, and inside its padding too if `isContent`. */
  const edgesOf = (
    box: Element,
    style: CSSStyleDeclaration,
    isContent: boolean,
  ): Record<'left' | 'right' | 'top' | 'bottom', number> => {
    const { left, right, top, bottom } = dom.builtIn(box).getBoundingClientRect();
    const inset = (side: string): number =>
      parseFloat(style.getPropertyValue(`border-${side}-width`)) +
      (isContent ? parseFloat(style.getPropertyValue(`padding-${side}`)) || 0 : 0);
    return {
      left: left + inset('left'),
      right: right - inset('right'),
      top: top + inset('top'),
      bottom: bottom - inset('bottom'),
    };
  };

  const inField = (field: HTMLInputElement, attribute: string): Overflow[] => {
    const isShown = attribute === 'value' || !field.value;
    const style = getComputedStyle(field);
    const text = field.getAttribute(attribute)!;
    const width = field.clientWidth - parseFloat(style.paddingLeft) - parseFloat(style.paddingRight);
    const room = { ...roomIn(style, width, 1), wraps: false };
    // A button's label may use its padding.
    const isCut = isShown && widthOf(text, room) > (attribute === 'value' ? field.clientWidth : width) + TOLERANCE;
    return isCut ? [{ element: dom.numberOf(field), attribute, text, isCut, room }] : [];
  };

  const rectsOf = (node: Text): DOMRect[] => {
    const range = new Range();
    range.selectNodeContents(node);
    return Array.from(range.getClientRects()).filter(({ width }) => width > 0);
  };

  const coversNeighbour = (rects: DOMRect[], box: Element): boolean => {
    const { previousElementSibling, nextElementSibling } = dom.builtIn(box);
    return [previousElementSibling, nextElementSibling].some((neighbour) => {
      if (!neighbour) return false;
      const { left, right, top, bottom } = dom.builtIn(neighbour).getBoundingClientRect();
      const isBeside = (rect: DOMRect): boolean =>
        rect.top + rect.height / 2 > top && rect.top + rect.height / 2 < bottom;
      return rects.some((rect) => isBeside(rect) && rect.right > left + TOLERANCE && rect.left < right - TOLERANCE);
    });
  };

  const inBox = (element: Element, nodes: Text[], block: Element, box: Element): Overflow[] => {
    const style = getComputedStyle(box);
    const { offsetWidth } = dom.builtIn(box as HTMLElement);
    const isTransformed = !(Math.abs(dom.builtIn(box).getBoundingClientRect().width - offsetWidth) <= 1);
    if (isTransformed || style.writingMode !== 'horizontal-tb') return [];
    const rects = nodes.flatMap(rectsOf);
    const content = edgesOf(box, style, true);
    const limit = edgesOf(box, style, style.textOverflow === 'ellipsis' && style.overflowX !== 'visible');
    const [left, right] = [Math.min(...rects.map((r) => r.left)), Math.max(...rects.map((r) => r.right))];
    const sticksOut = left < limit.left - TOLERANCE || right > limit.right + TOLERANCE;

    // A line's box is higher than its letters.
    const isInside = ({ top, bottom, height }: DOMRect): boolean =>
      top + height / 4 >= limit.top && bottom - height / 4 <= limit.bottom;
    const lines = new Set(rects.filter(isInside).map(({ bottom }) => Math.round(bottom))).size;
    // Nobody sees a text leave a box that has no border and no colour, unless it runs into a neighbour.
    const hasEdge =
      parseFloat(style.borderBottomWidth) > 0 ||
      style.outlineStyle !== 'none' ||
      style.backgroundColor !== 'rgba(0, 0, 0, 0)';
    const isTooWide = sticksOut && (hasEdge || style.overflowX !== 'visible' || coversNeighbour(rects, box));
    const isTooHigh = !rects.every(isInside) && (hasEdge || style.overflowY !== 'visible');
    if (!isTooWide && !isTooHigh) return [];

    const own = edgesOf(block, getComputedStyle(block), true);
    const width = isTooWide ? Math.min(right, content.right) - Math.max(left, content.left) : own.right - own.left;
    const room = roomIn(getComputedStyle(element), width, isTooHigh ? lines : undefined);
    const isCut = (isTooWide ? style.overflowX : style.overflowY) !== 'visible';
    return [{ element: dom.numberOf(element), text: nodes.map(({ data }) => data).join(''), isCut, room }];
  };

  const textNodesIn = (element: Element): Text[] =>
    dom
      .childrenOf(element)
      .flatMap((child) => (dom.isText(child) ? child : dom.isElement(child) ? textNodesIn(child) : []));

  const isDrawn = (node: Text): boolean => !node.data.trim() || rectsOf(node).length > 0;

  const overflowsAmong: Layout['overflowsAmong'] = (holders) => {
    type Kind = 'inline' | 'roomy' | 'tight' | 'scrolling';
    const known = new Map<Element, { kind: Kind; isPositioned: boolean }>();
    const describe = (node: Element): { kind: Kind; isPositioned: boolean } => {
      const { display, position, overflow } = getComputedStyle(node);
      const isPositioned = position === 'absolute' || position === 'fixed';
      if (display === 'inline' || display === 'contents') return { kind: 'inline', isPositioned };
      const box = dom.builtIn(node);
      if (/auto|scroll/.test(overflow) || box.localName === 'body') return { kind: 'scrolling', isPositioned };
      const isTight = box.scrollWidth > box.clientWidth || box.scrollHeight > box.clientHeight;
      return { kind: isTight ? 'tight' : 'roomy', isPositioned };
    };

    return holders.flatMap(([element, attribute]) => {
      if (attribute) return inField(element as HTMLInputElement, attribute);
      const boxes: Element[] = [];
      for (let box: Element | undefined = element; box && boxes.length < MAX_BOXES; box = dom.parentOf(box)) {
        if (!known.has(box)) known.set(box, describe(box));
        const { kind, isPositioned } = known.get(box)!;
        if (kind === 'scrolling') break;
        if (kind !== 'inline') boxes.push(box);
        if (kind === 'tight') {
          // The element's text is a message alone, as beside a badge, or together with that of its children.
          const [own, all] = [dom.childrenOf(element).filter(dom.isText), textNodesIn(element).filter(isDrawn)];
          const found = (own.length < all.length ? [own, all] : [own]).flatMap((nodes) =>
            inBox(element, nodes, boxes[0]!, box),
          );
          if (found.length) return found;
        }
        // A menu or a tooltip leaves the boxes around it on purpose.
        if (isPositioned) break;
      }
      return [];
    });
  };

  return { overflowsAmong, fit: (texts) => texts.map(({ text, room }) => fits(text, room)) };
}
