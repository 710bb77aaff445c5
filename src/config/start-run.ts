import type { FullConfig } from '@playwright/test';
import { active, missingReporter } from './settings';

/** The global set-up that `withTestNG` adds. Playwright awaits no reporter before the tests, but it awaits this. */
export async function startRun(config: FullConfig): Promise<void> {
  if (active.run) return active.run.start(config);
  // UI mode, watch mode and editors run it once, without reporters, and load those for each run.
  const isInteractive = process.env.PWTEST_WATCH || process.argv.some((arg) => /^(test-server$|--ui)/.test(arg));
  if (!isInteractive) throw missingReporter();
}
