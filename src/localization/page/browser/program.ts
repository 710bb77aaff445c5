import type { PageTexts } from '../texts';
import { attributeTexts } from './attributes';
import { type Changes, trackChanges } from './changes';
import { createDom } from './dom';
import { followDocument, type Looks, type LookRequest } from './follow';
import { readPieces } from './pieces';
import { createPlaces, type Places } from './places';
import { createScopes, type ReadOptions } from './scopes';

/** What the worker can ask of a document. A second parameter has the lists of elements that the call passes. */
export interface Program extends Places {
  /** The first of these that is not CSS. */
  badSelector(selectors: string[]): string | undefined;
  /** Reads the whole document, or the first list of elements without the second. */
  read(options: ReadOptions, lists: Element[][]): PageTexts;
  look(request: LookRequest): Looks;
  /** Whether the one element that is passed shows a frame whose texts are to be judged. */
  showsFrame(options: ReadOptions, lists: Element[][]): boolean;
}

const parts = { attributeTexts, createDom, createPlaces, createScopes, followDocument, readPieces, trackChanges };

function createProgram(part: typeof parts): Program {
  const dom = part.createDom();

  const read = (options: ReadOptions, [given, ignored]: Element[][], changes?: Changes, visited?: WeakSet<Element>) => {
    const { documentElement, contentType } = dom.builtIn(document);
    // A browser wraps JSON, plain text and pictures in a page of its own making.
    const whole = documentElement && /html|svg/.test(contentType) ? [documentElement] : [];
    const all = new Set(given);
    const isShown = (root: Element): boolean =>
      [root, undefined].includes(dom.hiderOf(root)) && !dom.ancestorsOf(root).some((above) => all.has(above));
    const scopes = part.createScopes(dom, options, ignored);
    const walk = { dom, scopes, attributeTexts: part.attributeTexts, changes, visited };
    return { url: location.href, pieces: part.readPieces(walk, given?.filter(isShown) ?? whole) };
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
    read,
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
