// A browser context keeps the options that it was made with. Without them, dates follow the test's own `timezoneId`.
import type { BrowserContext } from '@playwright/test';

export function timeZoneOf(context: BrowserContext): string | undefined {
  return (context as { _options?: { timezoneId?: string } })._options?.timezoneId;
}
