import { setTimeout as sleep } from 'node:timers/promises';
import type { Frame } from '@playwright/test';
import { awaitsNextDocument } from './requests';

/** After so many milliseconds without an answer, the reason is looked for. */
const patience = 250;
const stalled = new WeakSet<Frame>();

/**
 * Undefined if the frame cannot answer, because it waits for its next document or for a dialog. A test may go on without
 * either, so it must not be held up.
 */
export async function unlessStalled<T>(
  frame: Frame,
  hasOpenDialog: () => boolean,
  ask: () => Promise<T>,
): Promise<T | undefined> {
  if (hasOpenDialog() || (stalled.has(frame) && (await awaitsNextDocument(frame)))) return undefined;
  const answer = ask();
  const settled = Promise.allSettled([answer]);
  while (!(await Promise.race([settled, sleep(patience, undefined, { ref: false })]))) {
    if (!hasOpenDialog() && !(await awaitsNextDocument(frame))) continue;
    stalled.add(frame);
    void settled.then(() => stalled.delete(frame));
    return undefined;
  }
  return answer;
}
