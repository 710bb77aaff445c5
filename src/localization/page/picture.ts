// One screenshot for several findings of a frame. The report crops and outlines it, so the page is not touched.
import type { Frame } from '@playwright/test';
import type { Box, Picture } from '../../model/observation';
import type { FindingOnPage } from '../finding';
import { ask } from './ask';
import { elementOf } from './frames';

const timeout = 5000;
/** What is kept around the findings in a picture of more than the window. */
const margin = { x: 240, y: 70 };

/**
 * Undefined if none of the findings can be shown. To show what is outside the window resizes that for a moment, at
 * which menus like to close, so only a page that `isBeingLeft` has such a picture.
 */
export async function takePicture(
  frame: Frame,
  findings: FindingOnPage[],
  isBeingLeft: boolean,
): Promise<Picture | undefined> {
  const page = frame.page();
  const lists = findings.map(({ spots }) => spots.map(({ element }) => element));
  const inFrame = await ask(frame, 'boxes', lists);
  const isInner = frame !== page.mainFrame();
  const { view } = isInner ? await ask(page.mainFrame(), 'boxes', []) : inFrame;
  const origin = isInner ? await (await elementOf(frame)).boundingBox() : { x: 0, y: 0 };
  if (!origin) return undefined;

  const [left, top] = [origin.x + view.window[0], origin.y + view.window[1]];
  const inPage = inFrame.boxes
    .flatMap((box, at) => (box ? { at, box: moved(box, left, top) } : []))
    .filter(({ box }) => isBeingLeft || isInside(box, view.window));
  if (!inPage.length) return undefined;

  // A clip inside the window would shift the page under a click that is on its way.
  const fullPage = !inPage.every(({ box }) => isInside(box, view.window));
  const boxes = inPage.map(({ box }) => box);
  const [x, y, width, height] = fullPage ? around(boxes, view.whole) : view.window;
  const clip = fullPage ? { x, y, width, height } : undefined;
  // Hiding the caret, the default, would change the page's markup.
  const jpeg = await page.screenshot({ fullPage, clip, type: 'jpeg', scale: 'css', caret: 'initial', timeout });

  // The test may have gone on meanwhile.
  const after = fullPage ? inFrame : await ask(frame, 'boxes', lists);
  const shown = inPage
    .filter(({ at }) => after.boxes[at] && isInside(after.boxes[at], inFrame.boxes[at]!))
    .map(({ at, box }) => [findings[at]!.id, moved(box, -x, -y).map(Math.round) as Box] as const);
  return shown.length ? { jpeg: jpeg.toString('base64'), width, height, boxes: Object.fromEntries(shown) } : undefined;
}

function moved([x, y, width, height]: Box, right: number, down: number): Box {
  return [x + right, y + down, width, height];
}

/** Whether the middle of a box is in another. */
function isInside([x, y, width, height]: Box, outer: Box): boolean {
  const [across, down] = [x + width / 2 - outer[0], y + height / 2 - outer[1]];
  return across >= 0 && down >= 0 && across <= outer[2] && down <= outer[3];
}

function around(boxes: Box[], [, , pageWidth, pageHeight]: Box): Box {
  const left = Math.max(0, Math.min(...boxes.map(([x]) => x - margin.x)));
  const top = Math.max(0, Math.min(...boxes.map(([, y]) => y - margin.y)));
  const right = Math.min(pageWidth, Math.max(...boxes.map(([x, , width]) => x + width + margin.x)));
  const bottom = Math.min(pageHeight, Math.max(...boxes.map(([, y, , height]) => y + height + margin.y)));
  return [left, top, right - left, bottom - top].map(Math.round) as Box;
}
