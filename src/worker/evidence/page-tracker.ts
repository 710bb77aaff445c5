import type { BrowserContext, Page, Request } from '@playwright/test';
import { obtain } from '../../model/collections';
import { onPageUsed } from '../../playwright/connection';
import { forEveryContext, type Playwright } from '../../playwright/contexts';
import { BoundedLog } from './bounded-log';

export interface PageRecord {
  console: BoundedLog;
  network: BoundedLog;
  crashed: boolean;
}

/** Whose a browser context is: an attempt's, a beforeAll hook's, or with `undefined` the whole worker's. */
export type Owner = object | undefined;

export interface Ownership {
  /** The owner of a context that is being made now. */
  current(): Owner;
  /** The owners, beside the worker, whose contexts this attempt uses. */
  isOurs(owner: object): boolean;
}

const owners = new Map<BrowserContext, Owner>();
let running: PageTracker | undefined;

/**
 * Follows the pages of one attempt. A context that an earlier test left open is not among them, so its picture and
 * its logs never end up in this test's evidence, unless this test acts on it.
 */
export class PageTracker {
  /** In order of appearance, closed pages too. */
  readonly records = new Map<Page, PageRecord>();

  constructor(
    playwright: Playwright,
    readonly ownership: Ownership,
    logs: { console: boolean; network: boolean },
  ) {
    if (!running) forEveryContext(playwright, (context) => watch(context, logs));
    // eslint-disable-next-line @typescript-eslint/no-this-alias -- contexts outlive attempts and report to the newest
    running = this;
    for (const page of [...owners.keys()].flatMap((context) => context.pages())) {
      if (!this.recordOf(page)) onPageUsed(page, adoptByRunning);
    }
  }

  /** Undefined for another test's page. */
  recordOf(page: Page | null | undefined): PageRecord | undefined {
    if (!page) return undefined;
    const owner = owners.get(page.context());
    if (!this.records.has(page) && (!owners.has(page.context()) || (owner && !this.ownership.isOurs(owner)))) return;
    return this.adopt(page);
  }

  /** Counts the page as this attempt's, whoever made its context. */
  adopt(page: Page): PageRecord {
    return obtain(this.records, page, () => ({ console: new BoundedLog(), network: new BoundedLog(), crashed: false }));
  }
}

function adoptByRunning(page: Page): void {
  running?.adopt(page);
}

function watch(context: BrowserContext, logs: { console: boolean; network: boolean }): void {
  if (owners.has(context)) return;
  owners.set(context, running?.ownership.current());
  context.once('close', () => owners.delete(context));

  // Service workers, and a popup's first request, have no page of their own.
  const recordOf = (page: Page | null | undefined): PageRecord | undefined =>
    running?.recordOf(page ?? context.pages()[0]);
  const watchPage = (page: Page): void => {
    recordOf(page);
    page.once('crash', () => Object.assign(recordOf(page) ?? {}, { crashed: true }));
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
