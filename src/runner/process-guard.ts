// Node ends a process with 0 when it has nothing left to do, and at once on an error that nobody catches. Neither
// must decide a run's verdict, or cost it its reports.
import fs from 'node:fs';
import { commandLine } from '../config/command-line';
import { reportIfFromListener } from '../listeners/stray-errors';
import { stackOf } from '../model/error';
import type { RunningSuite } from './running-suite';

const exitCodeOfCtrlC = 130;
const endedEarly =
  'The process ended before the run did, so the run has failed. Look for a call of process.exit(), or for a promise ' +
  'that never settles, in a listener, a reporter, a global set-up or a global teardown.';
const endedLate =
  'The process ends with a failure although the run had passed, so its green reports are removed. To fail a run, ' +
  "throw in a listener, or return { status: 'failed' } from a reporter's onEnd, in place of process.exit().";

/** Guards the process for one run or merge. Returns a function to call when that has ended. */
export function guardProcess(run: RunningSuite, { isMerge }: { isMerge: boolean }): () => void {
  // UI mode, editors and Playwright's MCP server have many runs in one process, whose exit code is none of theirs.
  const isOnlyRun = !commandLine().isInteractive && !process.argv.includes('run-test-mcp-server');
  let hasEnded = false;
  const onStrayError = (error: unknown): void => {
    if (reportIfFromListener(error)) return;
    const message = `A listener or other code in the runner has left an error unhandled: ${stackOf(error)}`;
    if (hasEnded) run.warn(message);
    else run.fail(message);
  };
  const onExit = (code: number): void => {
    // Ctrl-C is also how a user ends the serving of the HTML report.
    if (code === exitCodeOfCtrlC) return;
    // At its regular end, `merge-reports` exits with 0 also if the merged run has failed.
    if (code === 0 && ((isMerge && hasEnded) || !run.isRed)) return;
    process.exitCode = code || 1;
    const say = (message: string): unknown => fs.writeSync(process.stderr.fd, `playwright-testng: error: ${message}\n`);
    if (run.removeGreenReports()) say(endedLate);
    else if (code === 0 && run.suite.status === 'started') say(endedEarly);
  };
  // Node passes an unhandled rejection on to this event too, unless the user has a handler for those.
  process.on('uncaughtException', onStrayError);
  if (isOnlyRun) process.on('exit', onExit);
  return () => {
    hasEnded = true;
    if (!isOnlyRun) process.off('uncaughtException', onStrayError);
  };
}
