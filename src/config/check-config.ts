import fs from 'node:fs';
import type { FullConfig } from '@playwright/test';
import { messageSources, type Settings, settingsKey } from './settings';

/** Refuses, before any listener or test runs, a set-up in which an option would be ignored. */
export function checkConfig(config: FullConfig, settings: Settings, intercepts: boolean): void {
  if (Reflect.get(config, settingsKey) !== settings.id) {
    throw new Error(
      'withTestNG was called more than once, and the exported config is not the result of the last call. ' +
        'Choose the config and the options first, then call withTestNG once.',
    );
  }

  // An older Playwright never calls the reporter's method that `intercept` needs, so only its version can tell.
  const [major = 0, minor = 0] = config.version.split('.').map(Number);
  if (intercepts && major === 1 && minor < 62) {
    throw new Error(
      `A listener has intercept(), which needs Playwright 1.62 or later, and this is ${config.version}. ` +
        `Update @playwright/test, or select tests with --grep.`,
    );
  }

  for (const { dir } of settings.messages ? messageSources(settings, config) : []) {
    if (fs.statSync(dir, { throwIfNoEntry: false })?.isDirectory()) continue;
    throw new Error(
      `withTestNG: messages.dir is ${dir}, which is not a folder. Point it at the folder with your bundles; ` +
        `a relative path starts at the config's folder.`,
    );
  }
}
