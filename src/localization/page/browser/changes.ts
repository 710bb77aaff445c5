import type { Dom } from './dom';

/** What the last reading found in an element. */
export interface Summary {
  /** How many visible elements it has. */
  size: number;
  isBlock: boolean;
  hasJudgedText: boolean;
  hasExemptText: boolean;
}

/** Knows which parts of a document may show other texts than at the last reading. */
export interface Changes {
  summaries: WeakMap<Element, Summary>;
  /** Comes before a reading. Tells whether anything has changed. */
  collect(): boolean;
  /** Comes after a reading. */
  clear(): void;
  /** Everything in the element must be read again. */
  isNew(element: Element): boolean;
  /** Something in the element must be read again. */
  hasChange(element: Element): boolean;
  /** Has the element read again, although nothing in it has changed. */
  touch(element: Element): void;
  observe(root: Node): void;
  /** The element holds texts back, and a style sheet may reveal them with no change to the DOM. */
  watchStyle(element: Element): void;
  /** The element may get a shadow root, of which no observer is told. */
  watchHost(element: Element): void;
  stop(): void;
}

export function trackChanges(dom: Dom, selectors: string[]): Changes {
  // Other attributes can only hide or reveal texts, which `watchStyle` notices.
  const OWN_TEXT = [
    'placeholder',
    'title',
    'alt',
    'value',
    'label',
    'aria-label',
    'aria-description',
    'aria-labelledby',
  ];
  const INHERITED = ['lang', 'dir', 'translate', 'role', 'contenteditable', 'slot'];
  let fresh = new WeakSet<Node>();
  let changed = new WeakSet<Node>();
  let hasAny = false;
  const styles = new Map<number, string>();
  const hosts = new Set<number>();

  const markChanged = (node: Node): void => {
    hasAny = true;
    changed.add(node);
    for (let above = dom.parentOf(node); above && !changed.has(above); above = dom.parentOf(above)) changed.add(above);
  };
  const markNew = (node: Node): void => {
    fresh.add(node);
    markChanged(node);
  };
  const note = (records: MutationRecord[]): void => {
    for (const { target, addedNodes, attributeName } of records) {
      if (INHERITED.includes(attributeName!)) markNew(target);
      else markChanged(dom.isElement(target) ? target : (dom.builtIn(target as ShadowRoot).host ?? target));
      addedNodes.forEach(markNew);
    }
  };
  const observer = new MutationObserver(note);
  const attributeFilter = [...OWN_TEXT, ...INHERITED];
  const observe = (root: Node): void =>
    observer.observe(root, { subtree: true, childList: true, characterData: true, attributeFilter });
  observe(document);

  const styleOf = (node: Element): string => {
    const style = getComputedStyle(node);
    if (dom.hidesAll(node, style)) return style.display === 'none' ? 'none' : 'hidden';
    const element = dom.builtIn(node);
    const isIgnored = selectors.some((selector) => element.matches(selector));
    const { visibility, fontSize, fontFamily, contentVisibility } = style;
    return [visibility, fontSize, fontFamily, contentVisibility, element.hasAttribute('open'), isIgnored].join();
  };

  // A style sheet or a font that arrives, or a new width of the window, can change the box of any text.
  const layoutOf = (): string => {
    const { styleSheets, fonts } = dom.builtIn(document);
    let loadedFonts = 0;
    fonts.forEach(({ status }) => (loadedFonts += Number(status === 'loaded')));
    return [Array.from(styleSheets).filter(({ href }) => href).length, loadedFonts, innerWidth].join();
  };
  let layout = layoutOf();

  const collect = (): boolean => {
    note(observer.takeRecords());
    const { documentElement } = dom.builtIn(document);
    if (layout !== (layout = layoutOf()) && documentElement) markNew(documentElement);
    for (const [number, style] of styles) {
      const element = dom.elementOf(number);
      if (element && styleOf(element) === style) continue;
      styles.delete(number);
      if (element) markNew(element);
    }
    for (const number of hosts) {
      const element = dom.elementOf(number);
      if (element && !dom.builtIn(element).shadowRoot) continue;
      hosts.delete(number);
      if (element) markNew(element);
    }
    return hasAny;
  };

  return {
    summaries: new WeakMap(),
    collect,
    clear: () => void ([fresh, changed, hasAny] = [new WeakSet(), new WeakSet(), false]),
    isNew: (element) => fresh.has(element),
    hasChange: (element) => changed.has(element),
    touch: markChanged,
    observe,
    watchStyle: (element) => void styles.set(dom.numberOf(element), styleOf(element)),
    watchHost: (element) => void hosts.add(dom.numberOf(element)),
    stop: () => observer.disconnect(),
  };
}
