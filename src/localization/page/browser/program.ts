import type { PageTexts, ValueFormat } from '../texts';
import { attributeTexts } from './attributes';
import { type Changes, trackChanges } from './changes';
import { createDom } from './dom';
import { followDocument, type Looks, type LookRequest } from './follow';
import { createLayout, type Layout, type TextHolder } from './layout';
import { readPieces } from './pieces';
import { createPlaces, type Places } from './places';
import { createScopes, type ReadOptions } from './scopes';
import { type FormatsRequest, valueFormatsOf } from './value-formats';

/** What the worker can ask of a document. A second parameter has the lists of elements that the call passes. */
export interface Program extends Places, Pick<Layout, 'fit'> {
  /** The first of these that is not CSS. */
  badSelector(selectors: string[]): string | undefined;
  /** Reads the whole document, or the first list of elements without the second. */
  read(options: ReadOptions, lists: Element[][]): PageTexts;
  look(request: LookRequest): Looks;
  valueFormats(request: FormatsRequest): ValueFormat[];
  /** Whether the one element that is passed shows a frame whose texts are to be judged. */
  showsFrame(options: ReadOptions, lists: Element[][]): boolean;
}

const parts = {
  attributeTexts,
  createDom,
  createLayout,
  createPlaces,
  createScopes,
  followDocument,
  readPieces,
  trackChanges,
  valueFormatsOf,
};

function createProgram(part: typeof parts): Program {
  const dom = part.createDom();
  const layout = part.createLayout(dom);

  const read = (
    options: ReadOptions,
    [given, ignored]: Element[][],
    changes?: Changes,
    visited?: WeakSet<Element>,
  ): PageTexts => {
    const { documentElement, body, contentType } = dom.builtIn(document);
    // A browser wraps JSON, plain text and pictures in a page of its own making.
    const whole = documentElement && /html|svg/.test(contentType) ? [documentElement] : [];
    const all = new Set(given);
    const isShown = (root: Element): boolean =>
      [root, undefined].includes(dom.hiderOf(root)) && !dom.ancestorsOf(root).some((above) => all.has(above));
    const scopes = part.createScopes(dom, options, ignored);
    const direction = body && getComputedStyle(body).direction;
    const holders: TextHolder[] = [];
    const turned: number[] = [];
    const onText = (holder: TextHolder, style: CSSStyleDeclaration): void => {
      holders.push(holder);
      if (style.direction !== direction) turned.push(dom.numberOf(holder[0]));
    };
    const walk = { dom, scopes, attributeTexts: part.attributeTexts, changes, visited, onText };
    const pieces = part.readPieces(walk, given?.filter(isShown) ?? whole);
    const root =
      given || !body ? undefined : { lang: documentElement.lang, isRightToLeft: direction === 'rtl', turned };
    const overflows = options.findsOverflows ? layout.overflowsAmong(holders) : [];
    const menuOptions = holders.flatMap(([one]) => (dom.builtIn(one).localName === 'option' ? dom.numberOf(one) : []));
    return { url: location.href, pieces, root, overflows, menuOptions };
  };

  const isCss = (selector: string): boolean => {
    try {
      new DocumentFragment().querySelector(selector);
      return true;
    } catch {
      return false;
    }
  };

  return {
    ...part.createPlaces(dom),
    badSelector: (selectors) => selectors.find((selector) => !isCss(selector)),
    fit: (texts) => layout.fit(texts),
    read,
    valueFormats: part.valueFormatsOf,
    look: part.followDocument(dom, part.trackChanges, (options, ...more) => read(options, [], ...more)),
    showsFrame(options, lists) {
      const element = lists[0]![0]!;
      const scopes = part.createScopes(dom, options);
      const { ignored, untranslatable } = scopes.scopeOf(element, scopes.scopeAround(element));
      const { width, height } = element.getBoundingClientRect();
      const isShown = width * height > 0 && getComputedStyle(element).visibility === 'visible' && !dom.hiderOf(element);
      return isShown && !ignored && !untranslatable;
    },
  };
}

const sources = Object.entries(parts).map(([name, part]) => `${name}: ${part.toString()}`);

export const programSource = `(${createProgram.toString()})({ ${sources.join()} })`;
