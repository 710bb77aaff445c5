// A listener can start work that it does not await. That work may fail long after the listener has returned.
import { AsyncLocalStorage } from 'node:async_hooks';

type Report = (error: unknown) => void;

const reportOfListener = new AsyncLocalStorage<Report>();

/** Calls a listener so that `report` gets the errors of all that it starts. This slows every promise of the process. */
export function tracingErrors<T>(report: Report, call: () => T): T {
  return reportOfListener.run(report, call);
}

/** For a handler of `uncaughtException`. Returns whether the error came from a traced listener, which has reported it. */
export function reportIfFromListener(error: unknown): boolean {
  const report = reportOfListener.getStore();
  report?.(error);
  return report !== undefined;
}
