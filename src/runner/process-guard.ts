// Node ends a process with 0 when it has nothing left to do, and at once on an error that nobody catches. Neither
// must decide a run's verdict, or cost it its reports.
import fs from 'node:fs';
import { reportIfFromListener } from '../listeners/stray-errors';
import { stackOf } from '../model/error';
import type { RunningSuite } from './running-suite';

const endedEarly =
  'playwright-testng: error: The process ended before the run did, so the run has failed. Look for a call of ' +
  'process.exit(), or for a promise that never settles, in a global set-up, a global teardown or a reporter.\n';

/** Guards the process for one run or merge. Returns a function to call when that has ended. */
export function guardProcess(run: RunningSuite, { isLastRun }: { isLastRun: boolean }): () => void {
  let hasEnded = false;
  const onStrayError = (error: unknown): void => {
    if (reportIfFromListener(error)) return;
    const message = `A listener or other code in the runner has left an error unhandled: ${stackOf(error)}`;
    if (hasEnded) run.warn(message);
    else run.fail(message);
  };
  const onExit = (code: number): void => {
    if (code !== 0 || !run.isRed) return;
    if (run.suite.status === 'started') fs.writeSync(process.stderr.fd, endedEarly);
    process.exitCode = 1;
  };
  // Node passes an unhandled rejection on to this event too, unless the user has a handler for those.
  process.on('uncaughtException', onStrayError);
  if (isLastRun) process.on('exit', onExit);
  return () => {
    hasEnded = true;
    process.off('exit', onExit);
    if (!isLastRun) process.off('uncaughtException', onStrayError);
  };
}
