import type { ElementHandle, Frame, Page } from '@playwright/test';
import { ask, checkSelectors, type ReadOptions } from './ask';

const frameElements = new WeakMap<Frame, ElementHandle>();

/**
 * Does `work` in the page's main frame, and in its visible frames of the same origin. Those of another origin are
 * seldom the application's. A frame that goes away meanwhile is left out.
 */
export async function inOwnFrames<T>(
  page: Page,
  options: ReadOptions,
  work: (frame: Frame) => Promise<T>,
): Promise<T[]> {
  const inTree = async (frame: Frame): Promise<T[]> => {
    const [own, ...inner] = await Promise.all([work(frame), ...frame.childFrames().map(inChild)]);
    return [own, ...inner.flat()] as T[];
  };
  const inChild = async (frame: Frame): Promise<T[]> => {
    try {
      return (await isOwn(frame, options)) ? await inTree(frame) : [];
    } catch (error) {
      if (frame.isDetached() || !frameElements.has(frame)) return [];
      throw error;
    }
  };
  await checkSelectors(page.mainFrame(), options);
  return inTree(page.mainFrame());
}

async function isOwn(frame: Frame, options: ReadOptions): Promise<boolean> {
  const parent = frame.parentFrame()!;
  if (originOf(frame) !== originOf(parent) || !frame.url()) return false;
  return ask(parent, 'showsFrame', options, [[await elementOf(frame)]]);
}

/** A frame such as `about:srcdoc` has its parent's origin. */
function originOf(frame: Frame): string {
  const parent = frame.parentFrame();
  if (parent && frame.url().startsWith('about:')) return originOf(parent);
  return frame
    .url()
    .replace(/^blob:/, '')
    .split('/', 3)
    .join('/');
}

/** The element that shows an inner frame. It lives as long as the frame does. */
export async function elementOf(frame: Frame): Promise<ElementHandle> {
  if (!frameElements.has(frame)) frameElements.set(frame, await frame.frameElement());
  return frameElements.get(frame)!;
}
