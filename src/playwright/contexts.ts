// The client's instrumentation reports every new browser context, however it was made. Playwright's own tracing and
// screenshots rely on it too. And a context emits each dialog that anyone listens for, be it on one of its pages.
import type { BrowserContext, Dialog, PlaywrightWorkerArgs } from '@playwright/test';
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

/**
 * Calls back with each dialog that the test listens for. It adds no listener, since Playwright would then stop
 * dismissing the other dialogs.
 */
export function onAwaitedDialog(context: BrowserContext, callback: (dialog: Dialog) => void): void {
  const emitter = context as { emit?(event: string, ...args: unknown[]): boolean };
  const emit = emitter.emit?.bind(context);
  if (!emit) return;
  emitter.emit = (event, ...args) => {
    if (event === 'dialog') callback(args[0] as Dialog);
    return emit(event, ...args);
  };
}
