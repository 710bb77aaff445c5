// Two conveniences for collecting evidence. Without the internals they do nothing: the calls then show as steps, and
// the test's next action may come before the screenshot.
import { AsyncLocalStorage } from 'node:async_hooks';
import type { Page } from '@playwright/test';

/** Runs Playwright calls without steps in the reports and the trace. */
export function unreported<T>(page: Page, calls: () => Promise<T>): Promise<T> {
  const internals = page as { _wrapApiCall?: (calls: () => Promise<T>, options: { internal: true }) => Promise<T> };
  return internals._wrapApiCall ? internals._wrapApiCall(calls, { internal: true }) : calls();
}

interface Connection {
  sendMessageToServer?: (...args: unknown[]) => Promise<unknown>;
}

/** Holds every other call to the browsers back until `work` is done, so that the pages stay as they are. */
export async function exclusively(page: Page | undefined, work: () => Promise<void>): Promise<void> {
  const connection = (page as { _connection?: Connection } | undefined)?._connection;
  const send = connection?.sendMessageToServer;
  if (!connection || !send) return work();

  const insideWork = new AsyncLocalStorage<true>();
  let release = (): void => {};
  const released = new Promise<void>((resolve) => (release = resolve));
  connection.sendMessageToServer = async (...args) => {
    if (!insideWork.getStore()) await released;
    return send.apply(connection, args);
  };
  try {
    await insideWork.run(true, work);
  } finally {
    connection.sendMessageToServer = send;
    insideWork.disable();
    release();
  }
}
