// Run with: npx bddgen -c examples/cucumber && npx playwright test -c examples/cucumber
import { defineConfig } from '@playwright/test';
import { defineBddConfig } from 'playwright-bdd';
import { consoleLog, withTestNG } from 'playwright-testng';
import { LastPageListener } from '../last-page-listener';
import { NetworkRetry } from '../network-retry';

export default withTestNG(
  defineConfig({
    testDir: defineBddConfig({ features: '*.feature', steps: 'steps.ts' }),
    reporter: 'line',
    webServer: { command: 'node ../app/server.js', wait: { stdout: /Listening on (?<shop_url>\S+)/ } },
    use: {
      locale: 'de-DE',
      baseURL: process.env.SHOP_URL,
      launchOptions: { executablePath: process.env.CHROMIUM_PATH },
    },
  }),
  {
    listeners: [consoleLog()],
    workerListeners: [new LastPageListener()],
    retry: { analyzer: NetworkRetry },
    messages: { dir: '../../locales' },
  },
);
