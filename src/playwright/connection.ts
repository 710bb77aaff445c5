// Every call to a browser or an API passes through one method of the client's connection, under its name in
// Playwright's protocol. Without that, evidence is still taken, but knows of nothing that `CallObserver` lists, and a
// test's next action may come before the screenshot.
import { AsyncLocalStorage } from 'node:async_hooks';
import type { APIRequestContext, Browser, BrowserContext, Dialog, ElementHandle, Frame, Page } from '@playwright/test';
import { fromThrown, headline } from '../model/error';

export type Closable = Page | BrowserContext | Browser;

/** Text on its way into the field of a selector or a handle, or into the one that has a page's focus. */
export type Typing = { text: string } & (
  { frame: Frame; selector: string } | { handle: ElementHandle } | { page: Page }
);

/** A call after which the page may show something else. */
export interface Departure {
  page: Page;
  /** The call writes into the page, which keeps its address. */
  setsContent?: boolean;
  /** Undefined for a navigation. */
  action?: {
    /** Resolves when the call has ended, in whichever way. */
    ended: Promise<void>;
  };
}

interface FailedApiCall {
  /** The status, or why there is none. */
  outcome: string;
  method: string;
  url: string;
}

export interface CallObserver {
  /** The user's code acts on the page or one of its frames. */
  used(page: Page): void;
  /** Awaited before the call is sent. */
  closing(target: Closable): Promise<void>;
  /** What to await before such a call is sent, if anything. It must not reject. */
  leaving(): ((departure: Departure) => Promise<void>) | undefined;
  /** An assertion, or a wait for an element, has ended. */
  waited(page: Page): void;
  /** Must settle as `send` does. */
  typing(typing: Typing, send: () => Promise<unknown>): Promise<unknown>;
  answered(dialog: Dialog): void;
  apiCallFailed(client: APIRequestContext, call: FailedApiCall): void;
}

type Texts = Record<'selector' | 'value' | 'text' | 'url' | 'method' | 'key', string>;
type Params = Partial<Texts & { runBeforeUnload: boolean }> | undefined;
type Call = [target: { _type?: string }, method: string, Params, options?: { internal?: boolean }];

interface Connection {
  sendMessageToServer?: (...call: Call) => Promise<unknown>;
}

const observed = new WeakSet<Connection>();
const holds = new Set<Promise<unknown>>();
const insideHold = new AsyncLocalStorage<true>();

/** Applies to the whole connection that `client`, any of Playwright's objects, is on. A remote browser has its own. */
export function observeCalls(client: object, observer: CallObserver): void {
  const connection = (client as { _connection?: Connection })._connection;
  if (!connection?.sendMessageToServer || observed.has(connection)) return;
  observed.add(connection);
  const send = connection.sendMessageToServer.bind(connection);
  connection.sendMessageToServer = (...call) => {
    const proceed = (): Promise<unknown> => observe(call, () => send(...call), observer);
    return holds.size && !insideHold.getStore() ? Promise.allSettled(holds).then(proceed) : proceed();
  };
}

/** Holds every other call back until `work` is done, so that the pages stay as they are. */
export function exclusively(work: () => Promise<void>): Promise<void> {
  const hold = insideHold.run(true, work).finally(() => holds.delete(hold));
  holds.add(hold);
  return hold;
}

function observe(call: Call, send: () => Promise<unknown>, observer: CallObserver): Promise<unknown> {
  const [target, method, params = {}, options] = call;
  if (!options?.internal && target._type === 'Page') observer.used(target as Page);
  if (!options?.internal && target._type === 'Frame') observer.used((target as Frame).page());

  const leave = !options?.internal && observer.leaving();
  const departure = leave && departureOf(call);
  if (departure) {
    const { page, isAction, setsContent } = departure;
    let end = (): void => {};
    const action = isAction ? { ended: new Promise<void>((resolve) => (end = resolve)) } : undefined;
    return leave({ page, setsContent, action }).then(send).finally(end);
  }
  if (leave && target._type === 'Frame' && (method === 'expect' || method === 'waitForSelector'))
    return send().finally(() => observer.waited((target as Frame).page()));

  const text = params.value ?? params.text ?? '';
  switch (`${target._type}.${method}`) {
    case 'Page.close':
    case 'BrowserContext.close':
    case 'Browser.close':
      // That only asks the page, which may stay open.
      if (params.runBeforeUnload) break;
      return observer.closing(target as Closable).then(send);
    case 'Frame.fill':
    case 'Frame.type':
      return observer.typing({ text, frame: target as Frame, selector: params.selector ?? '' }, send);
    case 'ElementHandle.fill':
    case 'ElementHandle.type':
      return observer.typing({ text, handle: target as ElementHandle }, send);
    case 'Page.keyboardType':
    case 'Page.keyboardInsertText':
      return observer.typing({ text, page: target as Page }, send);
    case 'APIRequestContext.fetch':
      return fetch(params, send, (failed) => observer.apiCallFailed(target as APIRequestContext, failed));
    case 'Dialog.accept':
    case 'Dialog.dismiss':
      observer.answered(target as Dialog);
  }
  return send();
}

const navigations = /^(Frame\.(goto|setContent)|Page\.(reload|goBack|goForward))$/;
const actions =
  /^((Frame|ElementHandle)\.(click|dblclick|tap|check|uncheck|selectOption)|Page\.(mouseClick|touchscreenTap))$/;

function departureOf([callee, method, params = {}]: Call):
  { page: Page; isAction: boolean; setsContent: boolean } | undefined {
  const name = `${callee._type}.${method}`;
  const isKey = /^(press|keyboardPress)$/.test(method) && /Enter|Escape/.test(params.key ?? '');
  if (!navigations.test(name) && !actions.test(name) && !isKey) return undefined;
  const frame = callee._type === 'ElementHandle' ? (callee as { _frame?: Frame })._frame : (callee as Frame);
  const page = callee._type === 'Page' ? (callee as Page) : frame?.page();
  return page && { page, isAction: !navigations.test(name), setsContent: method === 'setContent' };
}

async function fetch(
  params: Params,
  send: () => Promise<unknown>,
  onFailure: (call: FailedApiCall) => void,
): Promise<unknown> {
  const method = params?.method?.toUpperCase() ?? 'GET';
  try {
    const result = (await send()) as { response?: { status: number; url: string } };
    const { status = 0, url = '' } = result.response ?? {};
    if (status >= 400) onFailure({ outcome: `${status}`, method, url });
    return result;
  } catch (thrown) {
    const error = fromThrown(thrown);
    // Only the call log has the URL with its base and its query. `failOnStatusCode` puts the status first.
    const url = /→ \w+ (\S+)/.exec(error.message)?.[1] ?? params?.url ?? '';
    onFailure({ outcome: /^\d{3}(?= )/.exec(error.message)?.[0] ?? headline(error), method, url });
    throw thrown;
  }
}
