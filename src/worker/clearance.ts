import { setTimeout as sleep } from 'node:timers/promises';
import { type AttemptId, type Clearance, readClearance } from '../model/handover';
import type { Store } from '../model/store';

const patience = 120_000;

/**
 * Waits until the runner says whether and when the attempt may run. The runner writes that when it hears that the
 * attempt has begun, and by then it has seen all earlier results of this worker.
 */
export async function awaitClearance(store: Store, attempt: AttemptId): Promise<Clearance> {
  const deadline = Date.now() + patience;
  let clearance: Clearance | undefined;
  while (!(clearance = readClearance(store, attempt))) {
    if (Date.now() > deadline) {
      throw new Error(`The runner did not clear this test within ${patience} ms. A run listener may be blocking it.`);
    }
    await sleep(2);
  }
  const delay = (clearance.notBefore ?? 0) - Date.now();
  if (delay > 0) await sleep(delay);
  return clearance;
}
