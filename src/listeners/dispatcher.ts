import { isThenable } from '../input/rules';
import { obtain } from '../model/collections';
import { DeadlineError, withDeadline } from '../model/deadline';
import { fromThrown, stackOf } from '../model/error';
import { type Method, methods } from './methods';
import { tracingErrors } from './stray-errors';
import type { RunListener, WorkerListener } from './types';

type AnyListener = Required<RunListener & WorkerListener>;

/** Marks a built-in listener whose work grows with the run, so that no time limit suits it. */
export const untimed = Symbol('untimed');

/** One listener's method, ready to call. */
export interface Handler<M extends Method = Method> {
  /** Names the listener and the method, for error messages. */
  label: string;
  call: (...args: Parameters<AnyListener[M]>) => unknown;
  /** It has missed the deadline once. Waiting for it in every event would stall the run. */
  hung?: true;
  isUntimed: boolean;
}

export interface DispatcherOptions {
  /** Milliseconds that one call may take; 0 for no limit. */
  timeout: number;
  onError: (message: string) => void;
  /** Whether the process reports an error of the work that a listener did not await as that listener's. */
  tracesErrors?: boolean;
}

/** Calls listeners, of either kind. Their order, fallbacks, time limit and errors are defined here alone. */
export class Dispatcher {
  private readonly listeners: object[];
  private readonly handlersByMethod = new Map<Method, Handler[]>();

  constructor(
    listeners: readonly object[],
    private readonly options: DispatcherOptions,
  ) {
    this.listeners = [...new Set(listeners)];
  }

  handlers<M extends Method>(method: M): Handler<M>[] {
    return obtain(this.handlersByMethod, method, () => {
      const { reversed, fallback = method } = methods[method];
      const found = this.listeners.flatMap(
        (listener, index) => bind(listener, index, method) ?? bind(listener, index, fallback) ?? [],
      );
      return reversed ? found.reverse() : found;
    });
  }

  has(method: Method): boolean {
    return this.handlers(method).length > 0;
  }

  /** Calls every listener that has the method. One that throws or hangs is reported and does not affect the rest. */
  async emit<M extends Method>(method: M, ...args: Parameters<AnyListener[M]>): Promise<void> {
    for (const handler of this.handlers(method)) {
      try {
        await this.call(handler, ...args);
      } catch (error) {
        this.report(handler, error);
      }
    }
  }

  /** Calls every listener that has the method as a set-up step: the first to throw or hang ends it with an error. */
  async setUp<M extends Method>(method: M, ...args: Parameters<AnyListener[M]>): Promise<void> {
    for (const handler of this.handlers(method)) {
      try {
        await this.call(handler, ...args);
      } catch (error) {
        const { message, stack = '' } = fromThrown(error);
        const failure = new Error(`${handler.label} failed: ${message}`, { cause: error });
        failure.name = 'ListenerError';
        failure.stack = [String(failure), ...(stack.match(/^ {4}at .*/gm) ?? [])].join('\n');
        throw failure;
      }
    }
  }

  /** Calls one listener within the time limit. */
  async call<M extends Method>(handler: Handler<M>, ...args: Parameters<AnyListener[M]>): Promise<unknown> {
    const call = (): unknown => handler.call(...args);
    const returned = this.options.tracesErrors ? tracingErrors((error) => this.report(handler, error), call) : call();
    if (!isThenable(returned)) return returned;
    if (handler.hung) return void returned.then(undefined, (error) => this.report(handler, error));

    const timeout = handler.isUntimed ? 0 : this.options.timeout;
    try {
      if (!timeout) return await unlessAbandoned(returned);
      return await withDeadline(returned, timeout, `it did not finish within ${timeout} ms (see listenerTimeout).`);
    } catch (error) {
      if (error instanceof DeadlineError) handler.hung = true;
      throw error;
    }
  }

  report({ label }: Pick<Handler, 'label'>, error: unknown): void {
    this.options.onError(`${label} failed: ${error instanceof DeadlineError ? error.message : stackOf(error)}`);
  }
}

/** Without a timer, a promise that never settles leaves Node with nothing to do, and it would end the process with 0. */
async function unlessAbandoned(work: PromiseLike<unknown>): Promise<unknown> {
  let abandon = (): void => {};
  const abandoned = new Promise<never>((_, reject) => {
    // Node emits the event again, for the next such promise, only if it has had a task in between.
    abandon = () => setImmediate(reject, new DeadlineError('it returned a promise that never settles.'));
  });
  process.once('beforeExit', abandon);
  try {
    return await Promise.race([work, abandoned]);
  } finally {
    process.off('beforeExit', abandon);
  }
}

function bind(listener: object, index: number, method: Method): Handler | undefined {
  const fn = (listener as Record<string, unknown>)[method];
  if (typeof fn !== 'function') return undefined;
  return {
    label: `Listener ${nameOf(listener) ?? `#${index + 1}`}: ${method}()`,
    call: (...args) => Reflect.apply(fn, listener, args) as unknown,
    isUntimed: untimed in listener,
  };
}

function nameOf(listener: { name?: unknown }): string | undefined {
  if (typeof listener.name === 'string') return listener.name;
  const className = (listener.constructor as { name?: string } | undefined)?.name;
  return className && className !== 'Object' ? className : undefined;
}
