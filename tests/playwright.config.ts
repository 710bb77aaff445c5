import { defineConfig } from '@playwright/test';

export default defineConfig({
  globalSetup: './support/install-build.ts',
  outputDir: '../.tmp/test-results',
  fullyParallel: true,
  forbidOnly: !!process.env.CI,
  workers: 2,
  timeout: 180_000,
  reporter: process.env.CI ? 'dot' : 'list',
  use: { launchOptions: { executablePath: process.env.CHROMIUM_PATH } },
  projects: [
    { name: 'unit', testDir: 'unit' },
    { name: 'e2e', testDir: 'e2e' },
  ],
});
