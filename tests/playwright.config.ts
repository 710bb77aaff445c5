import { defineConfig } from '@playwright/test';

export default defineConfig({
  globalSetup: './support/install-build.ts',
  outputDir: '../.tmp/test-results',
  // The tests of a file may share a run, so they must share a worker.
  fullyParallel: false,
  forbidOnly: !!process.env.CI,
  // More than there are cores, since a project often waits.
  workers: 3,
  timeout: 180_000,
  reporter: process.env.CI ? 'dot' : 'list',
  use: { launchOptions: { executablePath: process.env.HEADLESS_SHELL_PATH || process.env.CHROMIUM_PATH } },
  projects: [
    { name: 'unit', testDir: 'unit' },
    { name: 'e2e', testDir: 'e2e' },
    // The package check sets up what this needs.
    ...(process.env.E2E_WINE ? [{ name: 'windows', testDir: 'windows' }] : []),
  ],
});
