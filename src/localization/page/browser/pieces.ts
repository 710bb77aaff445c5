import type { Piece } from '../texts';
import type { attributeTexts } from './attributes';
import type { Changes, Summary } from './changes';
import type { Dom } from './dom';
import type { TextHolder } from './layout';
import type { Scope, Scopes } from './scopes';

export interface Walk {
  dom: Dom;
  scopes: Scopes;
  attributeTexts: typeof attributeTexts;
  /** With this, the parts of large elements that have not changed are left out. */
  changes?: Changes;
  /** Gets each element that is read. */
  visited?: WeakSet<Element>;
  /** Gets each element that itself shows a text which is judged. */
  onText(holder: TextHolder, style: CSSStyleDeclaration): void;
}

/** What a user can see under `roots`, through open shadow roots and slots. */
export function readPieces(walk: Walk, roots: Element[]): Piece[] {
  const { dom, scopes, attributeTexts, changes, visited } = walk;
  const PHRASING = /^(a|abbr|b|br|code|del|em|i|ins|kbd|mark|s|small|span|strong|sub|sup|time|u)$/;
  // Their content is typed by the user, or is not shown.
  const OPAQUE =
    /^(textarea|noscript|script|style|template|iframe|object|progress|meter|canvas|video|audio|title|desc|defs|symbol|metadata)$/;
  // A longer text is a log or a user's, and judging its lines would take time.
  const MAX_LINES = 12;
  // An element with no more than so many in it may be one sentence, whose pieces must be judged together.
  const MAX_SENTENCE_SIZE = 24;
  const MAX_SENTENCE_LENGTH = 5000;
  const LEFT_OUT = '\ufffc';
  const attributes: Piece[] = [];

  /** Where line breaks show, they part a text as <br> does. */
  const hasLines = ({ bare, exempt, text }: Piece): boolean => !!bare && !exempt && text!.trim().includes('\n');
  const linesOf = (piece: Piece): Piece | Piece[] => {
    const lines = hasLines(piece) ? piece.text!.split(/(?<=\n)/) : [];
    return lines.length > 1 && lines.length <= MAX_LINES ? lines.map((text) => ({ ...piece, text })) : piece;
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
      else if (piece.text && worded.length && worded.at(-1)!.text !== LEFT_OUT) pad(worded.at(-1)!, -1);
    }
    if (worded.length && pieces[0] !== worded[0] && pieces[0]!.text) pad(worded[0]!, 0);
    return worded;
  };

  const add = (total: Summary, part: Summary): void => {
    total.size += part.size;
    total.hasJudgedText ||= part.hasJudgedText;
    total.hasExemptText ||= part.hasExemptText;
  };

  /** The summary of a child that need not be read again. An inline one may belong to a sentence that has changed. */
  const unchanged = (child: Element): Summary | undefined => {
    const summary = changes!.hasChange(child) ? undefined : changes!.summaries.get(child);
    return summary && (summary.isBlock || summary.size > MAX_SENTENCE_SIZE) ? summary : undefined;
  };

  const read = (node: Element, outer: Scope, total: Summary, isInWhole: boolean): Piece | undefined => {
    const element = dom.builtIn(node);
    const { localName } = element;
    const style = getComputedStyle(node);
    const isHidden = dom.hidesAll(node, style);
    const isTransparent =
      isHidden && /^(input|select|button)$/.test(localName) && style.opacity === '0' && style.display !== 'none';
    const before = changes?.summaries.get(node);
    changes?.summaries.delete(node);
    if (isHidden && !OPAQUE.test(localName)) changes?.watchStyle(node);
    if (isHidden && !isTransparent) return undefined;

    visited?.add(node);
    const scope = scopes.scopeOf(node, outer);
    const [exempt, control] = [scopes.isExempt(scope), scope.control || undefined];
    const summary: Summary = { size: 1, isBlock: false, hasJudgedText: false, hasExemptText: false };
    const pieceOf = (text: string): Piece => {
      if (/\p{L}/u.test(text)) summary[exempt ? 'hasExemptText' : 'hasJudgedText'] = true;
      return { element: dom.numberOf(node), exempt, control, text };
    };
    const isVisible = style.visibility === 'visible';
    if (isVisible && element.hasAttributes()) {
      for (const [attribute, text] of attributeTexts(dom, scopes, node, isTransparent)) {
        attributes.push({ ...pieceOf(text), attribute });
        const isInField = localName === 'input' && (attribute === 'value' || attribute === 'placeholder');
        if (isInField && !exempt) walk.onText([node, attribute], style);
      }
    }

    const holdsBack = !isVisible || localName === 'details' || (scope.ignored && !outer.ignored);
    const isFolded = style.contentVisibility === 'hidden';
    const isOpaque = isTransparent || isFolded || OPAQUE.test(localName) || (element as HTMLElement).isContentEditable;
    // Nothing in it is judged, and it is too long to be a part of a sentence that is.
    const isLeftOut = scope.ignored && !outer.ignored && !isOpaque && element.textContent.length > MAX_SENTENCE_LENGTH;
    summary.hasExemptText ||= !!isLeftOut;
    const children = isOpaque || isLeftOut ? [] : dom.childrenOf(node);
    // An icon font draws a word such as "delete" as a picture.
    const showsText =
      isVisible &&
      (!children.some(dom.isText) || (style.fontSize !== '0px' && !/^[^,]*(icons|symbols)/i.test(style.fontFamily)));
    if (holdsBack || isFolded || !showsText) changes?.watchStyle(node);
    if (element.shadowRoot) changes?.observe(element.shadowRoot);
    else if (localName.includes('-') || (!children.length && /^(div|span)$/.test(localName))) changes?.watchHost(node);

    const isWhole = isInWhole || !before || before.size <= MAX_SENTENCE_SIZE || changes!.isNew(node);
    const pieces: Piece[] = isLeftOut ? [pieceOf(LEFT_OUT)] : localName === 'br' ? [pieceOf(' ')] : [];
    let lastText: Piece | undefined;
    let isAfterGap = false;
    for (const child of children) {
      if (dom.isElement(child)) {
        const skipped = isWhole ? undefined : unchanged(child);
        const piece = skipped ? undefined : read(child, scope, summary, isWhole);
        if (skipped) add(summary, skipped);
        if (skipped && !isAfterGap) pieces.push({ ...pieceOf(LEFT_OUT), exempt: true, block: true });
        if (piece) pieces.push(piece);
        isAfterGap = !!skipped || (isAfterGap && !piece);
        lastText = undefined;
      } else if (showsText && dom.isText(child) && (!isAfterGap || child.data.trim())) {
        const piece = pieceOf(child.data);
        if (lastText) lastText.text += piece.text!;
        else pieces.push((lastText = { ...piece, bare: true }));
        isAfterGap = false;
      }
    }

    if (!exempt && pieces.some(({ bare, text }) => bare && text!.trim())) walk.onText([node], style);
    const showsLines = pieces.some(hasLines) && /^(pre|break-spaces)/.test(style.whiteSpace);
    const worded = withoutBlanks(showsLines ? pieces.flatMap(linesOf) : pieces);
    const isBlock = !PHRASING.test(localName) && !/^(inline|contents)/.test(style.display);
    summary.isBlock = isBlock || worded.some((piece) => piece.block);
    changes?.summaries.set(node, summary);
    add(total, summary);
    if (!worded.length) return pieces.length ? pieceOf(' ') : undefined;
    const block = summary.isBlock || undefined;
    if (worded.length === 1) return { ...worded[0]!, bare: undefined, block };
    return { element: dom.numberOf(node), exempt, control, pieces: worded, block };
  };

  const pieces = roots.flatMap((root) => {
    const total: Summary = { size: 0, isBlock: true, hasJudgedText: false, hasExemptText: false };
    const piece = read(root, scopes.scopeAround(root), total, false);
    return piece && (piece.pieces || piece.text!.trim()) ? piece : [];
  });
  return [...pieces, ...attributes];
}
