import type { APIRequestContext, BrowserContext, Dialog, Page, Request } from '@playwright/test';
import { obtain } from '../../model/collections';
import { type CallObserver, type Closable, type Departure, observeCalls } from '../../playwright/connection';
import { forEveryContext, onAwaitedDialog, type Playwright } from '../../playwright/contexts';
import { BoundedLog } from './bounded-log';
import { noticePassword } from './passwords';

export interface PageRecord {
  console: BoundedLog;
  network: BoundedLog;
  crashed: boolean;
}

/** What a browser context belongs to: an attempt, a beforeAll hook, or with `undefined` the whole worker. */
export type Owner = object | undefined;

export interface Ownership {
  /** The owner of a context that is being made now. */
  current(): Owner;
  /** The owners, beside the worker, whose contexts this attempt uses. */
  isOurs(owner: object): boolean;
}

/** Follows what an attempt's pages show. Its promises do not reject. */
export interface PageWatcher {
  /** The page has loaded, or the test has waited for something on it. */
  glance(page: Page): void;
  leaving(departure: Departure): Promise<void>;
}

interface TrackerSetup {
  watcher?: PageWatcher;
  playwright: Playwright;
  ownership: Ownership;
  logs: { console: boolean; network: boolean };
  /** The last moment at which these pages are open. */
  beforeClose: (pages: Page[]) => Promise<void>;
  /** Is told of each typed password. Without it, typed text is not examined. */
  onPassword?: (password: string) => void;
}

const owners = new Map<BrowserContext, Owner>();
const closedContexts = new WeakSet<BrowserContext>();
const closedOnPurpose = new WeakSet<Closable>();
const openDialogs = new WeakMap<Page, Dialog>();
/** The newest attempt's tracker. A context can outlive its attempt, and its events go to this tracker. */
let running: PageTracker;

/**
 * Follows the pages of one attempt. A context that an earlier test left open is not among them, so its picture and
 * its logs never end up in this test's evidence, unless this test acts on it.
 */
export class PageTracker {
  /** In order of appearance, closed pages too. */
  readonly records = new Map<Page, PageRecord>();
  /** The failed API calls that belong to no page. */
  readonly apiCalls = new BoundedLog();

  constructor(readonly setup: TrackerSetup) {
    const isFirst = !running;
    // eslint-disable-next-line @typescript-eslint/no-this-alias -- see `running`
    running = this;
    if (isFirst) {
      observeCalls(setup.playwright, observer);
      forEveryContext(setup.playwright, watch);
    }
    for (const context of owners.keys()) context.pages().forEach((page) => this.recordOf(page));
  }

  /** Undefined for another test's page. */
  recordOf(page: Page | null | undefined): PageRecord | undefined {
    if (!page) return undefined;
    const owner = owners.get(page.context());
    const isOurs = owners.has(page.context()) && (!owner || this.setup.ownership.isOurs(owner));
    return isOurs ? this.adopt(page) : this.records.get(page);
  }

  /** Counts the page as this attempt's, whoever made its context. */
  adopt(page: Page): PageRecord {
    return obtain(this.records, page, () => ({ console: new BoundedLog(), network: new BoundedLog(), crashed: false }));
  }

  /** Whether a page or the browser has crashed. Undefined if a browser is gone that the test may have closed itself. */
  hasCrash(pageFixture: Page | undefined): boolean | undefined {
    if ([...this.records.values()].some(({ crashed }) => crashed)) return true;
    const browser = pageFixture?.context().browser();
    if (pageFixture && browser?.isConnected() === false && !wasClosedOnPurpose(pageFixture)) return true;
    const isConnected = (page: Page): boolean => page.context().browser()?.isConnected() === true;
    return this.records.size && [...this.records.keys()].every(isConnected) ? false : undefined;
  }
}

/** In Firefox, a page does not learn that its context has closed. */
export function isClosed(page: Page): boolean {
  return page.isClosed() || closedContexts.has(page.context());
}

/** The dialog that has stopped the page, and that the test has not answered. */
export function openDialogOf(page: Page): Dialog | undefined {
  return openDialogs.get(page);
}

function wasClosedOnPurpose(page: Page): boolean {
  return holdersOf(page).some((holder) => closedOnPurpose.has(holder));
}

function holdersOf(page: Page): Closable[] {
  return [page.context(), page.context().browser() ?? page.context()];
}

const observer: CallObserver = {
  used: (page) => running.adopt(page),
  closing(target) {
    closedOnPurpose.add(target);
    const pages = [...running.records.keys()].filter((page) => page === target || holdersOf(page).includes(target));
    const { watcher, beforeClose } = running.setup;
    const open = pages.filter((page) => !isClosed(page));
    if (!watcher) return beforeClose(open);
    return Promise.all(open.map((page) => watcher.leaving({ page }))).then(() => beforeClose(open));
  },
  leaving() {
    const { watcher } = running.setup;
    return watcher && ((departure) => watcher.leaving(departure));
  },
  waited: (page) => running.setup.watcher?.glance(page),
  typing(typing, send) {
    const { onPassword } = running.setup;
    return typing.text && onPassword ? noticePassword(typing, send, () => onPassword(typing.text)) : send();
  },
  answered(dialog) {
    const page = dialog.page();
    if (page && openDialogs.get(page) === dialog) openDialogs.delete(page);
  },
  apiCallFailed(client, { outcome, method, url }) {
    if (running.setup.logs.network) networkLogOf(client).add(`${outcome} ${method} ${url}`);
  },
};

/** The pages of a context share its `request`. */
function networkLogOf(client: APIRequestContext): BoundedLog {
  const [, record] = [...running.records].find(([page]) => page.request === client && !isClosed(page)) ?? [];
  return record?.network ?? running.apiCalls;
}

function watch(context: BrowserContext): void {
  if (owners.has(context)) return;
  const { ownership, logs } = running.setup;
  owners.set(context, ownership.current());
  context.once('close', () => {
    owners.delete(context);
    closedContexts.add(context);
  });
  observeCalls(context, observer);
  onAwaitedDialog(context, (dialog) => {
    const page = dialog.page();
    if (page) openDialogs.set(page, dialog);
  });

  // Service workers, and a popup's first request, have no page of their own.
  const recordOf = (page: Page | null | undefined): PageRecord | undefined =>
    running.recordOf(page ?? context.pages()[0]);
  const watchPage = (page: Page): void => {
    recordOf(page);
    page.once('crash', () => Object.assign(recordOf(page) ?? {}, { crashed: true }));
    page.on('framenavigated', (frame) => frame === page.mainFrame() && openDialogs.delete(page));
    page.on('domcontentloaded', () => recordOf(page) && running.setup.watcher?.glance(page));
  };
  context.pages().forEach(watchPage);
  context.on('page', watchPage);

  if (logs.console) {
    context.on('console', (message) => recordOf(message.page())?.console.add(`[${message.type()}] ${message.text()}`));
    context.on('weberror', (event) => {
      const { name, message, stack } = event.error();
      recordOf(event.page())?.console.add(`[uncaught] ${stack || `${name}: ${message}`}`);
    });
  }
  if (logs.network) {
    const add = (request: Request, outcome: string): void =>
      recordOf(pageOf(request))?.network.add(`${outcome} ${request.method()} ${request.url()}`);
    context.on('requestfailed', (request) => add(request, request.failure()?.errorText ?? 'failed'));
    context.on('response', (response) => response.status() >= 400 && add(response.request(), `${response.status()}`));
  }
}

function pageOf(request: Request): Page | undefined {
  try {
    return request.frame().page();
  } catch {
    return undefined;
  }
}
