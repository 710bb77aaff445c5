import type { Page } from '@playwright/test';
import type { EvidenceOptions } from '../../config/options';
import { withDeadline } from '../../model/deadline';
import type { Outline } from '../../model/outline';
import { unreported } from '../../playwright/unreported';
import { readOutline } from '../failed-locator';
import type { BoundedLog } from './bounded-log';
import { isClosed, openDialogOf, type PageRecord } from './page-tracker';
import { readPasswords } from './passwords';

/** A page or a driver, as far as evidence is concerned. What it cannot give is left out. */
export interface Subject {
  label: string;
  /** It was read before the failure, as the test closed it. */
  wasReadAhead?: true;
  /** The text of the dialog that is open, if one is. */
  dialog?: () => Promise<string | undefined>;
  url?: () => Promise<string>;
  title?: () => Promise<string>;
  screenshot?: () => Promise<Uint8Array | undefined>;
  /** Where the elements of the failed locator are on the screenshot. */
  outline?: () => Promise<Outline | undefined>;
  pageSource?: () => Promise<string>;
  passwords?: () => Promise<string[]>;
  console?: () => Promise<BoundedLog>;
  network?: () => Promise<BoundedLog>;
}

/** A driver of `driverFixture` that has not been quit. */
export interface LiveDriver {
  driver: unknown;
  subject: () => Subject;
}

/** Milliseconds that a hung page or driver may hold up the run. */
export const captureTimeout = 5000;

export function inTime<T>(reading: Promise<T>, timeout = captureTimeout): Promise<T> {
  return withDeadline(reading, timeout, `no answer within ${timeout} ms`);
}

export function pageSubject(page: Page, record: PageRecord, withScreenshot: Promise<boolean> | boolean): Subject {
  const live = <T>(read: () => Promise<T>): Promise<T> => {
    const obstacle = obstacleOf(page, record);
    return obstacle ? Promise.reject(new Error(obstacle)) : unreported(page, read);
  };
  let titleReading: Promise<string> | undefined;
  const title = (): Promise<string> => (titleReading ??= live(() => page.title()));
  // A log is read after a round trip to the page, which delivers the events that are still on their way.
  const afterRoundTrip = async (log: BoundedLog): Promise<BoundedLog> => {
    await inTime(title(), 500).catch(() => {});
    return log;
  };
  let outlineReading: Promise<Outline | undefined> | undefined;
  const outline = (): Promise<Outline | undefined> =>
    (outlineReading ??= live(() => readOutline(page)).catch(() => undefined));
  // An outline fits only our own picture. Playwright takes its picture later, and perhaps of the whole page.
  const needsScreenshot = async (): Promise<boolean> => (await withScreenshot) || !!(await outline())?.boxes.length;
  const url = page.url();
  return {
    label: `the page ${url}`,
    url: () => Promise.resolve(url),
    title,
    // Hiding the caret, the default, would change the page's markup.
    screenshot: async () =>
      (await needsScreenshot())
        ? live(() => page.screenshot({ caret: 'initial', timeout: captureTimeout }))
        : undefined,
    outline,
    pageSource: () => live(() => page.content()),
    passwords: () => live(() => readPasswords(page)),
    console: () => afterRoundTrip(record.console),
    network: () => afterRoundTrip(record.network),
  };
}

function obstacleOf(page: Page, { crashed }: PageRecord): string | undefined {
  if (crashed) return 'the page has crashed';
  if (isClosed(page)) return 'the page is closed';
  const dialog = openDialogOf(page);
  return dialog && `a dialog is open, which the test has not answered (${dialog.type()}: "${dialog.message()}")`;
}

/** Reads now what will be gone later. The subject that it returns gives those readings, and their failures. */
export async function readAhead(subject: Subject, options: EvidenceOptions, timeout: number): Promise<Subject> {
  const keep = async <T>(read: (() => Promise<T>) | undefined, wanted?: unknown): Promise<typeof read> => {
    if (!read || wanted === false) return undefined;
    const reading = inTime(read(), timeout);
    await reading.catch(() => {});
    return () => reading;
  };
  const [title, screenshot, pageSource, passwords] = await Promise.all([
    keep(subject.title),
    keep(subject.screenshot, options.screenshot),
    keep(subject.pageSource, options.pageSource),
    keep(subject.passwords, options.redact),
  ]);
  return { ...subject, wasReadAhead: true, title, screenshot, pageSource, passwords };
}
