// When the pages of an attempt are looked at. Nothing here waits for a page until the test has ended.
import { setTimeout as sleep } from 'node:timers/promises';
import type { Page } from '@playwright/test';
import { obtain } from '../../model/collections';
import { withDeadline } from '../../model/deadline';
import { fromThrown } from '../../model/error';
import type { Store } from '../../model/store';
import type { Departure } from '../../playwright/connection';
import { unreported } from '../../playwright/unreported';
import type { FindingOnPage } from '../finding';
import { longestAnswer } from './ask';
import { Decisions } from './decisions';
import { FollowedPage, type Surroundings } from './followed-page';
import { bundlesAnswered } from './requests';
import type { ShownDocument } from './shown-document';
import { problems } from './visits';

/** A call is held back no longer than this for a picture, which then goes on beside it. */
const longestWaitForPicture = 1000;
/** At the end of a test that has not passed, whose page may hang. */
const longestLookForLanguage = 2000;
/** Between the looks at a page while an action waits for its element. */
const pauseInAction = 30;
/** At the test's end, a finding that a bundle could mend must stay for so many looks, with this pause between them. */
const settling = { looks: 10, pause: 100, longestWaitForDocument: 2000, longestWaitForRequests: 3000 };

export interface AuditSetup extends Omit<Surroundings, 'decisions'> {
  store: Store;
  takesPictures: boolean;
  /** Runs `work` while the test's timeout stands still. */
  offTheClock(work: () => Promise<unknown>): Promise<void>;
  /** No page can be judged, because of the options or the bundles. */
  fail(message: string): void;
}

/** An action whose first event has not been seen yet. */
interface Action {
  documents: ShownDocument[];
  hasEnded: boolean;
}

interface Tab {
  followed: FollowedPage;
  /** Settles when the looks that have been asked for are done. */
  turn: Promise<void>;
  action?: Action;
  /** A picture that is being taken beside an action. */
  picture?: Promise<void>;
  hasGlanceInQueue?: boolean;
}

/** The pages that may have a content although their address is blank. */
const written = new WeakSet<Page>();

/** Decides when the pages of one attempt are read, and accounts for those that are not. No promise of it rejects. */
export class Audit {
  private readonly tabs = new Map<Page, Tab>();
  private readonly decisions: Decisions;
  private hasSwitched = false;
  private isOver = false;

  constructor(private readonly setup: AuditSetup) {
    this.decisions = new Decisions(setup.store);
  }

  /** The page has loaded, or the test has waited for something on it. It may go by itself before the next action. */
  glance(page: Page): void {
    const tab = this.tabOf(page);
    if (tab.hasGlanceInQueue || (page.url() === 'about:blank' && !written.has(page))) return;
    tab.hasGlanceInQueue = true;
    void this.inTurn(tab, async () => {
      tab.hasGlanceInQueue = false;
      await this.look(tab);
    });
  }

  /** Comes before a call after which the page may show something else. */
  async leaving({ page, action, setsContent }: Departure): Promise<void> {
    if (this.isOver) return;
    const tab = this.tabOf(page);
    const work = async (): Promise<void> => {
      if (action) return this.beforeAction(tab, action.ended);
      const isUnused = page.url() === 'about:blank' && !written.has(page) && !(await page.opener());
      // The bundles are read while nothing can go by.
      return isUnused ? void this.setup.language() : this.beforeLeaving(tab);
    };
    const done = this.inTurn(tab, work);
    // A page that has stopped answering must not hold up each further call.
    if (!tab.followed.isSilent) await this.setup.offTheClock(() => atMost(longestAnswer, done));
    if (setsContent) written.add(page);
  }

  /** Comes just before the attempt's language changes. */
  switchingLanguage(openPages: Page[]): void {
    this.hasSwitched = true;
    for (const tab of openPages.map((page) => this.tabOf(page))) {
      const { followed } = tab;
      const earlier = this.orFail(() => (followed.earlierLanguage ??= this.setup.language()));
      if (!earlier) return;
      const isUnused = followed.page.url() === 'about:blank' && !written.has(followed.page);
      void this.inTurn(tab, async () => {
        if (!isUnused) await this.look(tab);
        followed.earlierLanguage = undefined;
      });
    }
  }

  /** The pages of a test that has not passed may be in any state, so they are not judged. */
  async conclude(openPages: Page[], hasPassed: boolean): Promise<void> {
    const open = openPages.map((page) => this.tabOf(page));
    if (hasPassed) {
      await Promise.all(open.map((tab) => this.inTurn(tab, () => this.lookWhenLoaded(tab))));
      this.insistOnLanguage();
      await Promise.all(open.map((tab) => this.inTurn(tab, () => this.atEnd(tab))));
      await Promise.all([...this.tabs.values()].flatMap(({ turn, picture }) => (picture ? [turn, picture] : turn)));
    } else {
      await atMost(longestLookForLanguage, Promise.all(open.map((tab) => this.lookForLanguage(tab))));
    }
    this.isOver = true;
    this.orFail(() => {
      for (const tab of this.tabs.values()) if (!open.includes(tab)) tab.followed.leaveDocuments();
      const early = this.decisions.conclude().map((url) => ({ url, ...problems.early }));
      const others = [...this.tabs.values()].flatMap(({ followed }) => followed.visits.unread());
      const unread = hasPassed ? [...early, ...others] : [];
      for (const page of unread) this.setup.language().recorder.pageUnread(page);
    });
  }

  private async beforeAction(tab: Tab, ended: Promise<void>): Promise<void> {
    const action: Action = { documents: [], hasEnded: false };
    void ended.then(() => (action.hasEnded = true));
    await tab.followed.look({ awaitsInput: true, actedOn: tab.action?.documents });
    tab.action = Object.assign(action, { documents: tab.followed.shown });
    await atMost(longestWaitForPicture, this.takeQuickPictures(tab));
    void this.lookDuring(action, tab);
  }

  /** An action waits for its element, so the page that it leaves may not be there yet. */
  private async lookDuring(action: Action, tab: Tab): Promise<void> {
    for (let pause = pauseInAction; tab.action === action && !this.isOver;) {
      await sleep(pause);
      const start = performance.now();
      await this.inTurn(tab, async () => {
        if (tab.action !== action) return;
        await this.look(tab);
        const hasNews = tab.followed.shown.some(({ lastLook }) => lastLook!.texts.pieces.length);
        if (tab.action && hasNews) void this.takeQuickPictures(tab);
      });
      pause = Math.max(pauseInAction, performance.now() - start);
    }
  }

  private async beforeLeaving(tab: Tab): Promise<void> {
    await this.look(tab);
    tab.followed.noteMoment();
    await this.takePictures(tab, (finding) => !this.isLikelyToPass(finding), true);
  }

  private async lookWhenLoaded(tab: Tab): Promise<void> {
    const { page } = tab.followed;
    await page.waitForLoadState('domcontentloaded', { timeout: settling.longestWaitForDocument }).catch(() => {});
    await this.look(tab);
  }

  /** Without this, a switch that had no effect would pass. */
  private insistOnLanguage(): void {
    const language = this.hasSwitched ? this.orFail(() => this.setup.language()) : undefined;
    const followed = [...this.tabs.values()].map((tab) => tab.followed);
    if (!language || followed.some((page) => page.hasBeenIn(language))) return;
    for (const page of followed) page.insistOn(language);
  }

  /** The test has ended, so waiting can no longer change its result. */
  private async atEnd(tab: Tab): Promise<void> {
    const { followed } = tab;
    const { decisions } = this;
    if (followed.hasUnreadDocument) await this.look(tab);
    const doubtful = (): FindingOnPage[] => followed.shown.flatMap((document) => decisions.countCertain(document));
    // A page without text may still be waiting for its scripts.
    const isEmpty = (): boolean => followed.shown.length > 0 && !followed.hasJudgedText && !isBlank(followed.page);
    await this.takePictures(tab, (finding) => !decisions.isInDoubt(finding), true);

    if (doubtful().length || isEmpty()) await atMost(settling.longestWaitForRequests, bundlesAnswered(followed.page));
    // Counted in looks, so that a slow machine gives the page more time, not less.
    let looks = new Map(doubtful().map(({ id }) => [id, 0]));
    const isSettling = (round: number): boolean =>
      [...looks.values()].some((count) => count < settling.looks) || (round < settling.looks && isEmpty());
    for (let round = 0; round < 3 * settling.looks && isSettling(round) && !followed.hasFailed; round++) {
      await sleep(settling.pause);
      await this.look(tab);
      const before = looks;
      looks = new Map(doubtful().map(({ id }) => [id, (before.get(id) ?? -1) + 1]));
    }

    // If the page can no longer be read, nothing speaks for a finding that it had.
    const stays = ({ id }: FindingOnPage): boolean => followed.hasFailed || looks.get(id)! >= settling.looks;
    for (const { language, findings } of followed.shown)
      decisions.count(language, [...findings.values()].filter(stays));
    followed.noteExemption();
    await this.takePictures(tab, (finding) => !decisions.isInDoubt(finding), true);
  }

  /** A test may have failed because its language never took effect, which the run then says. */
  private lookForLanguage(tab: Tab): Promise<void> {
    return this.inTurn(tab, async () => {
      if (!this.setup.language().recorder.hasSeenLanguage) await tab.followed.look();
    });
  }

  private async look(tab: Tab): Promise<void> {
    const { action, followed } = tab;
    const actedOn = action?.hasEnded ? action.documents : undefined;
    const hasInput = await followed.look({ awaitsInput: action && !actedOn, actedOn });
    if (hasInput || actedOn) delete tab.action;
    if (followed.hasUnreadDocument) await followed.look({ awaitsInput: !!tab.action });
  }

  /** Before an action, the test does not wait for the picture of an accepted finding. */
  private takeQuickPictures(tab: Tab): Promise<void> {
    const isWanted = (finding: FindingOnPage): boolean => !finding.accepted && !this.isLikelyToPass(finding);
    return (tab.picture ??= this.takePictures(tab, isWanted, false).finally(() => delete tab.picture));
  }

  private isLikelyToPass(finding: FindingOnPage): boolean {
    return this.decisions.isInDoubt(finding) && this.decisions.wasEverMended(finding);
  }

  private async takePictures(
    tab: Tab,
    isWanted: (finding: FindingOnPage) => boolean,
    isBeingLeft: boolean,
  ): Promise<void> {
    if (this.setup.takesPictures) await tab.followed.takePictures(isWanted, isBeingLeft);
  }

  private tabOf(page: Page): Tab {
    const surroundings = { ...this.setup, decisions: this.decisions };
    return obtain(this.tabs, page, () => ({ followed: new FollowedPage(page, surroundings), turn: Promise.resolve() }));
  }

  private inTurn(tab: Tab, work: () => Promise<void>): Promise<void> {
    const run = async (): Promise<void> => (this.isOver ? undefined : work().catch((thrown) => this.fail(thrown)));
    return (tab.turn = tab.turn.then(() => unreported(tab.followed.page, run)));
  }

  private orFail<T>(work: () => T): T | undefined {
    try {
      return work();
    } catch (thrown) {
      return void this.fail(thrown);
    }
  }

  private fail(thrown: unknown): void {
    if (!this.isOver) this.setup.fail(`The localization audit cannot judge pages. ${fromThrown(thrown).message}`);
    this.isOver = true;
  }
}

async function atMost(milliseconds: number, work: Promise<unknown>): Promise<void> {
  await withDeadline(work, milliseconds, '').catch(() => {});
}

function isBlank(page: Page): boolean {
  return page.url() === 'about:blank';
}
