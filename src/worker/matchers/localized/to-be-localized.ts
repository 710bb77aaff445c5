import { setTimeout as sleep } from 'node:timers/promises';
import { test, type JSHandle, type Locator, type MatcherReturnType, type Page } from '@playwright/test';
import { ignoredTextRule } from '../../../config/option-rules';
import type { IgnoredText } from '../../../config/options';
import { aBoolean, aNumber, check, either, isObject, oneOrMany, rule, shape } from '../../../input/rules';
import type { Finding } from '../../../localization/inspector';
import { toArray } from '../../../model/collections';
import { unreported } from '../../../playwright/unreported';
import { currentAttempt } from '../../current';
import { aLocator, messageRules, messagesFor, verdict, type Call } from '../call';
import type { BeLocalizedOptions } from '../types';
import { Ledger } from './ledger';
import { BadSelector, inspectorFor, readFrame, type Look } from './look';
import { describeElements, outline, type Reading } from './read-page';

const PAUSES = [50, 100, 250, 500];
const SCREENSHOT_TIMEOUT = 10_000;

const aPage = rule('a page', (value) => isObject(value) && typeof value.mainFrame === 'function');
const optionsRule = shape<BeLocalizedOptions>({
  ...messageRules,
  ignore: oneOrMany(either(aLocator, ignoredTextRule)),
  hardCoded: aBoolean,
  timeout: aNumber(0),
});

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
  const given = toArray<IgnoredText | Locator>(options.ignore);
  const ignored = given.filter((one): one is Locator => aLocator.accepts(one));
  const ignore = given.filter((one): one is IgnoredText => !aLocator.accepts(one));
  const inspect = inspectorFor(messages, { markup, hardCoded, ignore });
  const ledger = new Ledger(currentAttempt('toBeLocalized()'), messages.locale);
  const result = (met: boolean, account: string, findings: Finding[] = []): MatcherReturnType => {
    const heading = `${isPage ? '' : `Locator:  ${String(locator)}\n`}Locale:   ${messages.locale}\nTimeout:  ${timeout}ms`;
    const plain = verdict(call, isPage ? 'page' : 'locator', met !== isNot, () => `${heading}\n\n${account}`, '');
    return { ...plain, message: () => plain.message().replace('\n', () => `${headline(findings)}\n`) };
  };

  const deadline = performance.now() + (timeout || Infinity);
  const left = (): number => timeout && Math.max(1, Math.ceil(deadline - performance.now()));
  return unreported(locator.page(), async () => {
    for (let round = 0; ; round++) {
      // Judging a page can take a while, so a failure rests on a look that began when time was up.
      const isLast = performance.now() >= deadline;
      const seen = await look(locator, ignored, ignore, messages.locale, left());
      try {
        const inspection = typeof seen === 'string' || !seen.pieces.length ? undefined : inspect(seen.pieces);
        const all = ledger.weigh(inspection?.findings ?? []);
        const findings = isNot ? all : all.filter(({ isInBaseline }) => !isInBaseline);
        const isMet = inspection !== undefined && findings.length > 0 === isNot;
        if (inspection && !isNot && (isMet || isLast)) ledger.record(inspection, all, locator.page().url());
        if (isMet) return result(true, '');
        if (isLast) {
          if (typeof seen === 'string') return result(false, seen);
          if (!inspection) return result(false, 'There is no visible text to check.');
          if (isNot) return result(false, 'Every visible text is localized.');
          if (ledger.isUpdating) return result(true, '');
          return result(false, await report(locator.page(), seen, findings), findings);
        }
      } finally {
        if (typeof seen !== 'string') dispose([seen.reading]);
      }
      await sleep(Math.min(PAUSES[round] ?? PAUSES.at(-1)!, left() || Infinity));
    }
  });
}

/** The end of the message's first line, which is all that a summary shows. */
function headline(findings: Finding[]): string {
  const first = findings.slice(0, 3).map(({ text }) => JSON.stringify(text.replace(/^(.{39}).{2,}/u, '$1…')));
  const more = findings.length > first.length ? ` and ${findings.length - first.length} more` : '';
  return first.length ? `: ${first.join(', ')}${more}` : '';
}

/** Reads the page, or says why that cannot be done yet. Throws for a closed page and a bad selector. */
async function look(
  locator: Locator,
  locators: Locator[],
  ignore: IgnoredText[],
  locale: string,
  timeout: number,
): Promise<Look | string> {
  // This also runs the page's locator handlers. When time is up, there is still one last look.
  await locator
    .first()
    .waitFor({ state: 'attached', timeout })
    .catch((error: Error) => {
      if (error.name !== 'TimeoutError') throw error;
    });
  const handles: JSHandle[] = [];
  try {
    const [roots = [], ...lists] = await Promise.all([locator, ...locators].map((one) => one.elementHandles()));
    handles.push(...roots, ...lists.flat());
    const [frame, ...frames] = await Promise.all([roots, ...lists].map(async ([first]) => first?.ownerFrame()));
    if (!frame) return 'The locator has no element.';
    const ignored = lists.filter((_, at) => frames[at] === frame).flat();
    return await readFrame(frame, locale, { roots, ignored, ignore });
  } catch (error) {
    if (error instanceof BadSelector) throw error;
    // A navigation may take the page away in mid-call.
    return `The page could not be read. ${(error as Error).message.split('\n')[0]}`;
  } finally {
    dispose(handles);
  }
}

function dispose(handles: JSHandle[]): void {
  for (const handle of handles) handle.dispose().catch(() => {});
}

/** Lists the findings and attaches their picture. They stand even if the page has gone since it was read. */
async function report(page: Page, { reading }: Look, findings: Finding[]): Promise<string> {
  const numbers = findings.flatMap(({ spots }) => spots.map(({ element }) => element));
  const firsts = findings.map(({ spots }) => spots[0]!.element);
  const paths = await reading.evaluate(describeElements, firsts).catch(() => []);
  const note = await attachPicture(page, reading, numbers).then(
    () => 'The attachment "not-localized" outlines them.',
    (error: Error) => `No screenshot could be taken: ${error.message.split('\n')[0]}`,
  );
  // One indented line for each: a known issue must match every one, and a failure's cause is made of them.
  const items = findings.map(({ description, spots: [first, ...others] }, at) => {
    const place = `${first!.attribute ? `the ${first!.attribute} of ` : ''}${paths[at] ?? 'an element that has gone'}`;
    return `  ${description} At ${place}${others.length ? ` and ${others.length} more` : ''}`;
  });
  const count = findings.length === 1 ? '1 text is' : `${findings.length} texts are`;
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
