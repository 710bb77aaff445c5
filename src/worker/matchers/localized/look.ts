// What toBeLocalized and the audit share: reading a frame, and judging it by the config's options.
import type { Frame, JSHandle } from '@playwright/test';
import type { IgnoredText } from '../../../config/options';
import { active } from '../../../config/settings';
import { isObject } from '../../../input/rules';
import type { Piece } from '../../../localization/page/texts';
import { toArray } from '../../../model/collections';
import { readPage, type Reading } from './read-page';

/** One look at a frame. Dispose of `reading` when its elements have been described and outlined. */
export interface Look {
  reading: JSHandle<Reading>;
  pieces: Piece[];
}

/** What a call adds to the config's `localization`. */
export interface Extras {
  ignore?: IgnoredText[];
}

const isSelector = (one: IgnoredText): one is { selector: string } => isObject(one) && 'selector' in one;

function ignoredWith(more: IgnoredText[] = []): IgnoredText[] {
  return [...toArray<IgnoredText>(active.settings?.localization?.ignore), ...more];
}

export function ignoredSelectors(more?: IgnoredText[]): string[] {
  return ignoredWith(more).flatMap((one) => (isSelector(one) ? one.selector : []));
}

/** Reads a frame as it is now, or only `roots` in it. Rejects if the frame navigates or closes meanwhile. */
export async function readFrame(
  frame: Frame,
  locale: string,
  { roots, ignored = [], ignore }: { roots?: JSHandle<Node>[]; ignored?: JSHandle<Node>[] } & Extras = {},
): Promise<Look> {
  const selectors = ignoredSelectors(ignore);
  const reading = await frame.evaluateHandle(readPage, { roots, ignored, selectors, locale });
  return { reading, pieces: piecesOf(await reading.evaluate(({ pieces, badSelector }) => ({ pieces, badSelector }))) };
}

/** Only the texts of a frame, in one call to the browser in place of three. */
export async function glanceAt(frame: Frame, locale: string): Promise<Piece[]> {
  const request = { ignored: [], selectors: ignoredSelectors(), locale, withoutElements: true };
  return piecesOf(await frame.evaluate(readPage, request));
}

function piecesOf({ pieces, badSelector }: Omit<Reading, 'elements'>): Piece[] {
  if (badSelector === undefined) return JSON.parse(pieces) as Piece[];
  throw new BadSelector(
    `"ignore" has the selector ${JSON.stringify(badSelector)}, which is not CSS. For Playwright's own selectors, ` +
      'pass a locator to toBeLocalized().',
  );
}

export class BadSelector extends TypeError {}

export { inspectorFor } from './ledger';
