// Playwright runs its own scripts in a world that shares the DOM with the page, but no JavaScript object. Its API has
// one way into that world: a selector engine that is registered as a content script. Ours takes a call for a selector,
// and answers with an element that is in no document. That Playwright reads such an element is not documented.
import type { ElementHandle, Frame, Selectors } from '@playwright/test';

/** The source of an expression that gives an object of functions. It is evaluated once in each document. */
export type ProgramSource = string;

interface Call {
  id: number;
  /** Sets the engine's root aside as an element of this list, for the call with the same id. */
  list?: number;
  method?: string;
  argument?: unknown;
  source?: ProgramSource;
}

type Program = Record<string, (argument: unknown, lists: Element[][]) => unknown>;
type Answer = { value?: unknown; needsSource?: true };

const engineName = 'playwright-testng';
let registered: Promise<void> | undefined;
let lastId = 0;

/** A document that Playwright has already worked in does not learn of the engine, so this must come before any page. */
export function openIsolatedWorld(selectors: Selectors): Promise<void> {
  // It fails if a second copy of this package has registered the same engine.
  return (registered ??= selectors.register(engineName, createEngine, { contentScript: true }).catch(() => {}));
}

/** Runs in the browser. */
function createEngine(): { queryAll(root: Node, body: string): Element[]; answer(root: Node, body: string): string } {
  const elements = new Map<number, Element[][]>();
  let program: Program | undefined;
  const answer = (root: Node, body: string): string => {
    const { id, list, method, argument, source } = JSON.parse(body) as Call;
    const lists = elements.get(id) ?? [];
    if (list !== undefined) {
      (lists[list] ??= []).push(root as Element);
      elements.set(id, lists);
      return '';
    }
    if (source) program ??= (0, eval)(source) as Program;
    if (!program) return '{"needsSource":true}';
    elements.delete(id);
    return JSON.stringify({ value: program[method!]!(argument, lists) });
  };
  const queryAll = (root: Node, body: string): Element[] => {
    const text = answer(root, decodeURIComponent(body));
    const create = (): Element => Document.prototype.createElementNS.call(document, null, 'answer');
    // Playwright copies an element's own text into its log, but not that of its children.
    const [outer, inner] = [create(), create()];
    inner.textContent = text;
    outer.append(inner);
    return text ? [outer] : [];
  };
  return { queryAll, answer };
}

/** Calls a function of the program with an argument, which must be JSON, and with lists of the frame's elements. */
export async function callInIsolatedWorld(
  frame: Frame,
  { source, method, argument, lists = [], timeout }: IsolatedCall,
): Promise<unknown> {
  const id = ++lastId;
  const callBy = async (send: typeof sendAsSelector): Promise<unknown> => {
    const elements = lists.flatMap((handles, list) => handles.map((handle) => ({ handle, list })));
    await Promise.all(elements.map(({ handle, list }) => send(frame, { id, list }, timeout, handle)));
    const ask = async (call: Call): Promise<Answer> => JSON.parse((await send(frame, call, timeout))!) as Answer;
    const first = await ask({ id, method, argument });
    return (first.needsSource ? await ask({ id, method, argument, source }) : first).value;
  };
  return callBy(sendAsSelector).catch((error: Error) => {
    if (!error.message.includes('Unknown engine')) throw error;
    return callBy(sendToMainWorld);
  });
}

export interface IsolatedCall {
  source: ProgramSource;
  method: string;
  argument: unknown;
  lists?: ElementHandle[][];
  timeout: number;
}

async function sendAsSelector(frame: Frame, call: Call, timeout: number, root?: ElementHandle): Promise<string | null> {
  const selector = `${engineName}=${encodeURIComponent(JSON.stringify(call)).replaceAll("'", '%27')}`;
  return root ? root.$(selector).then(() => null) : frame.textContent(selector, { timeout });
}

/** For a context that has no engines, such as the one that `connectOverCDP` finds. The page's scripts can reach this. */
function sendToMainWorld(frame: Frame, call: Call, _timeout: number, root?: ElementHandle): Promise<string | null> {
  const engine = `(globalThis[Symbol.for('${engineName}')] ??= (${createEngine.toString()})())`;
  const run = ([expression, node, body]: readonly [string, Node | undefined, string]): string =>
    ((0, eval)(expression) as ReturnType<typeof createEngine>).answer(node!, body);
  return frame.evaluate(run, [engine, root, JSON.stringify(call)] as const);
}
