import type { Frame, Page } from '@playwright/test';
import { withDeadline } from '../../model/deadline';
import { fromThrown } from '../../model/error';
import { BadSelector, glanceAt, ignoredSelectors, type Look, readFrame } from '../matchers/localized/look';

const longestRead = 5000;

/** The fault is the page's, not that of the options or the bundles. */
export class Unreadable extends Error {}

export interface FrameLook extends Pick<Look, 'pieces'>, Partial<Pick<Look, 'reading'>> {
  frame: Frame;
}

/** The page and its visible frames of the same origin. Those of another are seldom the application's. */
export async function readFrames(page: Page, locale: string, keepsElements: boolean): Promise<FrameLook[]> {
  const read = async (frame: Frame): Promise<FrameLook[]> => {
    if (!(await isOurs(frame))) return [];
    return [{ frame, ...(keepsElements ? await readFrame(frame, locale) : { pieces: await glanceAt(frame, locale) }) }];
  };
  const readAll = async (): Promise<FrameLook[]> => {
    // An inner frame may go at any time.
    const reads = page.frames().map((frame) => (frame.parentFrame() ? read(frame).catch(() => []) : read(frame)));
    return (await Promise.all(reads)).flat();
  };
  try {
    // A navigation may take the document away in mid-call. The next one is then read.
    const twice = readAll().catch(() => page.waitForLoadState('domcontentloaded').then(readAll));
    return await withDeadline(twice, longestRead, `it did not answer in ${longestRead / 1000} s`);
  } catch (thrown) {
    throw thrown instanceof BadSelector ? thrown : new Unreadable(fromThrown(thrown).message);
  }
}

async function isOurs(frame: Frame): Promise<boolean> {
  const parent = frame.parentFrame();
  if (!parent) return true;
  const originOf = (url: string): string => url.split('/', 3).join('/');
  const isAkin = frame.url().startsWith('about:') || originOf(frame.url()) === originOf(parent.url());
  if (!isAkin || !(await isOurs(parent))) return false;
  const element = await frame.frameElement();
  const exempt = ['body [translate=no]', ...ignoredSelectors()].join();
  const isExempt = element.evaluate((node, selector) => !!(node as Element).closest(selector), exempt);
  const answers = await Promise.all([element.isVisible(), isExempt]).finally(() => element.dispose());
  return answers[0] && !answers[1];
}
