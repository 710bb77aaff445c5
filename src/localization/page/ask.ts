import type { ElementHandle, Frame } from '@playwright/test';
import { callInIsolatedWorld } from '../../playwright/isolated-world';
import { type Program, programSource } from './browser/program';
import type { ReadOptions } from './browser/scopes';

export type { ReadOptions };

/** Long enough for a very large page on a busy machine. */
export const longestAnswer = 15_000;

/** The fault is in the options, and not the page's. */
export class BadSelector extends TypeError {}

const validSelectors = new Set<string>();

/** Calls the program of the `browser` folder, where the page's scripts cannot reach it. */
export function ask<Method extends keyof Program>(
  frame: Frame,
  method: Method,
  argument: Parameters<Program[Method]>[0],
  lists?: ElementHandle[][],
): Promise<ReturnType<Program[Method]>> {
  const call = { source: programSource, method, argument, lists, timeout: longestAnswer };
  return callInIsolatedWorld(frame, call) as Promise<ReturnType<Program[Method]>>;
}

/** Only a browser can tell whether a selector is CSS. */
export async function checkSelectors(frame: Frame, { selectors }: ReadOptions): Promise<void> {
  if (selectors.every((selector) => validSelectors.has(selector))) return;
  const bad = await ask(frame, 'badSelector', selectors);
  if (bad !== undefined) {
    throw new BadSelector(
      `"ignore" has the selector ${JSON.stringify(bad)}, which is not CSS. For Playwright's own selectors, ` +
        'pass a locator to toBeLocalized().',
    );
  }
  for (const selector of selectors) validSelectors.add(selector);
}
