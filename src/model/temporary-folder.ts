import { createHash } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

/** Containers can share a temporary folder without seeing each other's processes. */
function machine(): string {
  const processes = fs.existsSync('/proc/self/ns/pid') ? fs.readlinkSync('/proc/self/ns/pid') : '';
  return createHash('sha256')
    .update(os.hostname() + processes)
    .digest('hex')
    .slice(0, 8);
}

const week = 7 * 24 * 60 * 60 * 1000;

/** A private folder that is named after this process. The folders that killed processes have left are removed first. */
export function createTemporaryFolder(): string {
  const here = machine();
  try {
    for (const name of fs.readdirSync(os.tmpdir())) removeIfAbandoned(name, here);
  } catch {
    // The folder can be written but not listed.
  }
  return fs.mkdtempSync(path.join(os.tmpdir(), `playwright-testng-${here}-${process.pid}-`));
}

export function removeFolder(folder: string): void {
  fs.rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
}

function removeIfAbandoned(name: string, here: string): void {
  const [, owner, pid] = /^playwright-testng-([\da-f]{8})-(\d+)-\w{6}$/.exec(name) ?? [];
  if (!owner) return;
  const folder = path.join(os.tmpdir(), name);
  try {
    if (owner === here ? isDead(Number(pid)) : fs.lstatSync(folder).mtimeMs < Date.now() - week) removeFolder(folder);
  } catch {
    // The old folder is another user's, or another run has already removed it.
  }
}

function isDead(pid: number): boolean {
  try {
    return !process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'ESRCH';
  }
}

/** Calls back as the process ends, by itself or on a signal that nothing else handles. Returns how to cancel that. */
export function whenProcessEnds(callback: () => void): () => void {
  // Playwright handles SIGINT, and ends the run in order.
  const signals = ['SIGTERM', 'SIGHUP', 'SIGQUIT'] as const;
  const cancel = (): void => {
    process.off('exit', callback);
    for (const signal of signals) process.off(signal, onSignal);
  };
  const onSignal = (signal: NodeJS.Signals): void => {
    process.off(signal, onSignal);
    if (process.listenerCount(signal)) return;
    callback();
    process.kill(process.pid, signal);
  };
  process.once('exit', callback);
  for (const signal of signals) process.prependListener(signal, onSignal);
  return cancel;
}
