// These functions run in the browser, so they can use nothing from outside, and only what every browser has.
import type { Piece } from '../../../localization/page/texts';

/** Stays in the browser. `pieces` is JSON, which crosses over many times faster than objects do. */
export interface Reading {
  pieces: string;
  elements: Element[];
  badSelector?: string;
}

interface Request {
  locale: string;
  /** Default: the whole document. */
  roots?: Node[];
  /** Elements, and CSS selectors of elements, in which nothing is judged. */
  ignored: Node[];
  selectors: string[];
  /** The reading is not to stay in the browser. */
  withoutElements?: boolean;
}

/** What a reader can see under `roots`, through open shadow roots and slots. */
export function readPage(request: Request): Reading {
  const { roots = [document.documentElement], ignored, selectors, locale } = request;
  const PHRASING = /^(a|abbr|b|br|code|del|em|i|ins|kbd|mark|s|small|span|strong|sub|sup|time|u)$/;
  // Their content is typed by the user, or is not shown.
  const OPAQUE =
    /^(textarea|noscript|script|style|template|iframe|object|progress|meter|canvas|video|audio|title|desc|defs|symbol|metadata)$/;
  // A longer text is a log or a user's, and judging its lines would take time.
  const MAX_LINES = 12;
  const elements: Element[] = [];
  const attributes: Piece[] = [];
  const ignoredNodes = new Set(ignored);
  const skipped = ['code, pre, kbd, samp, [role=code]', ...selectors];
  const languageOf = (tag: string): string =>
    tag
      .toLowerCase()
      .split(/[-_]/)[0]!
      .replace(/^n[bn]$/, 'no');

  const parentOf = (node: Element): Element | undefined =>
    node.assignedSlot ?? node.parentElement ?? (node.parentNode as ShadowRoot | null)?.host;

  const ancestorsOf = (element: Element): Element[] => {
    const ancestors: Element[] = [];
    for (let above = parentOf(element); above; above = parentOf(above)) ancestors.unshift(above);
    return ancestors;
  };

  const childrenOf = (element: Element): Node[] => {
    const assigned = element instanceof HTMLSlotElement ? element.assignedNodes() : [];
    const children = assigned.length ? assigned : Array.from((element.shadowRoot ?? element).childNodes);
    const isClosed = element instanceof HTMLDetailsElement && !element.open;
    return isClosed ? children.filter(({ nodeName }) => nodeName === 'SUMMARY') : children;
  };

  const areaOf = (element: Element): number => {
    const { width, height } = element.getBoundingClientRect();
    return width * height;
  };

  const hidesAll = (element: Element, style: CSSStyleDeclaration): boolean => {
    if (style.display === 'none' || style.opacity === '0') return true;
    // Scaled to nothing, as a closed menu or a tooltip often is.
    const isScaled = style.transform !== 'none' || style.scale !== 'none';
    if (isScaled && element instanceof HTMLElement && element.offsetWidth * element.offsetHeight && !areaOf(element))
      return true;
    if (style.overflow === 'visible' || style.display === 'inline' || style.display === 'contents') return false;
    // Folded away, unless something positioned has left it.
    const isPositioned = (inner: Element): boolean => /fixed|absolute/.test(getComputedStyle(inner).position);
    return !areaOf(element) && !Array.from(element.querySelectorAll('*')).some(isPositioned);
  };

  // Made only for a menu, since that takes a new page some 25 ms.
  let languageNames: Intl.DisplayNames | undefined;
  const isLocale = (value: string): boolean => {
    if (!/^[a-z]{2,3}([-_@][a-zA-Z\d]+)*$/.test(value)) return false;
    languageNames ??= new Intl.DisplayNames('en', { type: 'language', fallback: 'none' });
    return languageNames.of(languageOf(value.split('@')[0]!)) !== undefined;
  };
  // Most of its values are locales, the page's among them. A menu of countries or units has only a few such.
  const markLanguages = ({ options }: HTMLSelectElement): void => {
    const all = Array.from(options);
    if (!all.some(({ value }) => languageOf(value) === languageOf(locale))) return;
    const languages = all.filter(({ value }) => isLocale(value));
    if (languages.length < Math.max(2, 0.8 * (all.length - 1))) return;
    for (const option of languages) ignoredNodes.add(option);
  };

  interface Scope {
    ignored?: boolean;
    untranslatable?: boolean;
    foreign?: boolean;
  }

  // On <html> and <body>, `lang` may be the very fault, and `translate` only keeps browsers from offering theirs.
  const scopeOf = (element: Element, outer: Scope): Scope => {
    const isInner = element !== document.documentElement && element !== document.body;
    const [translate, lang] = ['translate', 'lang'].map((name) => (isInner ? element.getAttribute(name) : null));
    if (element instanceof HTMLSelectElement) markLanguages(element);
    return {
      ignored: outer.ignored || ignoredNodes.has(element) || skipped.some((selector) => element.matches(selector)),
      untranslatable: typeof translate === 'string' ? translate.toLowerCase() === 'no' : outer.untranslatable,
      foreign: lang ? languageOf(lang) !== languageOf(locale) : outer.foreign,
    };
  };

  const scopeUnder = (ancestors: Element[]): Scope =>
    ancestors.reduce<Scope>((scope, above) => scopeOf(above, scope), {});
  const isExempt = (scope: Scope): true | undefined =>
    scope.ignored || scope.untranslatable || scope.foreign || undefined;

  /** The labels that only a screen reader gets. One that shows is read where it stands. */
  const hiddenLabelsOf = (element: Element, ids: string): string[] =>
    ids.split(/\s+/).flatMap((id) => {
      const label = (element.getRootNode() as Document | ShadowRoot).getElementById(id);
      if (!label) return [];
      const { display, visibility } = getComputedStyle(label);
      if (visibility === 'visible' && (display === 'contents' || label.getClientRects().length)) return [];
      const outer = scopeUnder(ancestorsOf(label));
      const parts = [label, ...Array.from(label.querySelectorAll('*'))];
      return parts.some((part) => isExempt(scopeOf(part, outer))) ? [] : (label.textContent ?? []);
    });

  const readAttributes = (element: Element, own: Piece, isTransparent: boolean): void => {
    const add = (attribute: string, text: string | null | undefined): void => {
      if (text?.trim()) attributes.push({ ...own, text, attribute });
    };
    const { localName } = element;
    const names = ['aria-label', 'aria-description'];
    if (!isTransparent) names.unshift('placeholder', 'title', 'alt');
    const isButton = element instanceof HTMLInputElement && /^(submit|button|reset)$/.test(element.type);
    if (isButton && !isTransparent) names.push('value');
    if (/^opt(ion|group)$/.test(localName)) names.push('label');
    for (const name of names) add(name, element.getAttribute(name));
    const ids = element.getAttribute('aria-labelledby');
    if (ids) for (const text of hiddenLabelsOf(element, ids)) add('aria-labelledby', text);
    // Without the role, a title is often just the name that an icon had in its set.
    if (localName === 'svg' && element.matches('[role=img]:not([aria-hidden=true])'))
      add('title', element.querySelector(':scope > title')?.textContent);
  };

  /** Where line breaks show, they part a text as <br> does. */
  const hasLines = ({ bare, exempt, text }: Piece): boolean => !!bare && !exempt && text!.trim().includes('\n');
  const linesOf = (piece: Piece): Piece | Piece[] => {
    const lines = hasLines(piece) ? piece.text!.split(/(?<=\n)/) : [];
    return lines.length > 1 && lines.length <= MAX_LINES ? lines.map((text) => ({ ...piece, text })) : piece;
  };

  const read = (element: Element, outer: Scope): Piece | undefined => {
    const style = getComputedStyle(element);
    const { localName } = element;
    const isHidden = hidesAll(element, style);
    // A styled checkbox is a transparent one over a picture, and a screen reader still announces it.
    const isTransparent =
      isHidden && /^(input|select|button)$/.test(localName) && style.opacity === '0' && style.display !== 'none';
    if (isHidden && !isTransparent) return undefined;
    const scope = scopeOf(element, outer);
    const own = { element: elements.push(element) - 1, exempt: isExempt(scope) };
    const isVisible = style.visibility === 'visible';
    if (isVisible && element.hasAttributes()) readAttributes(element, own, isTransparent);
    if (isTransparent) return undefined;
    if (localName === 'br') return { ...own, text: ' ' };
    if (OPAQUE.test(localName) || (element as HTMLElement).isContentEditable) return undefined;
    if (style.contentVisibility === 'hidden') return undefined;

    // An icon font draws a word such as "delete" as a picture.
    const showsText = isVisible && style.fontSize !== '0px' && !/^[^,]*(icons|symbols)/i.test(style.fontFamily);
    const pieces: Piece[] = [];
    let lastText: Piece | undefined;
    for (const child of childrenOf(element)) {
      const piece = child instanceof Element ? read(child, scope) : undefined;
      if (piece) pieces.push(piece);
      if (child instanceof Element) lastText = undefined;
      if (!(child instanceof Text) || !showsText) continue;
      if (lastText) lastText.text += child.data;
      else pieces.push((lastText = { ...own, text: child.data, bare: true }));
    }
    const showsLines = pieces.some(hasLines) && /^(pre|break-spaces)/.test(style.whiteSpace);
    const worded = withoutBlanks(showsLines ? pieces.flatMap(linesOf) : pieces);
    if (!worded.length) return pieces.length ? { ...own, text: ' ' } : undefined;
    const isBlock = !PHRASING.test(localName) && !/^(inline|contents)/.test(style.display);
    const block = isBlock || worded.some((piece) => piece.block) || undefined;
    return worded.length === 1 ? { ...worded[0]!, bare: undefined, block } : { ...own, pieces: worded, block };
  };

  /** White space between pieces goes to the nearest text. */
  const withoutBlanks = (pieces: Piece[]): Piece[] => {
    const pad = (piece: Piece, end: 0 | -1): void => {
      if (piece.pieces) pad(piece.pieces.at(end)!, end);
      else piece.text = end ? `${piece.text} ` : ` ${piece.text}`;
    };
    const worded: Piece[] = [];
    for (const piece of pieces) {
      if (piece.pieces || piece.text!.trim()) worded.push(piece);
      else if (piece.text && worded.length) pad(worded.at(-1)!, -1);
    }
    if (worded.length && pieces[0] !== worded[0] && pieces[0]!.text) pad(worded[0]!, 0);
    return worded;
  };

  for (const selector of selectors) {
    try {
      document.createElement('p').matches(selector);
    } catch {
      return { pieces: '[]', elements, badSelector: selector };
    }
  }
  const rootNodes = new Set(roots);
  const pieces = (roots as Element[]).flatMap((root) => {
    const ancestors = ancestorsOf(root);
    const isOut = (above: Element, at: number): boolean =>
      rootNodes.has(above) ||
      hidesAll(above, getComputedStyle(above)) ||
      !childrenOf(above).includes(ancestors[at + 1] ?? root);
    if (ancestors.some(isOut)) return [];
    const piece = read(root, scopeUnder(ancestors));
    return piece && (piece.pieces || piece.text!.trim()) ? piece : [];
  });
  return { pieces: JSON.stringify([...pieces, ...attributes]), elements: request.withoutElements ? [] : elements };
}

/** A short CSS path for each element, such as `form#cart > button.pay`. */
export function describeElements({ elements }: Reading, numbers: number[]): string[] {
  const step = (element: Element): string => {
    const [testId, id] = [element.getAttribute('data-testid'), element.getAttribute('id')];
    if (testId) return `${element.localName}[data-testid=${JSON.stringify(testId)}]`;
    if (id) return `${element.localName}#${CSS.escape(id)}`;
    const twins = Array.from(element.parentNode?.children ?? []).filter((one) => one.localName === element.localName);
    const place = twins.length > 1 ? `:nth-of-type(${twins.indexOf(element) + 1})` : '';
    return element.localName + (element.classList[0] ? `.${CSS.escape(element.classList[0])}` : '') + place;
  };
  return numbers.map((number) => {
    const steps: string[] = [];
    let element: Element | undefined = elements[number];
    while (element && steps.length < 4) {
      steps.unshift(step(element));
      if (element.matches('[id], [data-testid], body')) break;
      element = element.parentElement ?? (element.parentNode as ShadowRoot | null)?.host;
    }
    return steps.join(' > ');
  });
}

/** Outlines elements with animations, which change no markup, and reach shadow roots and modal dialogs. */
export function outline({ elements }: Reading, numbers: number[]): Animation[] {
  const marked = { outline: '3px solid #e5007d', outlineOffset: '-1px', backgroundColor: '#ffd9ee', color: '#000' };
  const boxOf = (element: Element): Element =>
    element.getClientRects().length || !element.parentElement ? element : boxOf(element.parentElement);
  const boxes = new Set(numbers.map((number) => boxOf(elements[number]!)));
  return [...boxes].map((box) => box.animate([marked, marked], { duration: 60_000 }));
}
