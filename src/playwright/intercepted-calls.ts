// Every locator and assertion reaches the browser through one method of the client's connection, whichever `expect` or
// page object it came from. A failed call has its log in the error, and a failed assertion in the error or the result.
import type { ElementHandle, Frame, Locator, Page } from '@playwright/test';
import { forEveryContext, type Playwright } from './contexts';
import { unsupported } from './unsupported';

export interface Call {
  /** One of Playwright's objects, such as a frame. */
  target: { _type?: string };
  method: string;
  params: Record<string, unknown>;
  /** 0 for none. */
  timeout: number;
  /** Whether the call is no step of the test, as one of ours or the second of one action is not. */
  isInternal: boolean;
}

/** Sends a call, with other parameters or another timeout if they are given. */
export type Send = (params?: Call['params'], timeout?: number) => Promise<unknown>;
export type Interceptor = (call: Call, send: Send) => Promise<unknown>;

type Options = { internal?: boolean; timeout?: number } | undefined;

interface Connection {
  sendMessageToServer?: (target: object, method: string, params?: object, options?: Options) => Promise<unknown>;
}

const intercepted = new WeakMap<Connection, Set<Interceptor>>();

const installed = new Set<Interceptor>();

/** For the rest of the worker's life, once. A remote browser has a connection of its own. */
export function interceptEveryConnection(playwright: Playwright, interceptor: Interceptor): void {
  if (installed.has(interceptor)) return;
  interceptCalls(playwright, interceptor);
  forEveryContext(playwright, (context) => interceptCalls(context, interceptor));
  installed.add(interceptor);
}

/** Applies to the whole connection that `client` is on. A later interceptor is outside an earlier one. */
function interceptCalls(client: object, interceptor: Interceptor): void {
  const connection = (client as { _connection?: Connection })._connection;
  if (!connection?.sendMessageToServer) throw unsupported('the calls to a browser cannot be followed');
  const known = intercepted.get(connection) ?? new Set();
  if (known.has(interceptor)) return;
  intercepted.set(connection, known.add(interceptor));
  const inner = connection.sendMessageToServer.bind(connection);
  connection.sendMessageToServer = (target, method, given, options) => {
    const params = (given ?? {}) as Call['params'];
    // The timeout has moved from the parameters to the options.
    const isInParams = 'timeout' in params;
    const timeout = Number(isInParams ? params.timeout : (options?.timeout ?? 0));
    const send: Send = (sent = given as Call['params'], left) => {
      if (left === undefined) return inner(target, method, sent, options);
      return isInParams
        ? inner(target, method, { ...sent, timeout: left }, options)
        : inner(target, method, sent, { ...options, timeout: left });
    };
    return interceptor({ target, method, params, timeout, isInternal: options?.internal === true }, send);
  };
}

export function frameOf({ target }: Call): Frame | undefined {
  if (target._type === 'Page') return (target as Page).mainFrame();
  if (target._type === 'ElementHandle') return (target as ElementHandle & { _frame?: Frame })._frame;
  return target._type === 'Frame' ? (target as Frame) : undefined;
}

export function closesPages({ target, method }: Call): boolean {
  return method === 'close' && /^(Page|BrowserContext|Browser)$/.test(target._type ?? '');
}

/** The selector that a locator sends. */
export function selectorOf(locator: Locator): string | undefined {
  return (locator as { _selector?: string })._selector;
}

/** What Playwright says of a call that has failed. */
export interface FailedCall {
  text: string;
  /** What an assertion has received, in the protocol's form. */
  received: unknown;
  /** Rewrites the message and the log. */
  rewrite(map: (text: string) => string): void;
  /** Adds lines to the end of the log. */
  append(lines: string[]): void;
}

interface Account {
  message?: string;
  stack?: string;
  log?: string[];
  errorMessage?: string;
  received?: unknown;
  details?: { customErrorMessage?: string; received?: { value?: unknown } };
  matches?: boolean;
}

/** Settles as `sent` does, once `onFailure` has seen a failure. */
export async function withFailure(
  call: Call,
  sent: Promise<unknown>,
  onFailure: (failure: FailedCall) => void | Promise<void>,
): Promise<unknown> {
  let result: unknown;
  try {
    result = await sent;
  } catch (error) {
    if (error instanceof Error) await onFailure(failedCall(error));
    throw error;
  }
  const { matches, errorMessage } = (call.method.startsWith('expect') ? (result ?? {}) : {}) as Account;
  if (errorMessage || matches === (call.params.isNot === true)) await onFailure(failedCall(result as Account));
  return result;
}

function failedCall(account: Account): FailedCall {
  const rewrite = (map: (text: string) => string): void => {
    for (const field of ['message', 'stack', 'errorMessage'] as const) account[field] &&= map(account[field]);
    account.log &&= account.log.map(map);
    if (account.details) account.details.customErrorMessage &&= map(account.details.customErrorMessage);
  };
  return {
    text: account.message ?? [account.errorMessage, ...(account.log ?? [])].join('\n'),
    received: account.details?.received?.value ?? account.received,
    rewrite,
    append(lines) {
      const added = lines.map((line) => `  - ${line}`).filter((line) => !account.log?.includes(line));
      if (!added.length) return;
      account.log = [...(account.log ?? []), ...added];
      account.message &&= `${account.message.trimEnd()}\n${added.join('\n')}\n`;
    },
  };
}
