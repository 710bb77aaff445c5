// The client's instrumentation reports every new browser context, however it was made. Playwright's own tracing and
// screenshots rely on it too.
import type { BrowserContext, PlaywrightWorkerArgs } from '@playwright/test';
import { unsupported } from './unsupported';

export type Playwright = PlaywrightWorkerArgs['playwright'];

interface Internals {
  _instrumentation?: { addListener(listener: object): void };
  _allContexts?(): BrowserContext[];
}

/** Calls back with each context that exists, and with each new one before its creator gets it. */
export function forEveryContext(playwright: Playwright, callback: (context: BrowserContext) => void): void {
  const internals = playwright as Internals;
  if (!internals._instrumentation || !internals._allContexts) throw unsupported('browser contexts cannot be followed');
  internals._allContexts().forEach((context) => callback(context));
  internals._instrumentation.addListener({ runAfterCreateBrowserContext: callback });
}
