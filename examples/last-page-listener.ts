import { log, type TestResult, type WorkerListener } from 'playwright-testng';

/** A worker listener is called while the browser is still open. */
export class LastPageListener implements WorkerListener {
  async onTestFailure({ page }: TestResult) {
    if (page) log(`Failed on "${await page.title()}" at ${page.url()}`);
  }
}
