import type { PageTexts } from '../texts';
import type { Changes, trackChanges } from './changes';
import type { Dom } from './dom';
import type { ReadOptions } from './scopes';

export interface LookRequest extends ReadOptions {
  /** The `id` of the last look that arrived. If that is not the document's last one, all of it is read. */
  since?: string;
  readsAll?: boolean;
  /** An action is on its way, and the page is to be read once more as its first event arrives. */
  awaitsInput?: boolean;
  /** Elements of earlier looks. */
  earlier: number[];
  /** Elements to read again in any case. */
  again?: number[];
}

/** What has changed in a document since the last look. */
export interface Look {
  id: string;
  documentId: string;
  texts: PageTexts;
  /** These two are about the whole document. */
  hasJudgedText: boolean;
  hasExemptText: boolean;
  /** Those of the `earlier` elements that are no longer shown. */
  gone: number[];
  /** Those of them that were read again, so that `texts` has what they show now. */
  reread: number[];
}

export interface Looks {
  /** Taken as the first event of an action arrived, if one has since the last request. */
  atInput?: Look;
  now: Look;
}

type Read = (options: ReadOptions, changes: Changes, visited: WeakSet<Element>) => PageTexts;

/** Gives the function that looks at the document again and again, and reads only what has changed. */
export function followDocument(dom: Dom, track: typeof trackChanges, read: Read): (request: LookRequest) => Looks {
  const INPUT_EVENTS = ['pointerdown', 'keydown', 'input', 'click'];
  const newId = (): string => Math.random().toString(36).slice(2);
  const documentIds = new WeakMap<object, string>();
  let changes: Changes | undefined;
  let lastId: string | undefined;
  let awaiting: LookRequest | undefined;
  let atInput: { since?: string; look: Look; visited: WeakSet<Element> } | undefined;

  const among = (numbers: number[], visited: WeakSet<Element>): number[] =>
    numbers.filter((number) => visited.has(dom.elementOf(number)!));

  const look = (request: LookRequest, visited = new WeakSet<Element>()): Look => {
    // `setContent` keeps the document object, and replaces its root.
    const root = dom.builtIn(document).documentElement as Element | null;
    const documentId = documentIds.get(root ?? document) ?? newId();
    const continues = documentIds.has(root ?? document) && !!lastId && request.since === lastId && !request.readsAll;
    documentIds.set(root ?? document, documentId);
    if (!continues) changes?.stop();
    if (!continues || !changes) changes = track(dom, request.selectors);

    for (const element of request.again?.flatMap((number) => dom.elementOf(number) ?? []) ?? []) changes.touch(element);
    const hasChanged = changes.collect() || !continues;
    const texts = hasChanged ? read(request, changes, visited) : { url: location.href, pieces: [] };
    changes.clear();

    const hiders = new Map<Element, Element | undefined>();
    const gone = request.earlier.filter((number) => {
      const element = dom.elementOf(number);
      if (!element) return true;
      const isInvisible = getComputedStyle(element).visibility !== 'visible';
      const hider = dom.hiderOf(element, hiders) ?? (isInvisible ? element : undefined);
      // The element is read again when it comes back.
      if (hider) changes!.watchStyle(hider);
      return hider;
    });
    const reread = among(request.earlier, visited);
    const { hasJudgedText = false, hasExemptText = false } = (root && changes.summaries.get(root)) ?? {};
    lastId = newId();
    return { id: lastId, documentId, texts, hasJudgedText, hasExemptText, gone, reread };
  };

  const onInput = (event: Event): void => {
    const request = awaiting;
    awaiting = undefined;
    if (!request) return;
    try {
      const [since, visited] = [lastId, new WeakSet<Element>()];
      atInput = {
        since,
        visited,
        look: dom.withTargets(event, () => look({ ...request, since, readsAll: false }, visited)),
      };
    } catch {
      // The page must not hear of it. The next look reads everything, and reports the error.
      lastId = undefined;
    }
  };

  return (request) => {
    const isNext = atInput && atInput.since === request.since;
    const waiting = isNext ? { ...atInput!.look, reread: among(request.earlier, atInput!.visited) } : undefined;
    atInput = undefined;
    awaiting = request.awaitsInput ? request : undefined;
    // Each time, since `setContent` removes the listeners.
    if (awaiting) for (const type of INPUT_EVENTS) addEventListener(type, onInput, { capture: true, passive: true });
    return { atInput: waiting, now: look({ ...request, since: waiting?.id ?? request.since }) };
  };
}
