// The drivers with `scope: 'worker'`, which outlive the attempts that use them.
import type { TestInfo } from '@playwright/test';
import { restartWorkerAfter } from '../../playwright/worker-restart';
import type { LiveDriver } from '../evidence/subject';

export interface WorkerDriver extends LiveDriver {
  isAuto: boolean;
  isLost(): Promise<boolean>;
}

export const workerDrivers = new Set<WorkerDriver>();

/**
 * A test can pass although its session is gone, and an afterAll hook can quit the driver. The next test then needs a new
 * worker, whose beforeAll hooks and worker fixtures prepare a new driver. After a failure it gets one anyway.
 */
export async function restartIfDriverIsLost(testInfo: TestInfo): Promise<void> {
  if (testInfo.status !== 'skipped' && testInfo.status !== testInfo.expectedStatus) return;
  for (const driver of workerDrivers) if (await driver.isLost()) restartWorkerAfter(testInfo);
}
