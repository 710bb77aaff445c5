import type { Page, PlaywrightWorkerOptions, TestInfo } from '@playwright/test';
import type { EvidenceOptions, TestNGOptions } from '../../config/options';
import { fromThrown } from '../../model/error';
import { exclusively } from '../../playwright/connection';
import type { Playwright } from '../../playwright/contexts';
import { capture } from './capture';
import { type Ownership, PageTracker } from './page-tracker';
import { pageSubject, type Subject } from './subject';

const mostPages = 10;

export interface EvidenceSetup {
  testInfo: TestInfo;
  playwright: Playwright;
  ownership: Ownership;
  options: TestNGOptions['evidence'];
  /** Playwright's own option. */
  screenshot: PlaywrightWorkerOptions['screenshot'];
  warn: (message: string) => void;
}

/** The pages and drivers of one attempt, and the capture of their state when it fails. */
export class Evidence {
  /** The drivers that are alive, by instance. */
  readonly drivers = new Map<unknown, Subject>();
  private pageFixture?: Page;
  private readonly options: EvidenceOptions | undefined;
  private readonly tracker: PageTracker;
  private captured?: Promise<void>;
  private errorsCovered = 0;
  private nextNumber = 1;

  constructor(private readonly setup: EvidenceSetup) {
    const { options = true, playwright, ownership } = setup;
    this.options = options === true ? {} : options || undefined;
    const wanted = (part: 'console' | 'network'): boolean => !!this.options && this.options[part] !== false;
    this.tracker = new PageTracker(playwright, ownership, { console: wanted('console'), network: wanted('network') });
  }

  /** The `page` fixture, else the first page that is open, such as one from a beforeAll hook. */
  get page(): Page | undefined {
    return this.pageFixture ?? [...this.tracker.records.keys()].find((page) => !page.isClosed());
  }

  usePage(page: Page): void {
    this.pageFixture = page;
    this.tracker.adopt(page);
  }

  /** Undefined where a browser is gone that the test itself may have closed. */
  get browserCrashed(): boolean | undefined {
    const isDisconnected = (page: Page): boolean => page.context().browser()?.isConnected() !== true;
    const { records } = this.tracker;
    if ([...records.values()].some(({ crashed }) => crashed)) return true;
    if (this.pageFixture?.context().browser()?.isConnected() === false) return true;
    return !records.size || [...records.keys()].some(isDisconnected) ? undefined : false;
  }

  /** Starts the capture unless it has been done. Never rejects. */
  captureOnce(): Promise<void> {
    if (!this.captured) {
      // One throw can record several errors in a row.
      queueMicrotask(() => (this.errorsCovered = this.setup.testInfo.errors.length));
      this.captured = this.captureNow();
    }
    return this.captured;
  }

  /** Waits for a running capture. If the error that `endedTest` came after a soft failure, captures its moment too. */
  async settle(endedTest: boolean): Promise<void> {
    if (!this.captured) return;
    const errorCount = this.setup.testInfo.errors.length;
    await this.captured;
    if (!endedTest || errorCount <= this.errorsCovered) return;
    this.errorsCovered = Infinity;
    await this.captureNow();
  }

  private async captureNow(): Promise<void> {
    const { options } = this;
    if (!options) return;
    const pages = this.pagesOfInterest();
    const notes = pages.length > mostPages ? [`Only the first ${mostPages} of ${pages.length} pages are kept.`] : [];
    const subjects = [...this.drivers.values(), ...pages.slice(0, mostPages)];
    const firstNumber = this.nextNumber;
    this.nextNumber += subjects.length;
    try {
      await exclusively(this.page, () => capture(subjects, firstNumber, options, this.setup.testInfo, notes));
    } catch (error) {
      this.setup.warn(`The evidence of a failure could not be saved: ${fromThrown(error).message}`);
    }
  }

  /** The test's own page first. A page that was closed along the way counts only if it logged something. */
  private pagesOfInterest(): Subject[] {
    const withScreenshot = !takesOwnScreenshot(this.setup.screenshot, this.setup.testInfo.retry);
    const main = this.page ?? [...this.tracker.records.keys()].at(-1);
    return [...this.tracker.records]
      .filter(
        ([page, { console, network }]) => page === main || !page.isClosed() || !console.isEmpty || !network.isEmpty,
      )
      .sort(([a], [b]) => Number(b === main) - Number(a === main) || Number(a.isClosed()) - Number(b.isClosed()))
      .map(([page, record]) => pageSubject(page, record, withScreenshot));
  }
}

function takesOwnScreenshot(option: EvidenceSetup['screenshot'] | undefined, retry: number): boolean {
  const mode = (typeof option === 'object' ? option.mode : option) ?? 'off';
  return mode !== 'off' && (mode !== 'on-first-failure' || retry === 0);
}
