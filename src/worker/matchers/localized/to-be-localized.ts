import { setTimeout as sleep } from 'node:timers/promises';
import { types } from 'node:util';
import { test, type JSHandle, type Locator, type MatcherReturnType, type Page } from '@playwright/test';
import {
  aBoolean,
  aNumber,
  aRegExp,
  aString,
  check,
  either,
  isObject,
  oneOrMany,
  rule,
  shape,
} from '../../../input/rules';
import type { Piece } from '../../../messages/localized/find';
import { inspector, type Complaint } from '../../../messages/localized/inspect';
import { toArray } from '../../../model/collections';
import { unreported } from '../../../playwright/unreported';
import { aLocator, messageRules, messagesFor, verdict, type Call } from '../call';
import type { BeLocalizedOptions } from '../types';
import { describeElements, outline, readPage, type Reading } from './read-page';

const PAUSES = [50, 100, 250, 500];
const SCREENSHOT_TIMEOUT = 10_000;

const aPage = rule('a page', (value) => isObject(value) && typeof value.mainFrame === 'function');
const optionsRule = shape<BeLocalizedOptions>({
  ...messageRules,
  ignore: oneOrMany(either(aString, aRegExp, aLocator)),
  hardCoded: aBoolean,
  timeout: aNumber(0),
});

/** One look at the page. */
interface Look {
  reading: JSHandle<Reading>;
  pieces: Piece[];
}

export async function toBeLocalized(
  call: Call,
  received: unknown,
  options: BeLocalizedOptions = {},
): Promise<MatcherReturnType> {
  const messages = messagesFor(call, options, optionsRule);
  check(received, either(aPage, aLocator), 'The value that toBeLocalized() receives');
  const isPage = aPage.accepts(received);
  const locator = isPage ? (received as Page).locator(':root') : (received as Locator);
  const { isNot = false } = call.state;
  const { timeout = call.state.timeout, markup, hardCoded } = options;
  const ignore = toArray<string | RegExp | Locator>(options.ignore);
  const isText = (one: unknown): one is string | RegExp => typeof one === 'string' || types.isRegExp(one);
  const inspect = inspector(messages, { markup, hardCoded, warn, ignore: ignore.filter(isText) });
  const ignored = ignore.filter((one): one is Locator => !isText(one));
  const result = (met: boolean, account: string): MatcherReturnType => {
    const heading = `${isPage ? '' : `Locator:  ${String(locator)}\n`}Locale:   ${messages.locale}\nTimeout:  ${timeout}ms`;
    return verdict(call, isPage ? 'page' : 'locator', met !== isNot, () => `${heading}\n\n${account}`, '');
  };

  const deadline = performance.now() + (timeout || Infinity);
  const left = (): number => timeout && Math.max(1, Math.ceil(deadline - performance.now()));
  return unreported(locator.page(), async () => {
    for (let round = 0; ; round++) {
      // Judging a page can take a while, so a failure rests on a look that began when time was up.
      const isLast = performance.now() >= deadline;
      const seen = await look(locator, ignored, messages.locale, left());
      try {
        const complaints = typeof seen === 'string' ? [] : inspect(seen.pieces);
        const hasText = typeof seen !== 'string' && seen.pieces.length > 0;
        if (hasText && complaints.length > 0 === isNot) return result(true, '');
        if (isLast) {
          if (typeof seen === 'string') return result(false, seen);
          if (!hasText) return result(false, 'There is no visible text to check.');
          return result(
            false,
            isNot ? 'Every visible text is localized.' : await report(locator.page(), seen, complaints),
          );
        }
      } finally {
        if (typeof seen !== 'string') dispose([seen.reading]);
      }
      await sleep(Math.min(PAUSES[round] ?? PAUSES.at(-1)!, left() || Infinity));
    }
  });
}

const printed = new Set<string>();

/** Each test gets the annotation once, and each worker prints it once. */
function warn(description: string): void {
  const { annotations } = test.info();
  if (!annotations.some((one) => one.description === description)) annotations.push({ type: 'warning', description });
  if (!printed.has(description)) console.warn(description);
  printed.add(description);
}

/** Reads the page, or says why that cannot be done yet. Throws for a closed page and a bad selector. */
async function look(locator: Locator, ignore: Locator[], locale: string, timeout: number): Promise<Look | string> {
  // This also runs the page's locator handlers. When time is up, there is still one last look.
  await locator
    .first()
    .waitFor({ state: 'attached', timeout })
    .catch((error: Error) => {
      if (error.name !== 'TimeoutError') throw error;
    });
  const handles: JSHandle[] = [];
  try {
    const [roots = [], ...lists] = await Promise.all([locator, ...ignore].map((one) => one.elementHandles()));
    handles.push(...roots, ...lists.flat());
    const [frame, ...frames] = await Promise.all([roots, ...lists].map(async ([first]) => first?.ownerFrame()));
    if (!frame) return 'The locator has no element.';
    const ignored = lists.filter((_, at) => frames[at] === frame).flat();
    const reading = await frame.evaluateHandle(readPage, { roots, ignored, locale });
    return { reading, pieces: JSON.parse(await reading.evaluate(({ pieces }) => pieces)) as Piece[] };
  } catch (error) {
    // A navigation may take the page away in mid-call.
    return `The page could not be read. ${(error as Error).message}`;
  } finally {
    dispose(handles);
  }
}

function dispose(handles: JSHandle[]): void {
  for (const handle of handles) handle.dispose().catch(() => {});
}

/** Lists the findings and attaches their picture. They stand even if the page has gone since it was read. */
async function report(page: Page, { reading }: Look, complaints: Complaint[]): Promise<string> {
  const numbers = complaints.map(({ element }) => element);
  const paths = await reading.evaluate(describeElements, numbers).catch(() => []);
  const note = await attachPicture(page, reading, numbers).then(
    () => 'The attachment "not-localized" outlines them.',
    (error: Error) => `No screenshot could be taken: ${error.message.split('\n')[0]}`,
  );
  const items = complaints.map(({ quoted, attribute, reason }, at) => {
    const place = `${attribute ? `the ${attribute} of ` : ''}${paths[at] ?? 'an element that has gone'}`;
    return `${quoted} in ${place}\n  ${reason}`;
  });
  const count = complaints.length === 1 ? '1 text is' : `${complaints.length} texts are`;
  return [`${count} not localized. ${note}`, '', ...items].join('\n');
}

async function attachPicture(page: Page, reading: JSHandle<Reading>, numbers: number[]): Promise<void> {
  const outlines = await reading.evaluateHandle(outline, numbers);
  try {
    // Hiding the caret, the default, would change the page's markup.
    const body = await page.screenshot({ fullPage: true, caret: 'initial', timeout: SCREENSHOT_TIMEOUT });
    await test.info().attach('not-localized', { body, contentType: 'image/png' });
  } finally {
    await outlines.evaluate((animations) => animations.forEach((animation) => animation.cancel()));
    dispose([outlines]);
  }
}
