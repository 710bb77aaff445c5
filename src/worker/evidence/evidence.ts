import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Page, PlaywrightWorkerOptions, TestInfo } from '@playwright/test';
import type { EvidenceOptions } from '../../config/options';
import { maskOf } from '../../config/mask';
import { type Settings } from '../../config/settings';
import { fromThrown } from '../../model/error';
import type { JournalEntry } from '../../model/handover';
import { exclusively } from '../../playwright/connection';
import type { Playwright } from '../../playwright/contexts';
import { offTheClock } from '../../playwright/stages';
import { workerDrivers } from '../drivers/worker-drivers';
import { followLocators } from '../failed-locator';
import { read, save } from './capture';
import { Moments, mostSoftFailures } from './moments';
import { isClosed, type Ownership, PageTracker, type PageWatcher } from './page-tracker';
import { knownPasswords, passwordsSettled } from './passwords';
import { captureTimeout, type LiveDriver, pageSubject, readAhead, type Subject } from './subject';

const mostPages = 10;

export interface EvidenceSetup {
  testInfo: TestInfo;
  settings: Settings;
  playwright: Playwright;
  /** Playwright's own option. */
  screenshot: PlaywrightWorkerOptions['screenshot'];
  ownership: Ownership;
  watcher?: PageWatcher;
  tellRunner: (entry: JournalEntry) => void;
}

/** The pages and drivers of one attempt, and the capture of their state when it fails. */
export class Evidence {
  /** The attempt's own drivers, as opposed to the worker's. */
  readonly testDrivers = new Set<LiveDriver>();
  readonly moments = new Moments((wasFinal) => this.capture(wasFinal));
  private readonly options: EvidenceOptions | undefined;
  private readonly tracker: PageTracker;
  private pageFixture?: Page;
  /** The pages that the running stage has closed, as they last were. Undefined where they are not kept. */
  private closedPages?: Map<Page, Subject>;
  private timeForClosedPages = captureTimeout;
  private readingAhead?: Promise<void>;
  private nextNumber = 1;
  private saved?: Promise<void>;
  private conclusion?: { browserCrashed: boolean | undefined };

  constructor(private readonly setup: EvidenceSetup) {
    const { evidence = true } = setup.settings;
    const options = (this.options = evidence === true ? {} : evidence || undefined);
    if (options && options.screenshot !== false) followLocators(setup.playwright, setup.testInfo);
    this.tracker = new PageTracker({
      playwright: setup.playwright,
      ownership: setup.ownership,
      watcher: setup.watcher,
      logs: { console: !!options && options.console !== false, network: !!options && options.network !== false },
      beforeClose: (pages) => this.beforeClose(pages),
      onPassword: options?.redact === false ? undefined : (password) => this.notePasswords([password]),
    });
  }

  /** The `page` fixture, else the first page that is open, such as one from a beforeAll hook. */
  get page(): Page | undefined {
    return this.pageFixture ?? this.openPages[0];
  }

  /** What `currentDriver()` gives, unless that is the page. */
  get driver(): LiveDriver | undefined {
    // A worker's driver that only an earlier test has asked for must not take the place of this test's page.
    const ofWorker = [...workerDrivers].filter(({ isAuto }) => isAuto || !this.pageFixture);
    return [...this.testDrivers, ...ofWorker][0];
  }

  /** The current driver, else the page. */
  currentSubject(): Subject | undefined {
    const { driver, page } = this;
    return driver?.subject() ?? (page && pageSubject(page, this.tracker.adopt(page), true));
  }

  get openPages(): Page[] {
    return [...this.tracker.records.keys()].filter((page) => !isClosed(page));
  }

  usePage(page: Page): void {
    this.pageFixture = page;
    this.tracker.adopt(page);
  }

  /** A browser that crashes after the failure is known does not count. */
  get browserCrashed(): boolean | undefined {
    return this.conclusion ? this.conclusion.browserCrashed : this.tracker.hasCrash(this.pageFixture);
  }

  /** A `finally` block closes pages before the error is recorded, so a stage can keep them in case it fails. */
  beginStage(keepsClosedPages: boolean): void {
    this.closedPages = keepsClosedPages && this.options ? new Map() : undefined;
  }

  /** For an attempt that has failed, before any more of the user's code runs. */
  async conclude(): Promise<void> {
    await this.moments.ensureOne();
    if (this.conclusion) return;
    // The event of a crash can arrive just after the error that the crash has caused.
    await nextTurn();
    const { browserCrashed } = (this.conclusion = { browserCrashed: this.browserCrashed });
    if (browserCrashed !== undefined) this.setup.tellRunner({ browserCrashed });
    const { missed } = this.moments;
    if (!missed || this.nextNumber === 1) return;
    await this.collect(
      [],
      [`Only the first ${mostSoftFailures} of ${mostSoftFailures + missed} soft failures are kept.`],
    );
  }

  /** Reads pages before the test closes them. The test may be passing, so this does not count against its timeout. */
  private beforeClose(pages: Page[]): Promise<void> {
    const { closedPages, readingAhead: earlier } = this;
    return (this.readingAhead = (async () => {
      await earlier;
      await offTheClock(this.setup.testInfo, () => Promise.all([passwordsSettled(), this.keep(pages, closedPages)]));
    })());
  }

  private async keep(pages: Page[], closedPages: Map<Page, Subject> | undefined): Promise<void> {
    const { options, timeForClosedPages: timeout } = this;
    if (!closedPages || !options || timeout <= 0) return;
    const start = performance.now();
    const keepOne = async (page: Page): Promise<unknown> =>
      closedPages.set(page, await readAhead(pageSubject(page, this.tracker.adopt(page), true), options, timeout));
    const unread = pages.filter((page) => !closedPages.has(page));
    await Promise.all(unread.slice(0, mostPages).map(keepOne));
    this.timeForClosedPages = timeout - Math.round(performance.now() - start);
  }

  private async capture(wasFinal: () => boolean): Promise<void> {
    if (!this.options) return;
    // Playwright's own picture is of the test's end, which is the same only if the test stopped at this error.
    const withScreenshot = !takesOwnScreenshot(this.setup) || nextTurn().then(() => !wasFinal());
    const pages = this.pagesOfInterest().map(
      (page) => this.closedPages?.get(page) ?? pageSubject(page, this.tracker.adopt(page), withScreenshot),
    );
    this.closedPages?.clear();
    const notes = pages.length > mostPages ? [`Only the first ${mostPages} of ${pages.length} pages are kept.`] : [];
    const drivers = [...this.testDrivers, ...workerDrivers].map(({ subject }) => subject());
    await this.collect(this.withApiCalls([...drivers, ...pages.slice(0, mostPages)]), notes);
  }

  /** The test's own page, the other open ones, then the closed ones that have something to show, newest first. */
  private pagesOfInterest(): Page[] {
    const { records } = this.tracker;
    const main = this.page ?? [...records.keys()].at(-1);
    const others = [...records.keys()].filter((page) => page !== main);
    const pages = [...(main ? [main] : []), ...others.filter((page) => !isClosed(page))];
    const isFirstCapture = this.nextNumber === 1;
    return [...pages, ...others.filter((page) => isClosed(page)).reverse()].filter((page) => {
      if (!isClosed(page) || this.closedPages?.has(page)) return true;
      const { console, network } = this.tracker.adopt(page);
      return isFirstCapture && (page === main || !console.isEmpty || !network.isEmpty);
    });
  }

  /** The calls that belong to no page go into the first network log. */
  private withApiCalls(subjects: Subject[]): Subject[] {
    const { apiCalls } = this.tracker;
    if (apiCalls.isEmpty) return subjects;
    const [first = { label: 'the API calls' }, ...others] = subjects;
    return [{ ...first, network: async () => apiCalls.mergedWith(await first.network?.()) }, ...others];
  }

  private collect(subjects: Subject[], notes: string[]): Promise<void> {
    const { options = {}, setup, saved: earlier, nextNumber: firstNumber } = this;
    const errorNumber = Math.max(1, setup.testInfo.errors.length);
    this.nextNumber += subjects.length || notes.length;
    return (this.saved = exclusively(async () => {
      const readings = await Promise.all(subjects.map((subject) => read(subject, options)));
      this.notePasswords(readings.flatMap(({ passwords = [] }) => passwords));
      await Promise.all([earlier, passwordsSettled()]);
      const mask = maskOf(setup.settings, [...knownPasswords], setup.testInfo.config);
      await save({ readings, notes, errorNumber, firstNumber }, mask, setup.testInfo);
    }).catch((error) =>
      setup.tellRunner({ warning: `The evidence of a failure could not be saved: ${fromThrown(error).message}` }),
    ));
  }

  notePasswords(values: string[]): void {
    const secrets = values.filter(Boolean);
    for (const secret of secrets) knownPasswords.add(secret);
    if (secrets.length) this.setup.tellRunner({ secrets });
  }
}

function takesOwnScreenshot({ screenshot, testInfo }: EvidenceSetup): boolean {
  const mode = (typeof screenshot === 'object' ? screenshot.mode : screenshot) ?? 'off';
  return mode !== 'off' && (mode !== 'on-first-failure' || testInfo.retry === 0);
}
