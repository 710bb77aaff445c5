import type { Page } from '@playwright/test';
import { unreported } from '../../playwright/unreported';
import type { BoundedLog } from './bounded-log';
import type { PageRecord } from './page-tracker';

/** A page or a driver, as far as evidence is concerned. What it cannot give is left out. */
export interface Subject {
  label: string;
  screenshot?: () => Promise<Uint8Array>;
  pageSource?: () => Promise<string>;
  passwords?: () => Promise<string[]>;
  console?: () => Promise<BoundedLog>;
  network?: () => Promise<BoundedLog>;
}

/** Milliseconds that a hung page or driver may hold up the run. */
export const captureTimeout = 5000;

export function pageSubject(page: Page, record: PageRecord, withScreenshot: boolean): Subject {
  const live = <T>(read: () => Promise<T>): Promise<T> => {
    if (record.crashed) return Promise.reject(new Error('the page has crashed'));
    return page.isClosed() ? Promise.reject(new Error('the page is closed')) : unreported(page, read);
  };
  // A log is read after a round trip to the page, which delivers the events that are still on their way.
  const afterRoundTrip = async (log: BoundedLog): Promise<BoundedLog> => {
    await Promise.race([live(() => page.title()).catch(() => {}), new Promise((resolve) => setTimeout(resolve, 500))]);
    return log;
  };
  return {
    label: `the page ${page.url()}`,
    // Hiding the caret, the default, would change the page's markup.
    screenshot: withScreenshot
      ? () => live(() => page.screenshot({ caret: 'initial', timeout: captureTimeout }))
      : undefined,
    pageSource: () => live(() => page.content()),
    passwords: () => live(() => readPasswords(page)),
    console: () => afterRoundTrip(record.console),
    network: () => afterRoundTrip(record.network),
  };
}

function readPasswords(page: Page): Promise<string[]> {
  return page
    .locator('input[type="password" i]')
    .evaluateAll((inputs: HTMLInputElement[]) => inputs.map((input) => input.value));
}
