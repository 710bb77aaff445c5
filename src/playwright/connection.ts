// Every call to a browser passes through one method of the client's connection. Without it, evidence is still taken,
// but a test's next action may come before the screenshot, and a page that an earlier test opened is not noticed.
import { AsyncLocalStorage } from 'node:async_hooks';
import type { Frame, Page } from '@playwright/test';

type Send = (target: object, method: string, params: unknown, options?: { internal?: boolean }) => Promise<unknown>;

interface Connection {
  sendMessageToServer: Send;
}

function connectionOf(page: Page | undefined): Connection | undefined {
  const connection = (page as { _connection?: Partial<Connection> } | undefined)?._connection;
  return connection?.sendMessageToServer && (connection as Connection);
}

/** Holds every other call to the browsers back until `work` is done, so that the pages stay as they are. */
export async function exclusively(page: Page | undefined, work: () => Promise<void>): Promise<void> {
  const connection = connectionOf(page);
  if (!connection) return work();

  const send = connection.sendMessageToServer;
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

const watchedConnections = new WeakSet<Connection>();
const callbacks = new WeakMap<object, () => void>();

/** Calls back whenever the user's code acts on the page or its main frame. */
export function onPageUsed(page: Page, callback: (page: Page) => void): void {
  for (const target of [page, page.mainFrame()] as (Page | Frame)[]) callbacks.set(target, () => callback(page));
  const connection = connectionOf(page);
  if (!connection || watchedConnections.has(connection)) return;
  watchedConnections.add(connection);
  const send = connection.sendMessageToServer;
  connection.sendMessageToServer = (...args) => {
    if (!args[3]?.internal) callbacks.get(args[0])?.();
    return send.apply(connection, args);
  };
}
