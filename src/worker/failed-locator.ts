// Remembers which locator has failed, so that the HTML report can outline its elements on the failure's screenshot.
import type { Frame, Page, TestInfo } from '@playwright/test';
import type { Box } from '../model/observation';
import type { Outline } from '../model/outline';
import type { Playwright } from '../playwright/contexts';
import { frameOf, interceptEveryConnection, withFailure, type Interceptor } from '../playwright/intercepted-calls';
import { isOfLocator } from '../playwright/locator-error';

interface Target {
  frame: Frame;
  selector: string;
}

const mostBoxes = 20;
const timeout = 1000;

/** Those of the running attempt. A worker runs one at a time. */
let calls: { testInfo?: TestInfo; waiting: Set<Target>; failed?: Target } = { waiting: new Set() };

export function followLocators(playwright: Playwright, testInfo: TestInfo): void {
  calls = { testInfo, waiting: new Set() };
  interceptEveryConnection(playwright, noteCall);
}

const noteCall: Interceptor = (call, send) => {
  const { selector } = call.params;
  const frame = typeof selector === 'string' && !call.isInternal && frameOf(call);
  if (!frame) return send();
  const [own, target] = [calls, { frame, selector }];
  own.waiting.add(target);
  return withFailure(call, send(), () => void (own.failed = target)).finally(() => own.waiting.delete(target));
};

/** The locator of the attempt's latest error. One whose failure the test has caught is not that of another error. */
function failedTarget(): Target | undefined {
  const { testInfo, waiting, failed } = calls;
  if (testInfo?.status === 'timedOut' && waiting.size) return [...waiting].at(-1);
  return isOfLocator(testInfo?.errors.at(-1)?.message ?? '') ? failed : undefined;
}

/** Only reads the page. Undefined if no locator of this page has failed, or if it finds nothing. */
export async function readOutline(page: Page): Promise<Outline | undefined> {
  const target = failedTarget();
  if (target?.frame.page() !== page) return undefined;
  const elements = await target.frame.locator(target.selector).all();
  if (!elements.length) return undefined;
  const [[width = 1, height = 1], ...found] = await Promise.all([
    page.evaluate(() => [innerWidth, innerHeight]),
    ...elements.slice(0, mostBoxes).map((element) => element.boundingBox({ timeout }).catch(() => null)),
  ]);
  const percent = (length: number, whole: number): number => Math.round((10_000 * length) / whole) / 100;
  const boxes = found.flatMap((box): Box[] =>
    box && box.x < width && box.y < height && box.x + box.width > 0 && box.y + box.height > 0
      ? [[percent(box.x, width), percent(box.y, height), percent(box.width, width), percent(box.height, height)]]
      : [],
  );
  return { count: elements.length, boxes };
}
