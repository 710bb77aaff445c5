// Each function of this folder is sent to the browser as its source text. So it can use only its parameters, and what
// every browser has.

export interface Dom {
  /**
   * The node with the members that the DOM gives it. A form's controls hide the form's members of the same name, as
   * `<input name="matches">` does, and so do a document's images and forms. Use this for every node that may be one.
   */
  builtIn: <N extends Node>(node: N) => N;
  isElement: (node: Node) => node is Element;
  isText: (node: Node) => node is Text;
  /** The parent as the page is drawn: through slots and shadow roots. */
  parentOf: (node: Node) => Element | undefined;
  /** The outermost first. */
  ancestorsOf: (element: Element) => Element[];
  /** The children as the page is drawn. */
  childrenOf: (element: Element) => Node[];
  /** Whether nothing in the element can be seen. */
  hidesAll: (element: Element, style: CSSStyleDeclaration) => boolean;
  /** The element or its ancestor that keeps it from being seen, if any. `cache` serves many calls in a row. */
  hiderOf: (element: Element, cache?: Map<Element, Element | undefined>) => Element | undefined;
  /** Runs `read` with the elements that an event has reached taken as shown, although they may only be fading in. */
  withTargets: <T>(event: Event, read: () => T) => T;
  numberOf: (element: Element) => number;
  /** Undefined if the element has left the document. */
  elementOf: (number: number) => Element | undefined;
}

export function createDom(): Dom {
  const getter = <T>(prototype: object, name: string): ((node: Node) => T) => {
    const { get } = Object.getOwnPropertyDescriptor(prototype, name) as { get: () => T };
    return (node) => get.call(node);
  };
  const typeOf = getter<number>(Node.prototype, 'nodeType');
  const nameOf = getter<string>(Element.prototype, 'localName');
  const isElement = (node: Node): node is Element => typeOf(node) === 1;
  const isText = (node: Node): node is Text => typeOf(node) === 3;

  const fromPrototype: ProxyHandler<Node> = {
    get(node, key) {
      const member: unknown = Reflect.get(Object.getPrototypeOf(node) as object, key, node);
      return typeof member === 'function' ? (member.bind(node) as unknown) : member;
    },
  };
  const builtIn = <N extends Node>(node: N): N =>
    (isElement(node) ? nameOf(node) === 'form' : typeOf(node) === 9) ? new Proxy<N>(node, fromPrototype) : node;

  const parentOf = (node: Node): Element | undefined => {
    const { assignedSlot, parentElement, parentNode } = builtIn(node as Element);
    return assignedSlot ?? parentElement ?? (parentNode ? builtIn(parentNode as ShadowRoot).host : undefined);
  };

  const ancestorsOf = (element: Element): Element[] => {
    const ancestors: Element[] = [];
    for (let above = parentOf(element); above; above = parentOf(above)) ancestors.unshift(above);
    return ancestors;
  };

  const isClosed = (element: Element): boolean => nameOf(element) === 'details' && !element.hasAttribute('open');
  const isSummary = (node: Node): boolean => isElement(node) && nameOf(node) === 'summary';

  const childrenOf = (element: Element): Node[] => {
    const assigned = nameOf(element) === 'slot' ? (element as HTMLSlotElement).assignedNodes?.() : undefined;
    if (assigned?.length) return assigned;
    const parent = builtIn(element);
    const children: Node[] = [];
    for (let child = (parent.shadowRoot ?? parent).firstChild; child; child = builtIn(child).nextSibling)
      children.push(child);
    return isClosed(element) ? children.filter(isSummary) : children;
  };

  const areaOf = (element: Element): number => {
    const { width, height } = element.getBoundingClientRect();
    return width * height;
  };

  let targets: EventTarget[] = [];
  const withTargets = <T>(event: Event, read: () => T): T => {
    targets = event.composedPath();
    try {
      return read();
    } finally {
      targets = [];
    }
  };
  // A transparent field lies over a picture of one, and stays transparent.
  const isFadingIn = (element: Element): boolean =>
    targets.includes(element) && !/^(input|select)$/.test(nameOf(element));

  /** In the first frame of a dialog that fades or slides in, nothing of it can be seen yet. */
  const isAppearing = (element: Element): boolean =>
    builtIn(element)
      .getAnimations()
      .some(({ playState, effect }) => playState === 'running' && effect?.getComputedTiming().endTime !== Infinity);

  const hidesAll = (node: Element, style: CSSStyleDeclaration): boolean =>
    style.display === 'none' || (isInvisible(node, style) && !isAppearing(node));

  const isInvisible = (node: Element, style: CSSStyleDeclaration): boolean => {
    const { display } = style;
    if (style.opacity === '0' && !isFadingIn(node)) return true;
    const element = builtIn(node as HTMLElement);
    // Scaled to nothing, as a closed menu or a tooltip often is.
    const isScaled = style.transform !== 'none' || style.scale !== 'none';
    if (isScaled && element.offsetWidth * element.offsetHeight && !areaOf(element)) return true;
    if (display === 'inline' || display === 'contents' || style.overflow === 'visible') return false;
    // Folded away, unless something positioned has left it.
    const isPositioned = (inner: Element): boolean => /fixed|absolute/.test(getComputedStyle(inner).position);
    return !areaOf(element) && !Array.from(element.querySelectorAll('*')).some(isPositioned);
  };

  const hiderOf = (element: Element, cache = new Map<Element, Element | undefined>()): Element | undefined => {
    if (cache.has(element)) return cache.get(element);
    const parent = parentOf(element);
    const isLeftOut = (above: Element): boolean =>
      (isClosed(above) && !isSummary(element)) ||
      (!!builtIn(above).shadowRoot && builtIn(element).parentNode === above);
    const outer = parent && (hiderOf(parent, cache) ?? (isLeftOut(parent) ? parent : undefined));
    const hider = outer ?? (hidesAll(element, getComputedStyle(element)) ? element : undefined);
    cache.set(element, hider);
    return hider;
  };

  // Held weakly, since a test may check that the page lets go of its elements.
  const elements: WeakRef<Element>[] = [];
  const numbers = new WeakMap<Element, number>();
  const numberOf = (element: Element): number => {
    let number = numbers.get(element);
    if (number === undefined) numbers.set(element, (number = elements.push(new WeakRef(element)) - 1));
    return number;
  };
  const elementOf = (number: number): Element | undefined => {
    const element = elements[number]?.deref();
    return element && builtIn(element).isConnected ? element : undefined;
  };

  return {
    builtIn,
    isElement,
    isText,
    parentOf,
    ancestorsOf,
    childrenOf,
    hidesAll,
    hiderOf,
    withTargets,
    numberOf,
    elementOf,
  };
}
