import path from 'node:path';
import type { FullConfig } from '@playwright/test';

/** What the tests run against: the config file's name and its `tag`, as in `playwright.config.ts @staging`. */
export function environmentOf({ configFile = '', tags = [] }: Partial<FullConfig>): string {
  return [path.basename(configFile), ...tags.toSorted()].join(' ').trim();
}
