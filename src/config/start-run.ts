import type { FullConfig } from '@playwright/test';
import { commandLine } from './command-line';
import { active, missingReporter } from './settings';

/** The global set-up that `withTestNG` adds. Playwright awaits no reporter before the tests, but it awaits this. */
export async function startRun(config: FullConfig): Promise<void> {
  if (active.run) return active.run.start(config);
  // UI mode, watch mode and editors run it once, without reporters, and load those for each run.
  if (!commandLine().isInteractive) throw missingReporter();
}
