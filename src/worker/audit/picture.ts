// One screenshot for all new findings of a frame. The report crops and outlines it, so the page is not touched.
import type { Frame, JSHandle } from '@playwright/test';
import { withDeadline } from '../../model/deadline';
import type { Box, Picture } from '../../model/observation';
import type { Weighed } from '../matchers/localized/ledger';
import type { Reading } from '../matchers/localized/read-page';
import type { FrameLook } from './frames';

const timeout = 5000;
/** What is kept around the findings. */
const margin = { x: 240, y: 70 };

/**
 * Undefined if none of them is in view, or there is no screenshot. The findings stand without it. To show what is
 * outside the window resizes that for a moment, at which menus like to close, so only a page that is being left has it.
 */
export async function takePicture(
  { frame, reading }: FrameLook,
  findings: Weighed[],
  isLeaving: boolean,
): Promise<Picture | undefined> {
  if (!reading || !findings.length) return undefined;
  return withDeadline(picture(frame, reading, findings, isLeaving), timeout, '').catch(() => undefined);
}

async function picture(
  frame: Frame,
  reading: JSHandle<Reading>,
  findings: Weighed[],
  isLeaving: boolean,
): Promise<Picture | undefined> {
  const page = frame.page();
  const spots = findings.map((finding) => finding.spots.map(({ element }) => element));
  const found = await reading.evaluate(boxesOf, spots);
  const origin = (frame.parentFrame() && (await (await frame.frameElement()).boundingBox())) ?? { x: 0, y: 0 };
  const view = await page.evaluate(viewOf);
  const isInView = ([x, y, width, height]: Box): boolean => {
    const [across, down] = [x + width / 2 - view.x, y + height / 2 - view.y];
    return across >= 0 && down >= 0 && across <= view.width && down <= view.height;
  };
  const inPage = found
    .flatMap((box, at): [string, Box][] =>
      box ? [[findings[at]!.id, [box[0] + origin.x + view.x, box[1] + origin.y + view.y, box[2], box[3]]]] : [],
    )
    .filter(([, box]) => isLeaving || isInView(box));
  if (!inPage.length) return undefined;

  const around = (bounds: Box, { x: dx, y: dy }: typeof margin): Box => {
    const left = Math.max(bounds[0], Math.min(...inPage.map(([, [x]]) => x - dx)));
    const top = Math.max(bounds[1], Math.min(...inPage.map(([, [, y]]) => y - dy)));
    const right = Math.min(bounds[0] + bounds[2], Math.max(...inPage.map(([, [x, , width]]) => x + width + dx)));
    const bottom = Math.min(bounds[1] + bounds[3], Math.max(...inPage.map(([, [, y, , height]]) => y + height + dy)));
    return [left, top, right - left, bottom - top].map(Math.round) as Box;
  };
  const fullPage = !inPage.every(([, box]) => isInView(box));
  const [x, y, width, height] = around(fullPage ? view.whole : [view.x, view.y, view.width, view.height], margin);
  const clip = fullPage ? { x, y, width, height } : { x: x - view.x, y: y - view.y, width, height };

  // Hiding the caret, the default, would change the page's markup.
  const jpeg = await page.screenshot({ fullPage, clip, type: 'jpeg', scale: 'css', caret: 'initial', timeout });
  const boxes = inPage.map(([id, box]) => [id, [box[0] - x, box[1] - y, box[2], box[3]].map(Math.round) as Box]);
  return { jpeg: jpeg.toString('base64'), width, height, boxes: Object.fromEntries(boxes) as Picture['boxes'] };
}

// The functions below run in the browser.

function viewOf(): { x: number; y: number; width: number; height: number; whole: Box } {
  const { scrollWidth, scrollHeight } = document.documentElement;
  const whole: Box = [0, 0, Math.max(scrollWidth, innerWidth), Math.max(scrollHeight, innerHeight)];
  return { x: scrollX, y: scrollY, width: innerWidth, height: innerHeight, whole };
}

/** For each list of elements, the box of the first that no scrolling part of the page hides. */
function boxesOf({ elements }: Reading, spots: number[][]): (Box | undefined)[] {
  const rendered = (element: Element): Element =>
    element.getClientRects().length || !element.parentElement ? element : rendered(element.parentElement);
  const boxOf = (element: Element): Box | undefined => {
    // A paragraph is as wide as the page, however short its text.
    const content = document.createRange();
    content.selectNodeContents(element);
    const text = content.getBoundingClientRect();
    const { x, y, width, height } = text.width && text.height ? text : element.getBoundingClientRect();
    const isOutside = (outer: Pick<DOMRect, 'left' | 'top' | 'right' | 'bottom'>): boolean =>
      x >= outer.right || y >= outer.bottom || x + width <= outer.left || y + height <= outer.top;
    for (let inner = element; inner.parentElement && inner.parentElement !== document.body;) {
      if (/fixed|absolute/.test(getComputedStyle(inner).position)) break;
      inner = inner.parentElement;
      if (getComputedStyle(inner).overflow !== 'visible' && isOutside(inner.getBoundingClientRect())) return undefined;
    }
    const { scrollWidth, scrollHeight } = document.documentElement;
    const [right, bottom] =
      window === top ? [scrollWidth, Math.max(scrollHeight, innerHeight)] : [innerWidth, innerHeight];
    return isOutside({ left: -scrollX, top: -scrollY, right, bottom }) ? undefined : [x, y, width, height];
  };
  return spots.map((numbers) => numbers.map((number) => boxOf(rendered(elements[number]!))).find(Boolean));
}
