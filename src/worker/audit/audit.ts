import type { Page } from '@playwright/test';
import { withDeadline } from '../../model/deadline';
import { fromThrown, headline } from '../../model/error';
import type { Departure } from '../../playwright/connection';
import { offTheClock } from '../../playwright/stages';
import { unreported } from '../../playwright/unreported';
import { isClosed, openDialogOf, type PageWatcher } from '../evidence/page-tracker';
import { mask } from '../matchers/localized/ledger';
import { inspectorFor } from '../matchers/localized/look';
import { type Auditing, examine, type Occasion } from './examine';
import { Unreadable } from './frames';

const longestWaitForTarget = 5000;
const longestWaitForDocument = 2000;
const enabled = ':scope:not(:disabled, [aria-disabled=true])';

/** The pages that may have a content although their address is blank. */
const written = new WeakSet<Page>();

/** What a page is showing. */
interface Visit {
  url: string;
  isRead: boolean;
  /** Why the last try to read it failed. */
  problem?: string;
}

/** Decides when the pages of one attempt are read, and accounts for those that are not. */
export class Audit implements PageWatcher {
  private readonly visits = new Map<Page, Visit>();
  private readonly turns = new Map<Page, Promise<void>>();
  private startTime = performance.now();
  private isOver = false;

  constructor(private readonly attempt: Auditing) {}

  /** The test or a hook of its suite begins, with a timeout of its own. */
  begin(): void {
    this.startTime = performance.now();
  }

  loaded(page: Page): void {
    // It may have been read while it was loading.
    if (!this.isOver && page.url() !== 'about:blank' && this.visits.get(page)?.url !== page.url()) this.visit(page);
  }

  async leaving({ page, action, setsContent }: Departure): Promise<void> {
    if (this.isOver) return;
    // Not in the page's turn, since a locator handler may act on the page meanwhile.
    if (action) await this.awaitTarget(page, action);
    const isUnused = !action && page.url() === 'about:blank' && !written.has(page) && !(await page.opener());
    await offTheClock(this.attempt.testInfo, async () =>
      isUnused ? this.readBundles() : this.inTurn(page, action ? 'beforeAction' : 'beforeLeaving'),
    );
    if (setsContent) written.add(page);
    if (!action) this.leave(page);
  }

  /** The pages of a test that has not passed may be in any state, so they are not read. */
  async conclude(openPages: Page[], hasPassed: boolean): Promise<void> {
    if (hasPassed) await Promise.all(openPages.map((page) => this.inTurn(page, 'beforeLeaving')));
    this.isOver = true;
    for (const page of this.visits.keys()) this.leave(page, hasPassed ? undefined : 'its test did not pass');
  }

  /**
   * An action waits for its element, so the page that it leaves may not be there yet. That wait is the test's own, and
   * ends early, so that the action still times out by itself, with its own error.
   */
  private async awaitTarget(page: Page, { target, timeout }: NonNullable<Departure['action']>): Promise<void> {
    const left = (this.attempt.testInfo.timeout || Infinity) - (performance.now() - this.startTime);
    const limit = Math.min(longestWaitForTarget, (timeout || Infinity) / 10, left / 2);
    if (!target || limit < 1) return;
    const found = target.frame.locator(target.selector);
    const [element, state] = target.mustBeUsable
      ? [found.locator(enabled), 'visible' as const]
      : [found, 'attached' as const];
    await unreported(page, () => element.waitFor({ state, timeout: limit })).catch(() => {});
  }

  /** On a blank page, before anything can go by. */
  private readBundles(): void {
    try {
      inspectorFor(this.attempt.messages());
    } catch {
      // It comes again when a page is read.
    }
  }

  private inTurn(page: Page, when: Occasion): Promise<void> {
    const turn = Promise.resolve(this.turns.get(page)).then(() => unreported(page, () => this.read(page, when)));
    this.turns.set(page, turn);
    return turn;
  }

  private async read(page: Page, when: Occasion): Promise<void> {
    if (this.isOver || isClosed(page)) return;
    try {
      if (openDialogOf(page)) throw new Unreadable('a dialog was open');
      await withDeadline(page.waitForLoadState('domcontentloaded'), longestWaitForDocument, '').catch(() => {});
      const { url, locale, hasText } = await examine(page, this.attempt, when);
      if (!hasText && url === 'about:blank') return;
      const visit = this.visitAt(page, url);
      if (!hasText) visit.problem = 'it had no text';
      else if (!visit.isRead) this.attempt.tellRunner({ observation: { locale, pages: 1 } });
      visit.isRead ||= hasText;
    } catch (thrown) {
      const error = fromThrown(thrown);
      const isPagesFault = thrown instanceof Unreadable;
      this.visitAt(page, page.url()).problem = isPagesFault ? headline(error) : 'it could not be judged';
      if (!isPagesFault)
        this.attempt.tellRunner({ runError: `The localization audit cannot judge pages. ${error.message}` });
    }
  }

  /** A single-page application changes the address of a document, which is then read under its new one. */
  private visitAt(page: Page, url: string): Visit {
    const visit = this.visits.get(page);
    return visit && (visit.url === url || !visit.isRead) ? Object.assign(visit, { url }) : this.visit(page, url);
  }

  private visit(page: Page, url = page.url()): Visit {
    this.leave(page);
    const visit = { url, isRead: false };
    this.visits.set(page, visit);
    return visit;
  }

  private leave(page: Page, reason = 'it went away by itself'): void {
    const visit = this.visits.get(page);
    this.visits.delete(page);
    if (!visit || visit.isRead) return;
    const unread = { url: mask(visit.url.replace(/\?.*/s, '')).slice(0, 200), reason: visit.problem ?? reason };
    this.attempt.tellRunner({ observation: { locale: this.attempt.locale, unread } });
  }
}
