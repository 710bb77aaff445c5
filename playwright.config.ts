// The demo. `npm start` runs it and checks that every outcome is the intended one.
import { defineConfig } from '@playwright/test';
import {
  consoleLog,
  htmlReport,
  markdownReport,
  smartRetry,
  textReport,
  withTestNG,
  xmlReport,
} from 'playwright-testng';
import { LastPageListener } from './examples/last-page-listener';

export default withTestNG(
  defineConfig({
    name: 'Tea shop',
    testDir: 'examples/specs',
    reporter: 'line',
    // Playwright copies the named group into the environment.
    webServer: { command: 'node examples/app/server.js', wait: { stdout: /Listening on (?<shop_url>\S+)/ } },
    use: {
      baseURL: process.env.SHOP_URL,
      launchOptions: { executablePath: process.env.CHROMIUM_PATH },
      parameters: { invoices: false },
    },
    projects: [
      { name: 'en', use: { locale: 'en-US' } },
      { name: 'de', use: { locale: 'de-DE' } },
      { name: 'fr', use: { locale: 'fr-FR' } },
      { name: 'ja', use: { locale: 'ja-JP' } },
    ],
    // Only for this checkout, where the package is not below node_modules.
    build: { external: ['**/dist/*.js'] },
  }),
  {
    listeners: [consoleLog(), htmlReport(), markdownReport(), xmlReport(), textReport()],
    workerListeners: [new LastPageListener()],
    retry: { analyzer: smartRetry() },
    history: true,
    messages: { dir: 'locales' },
    localization: { writtenIn: 'en', audit: 'report' },
    allure: true,
  },
);
