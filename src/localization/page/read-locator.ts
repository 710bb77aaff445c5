import type { ElementHandle, Frame, Locator, Page } from '@playwright/test';
import type { Inspector } from '../inspector';
import { ask, BadSelector, checkSelectors } from './ask';
import { addFacts, readOptionsOf } from './facts';
import type { PageTexts, Spot } from './texts';

const screenshotTimeout = 10_000;

export interface LocatorReadOptions {
  inspector: Inspector;
  /** Nothing in these elements is judged. */
  ignored: Locator[];
  /** How long to wait for the first element. 0 for no limit. */
  timeout: number;
}

export interface LocatorReading {
  texts: PageTexts;
  /** A short CSS path for each spot. Undefined for one that has gone. */
  describe(spots: Spot[]): Promise<(string | undefined)[]>;
  /** A PNG of the whole page, with the spots outlined. */
  screenshot(spots: Spot[]): Promise<Buffer>;
}

/** Reads a page's main frame or a locator's elements, or says why that cannot be done yet. Throws for a closed page. */
export async function readLocator(
  subject: Page | Locator,
  { ignored, timeout, inspector }: LocatorReadOptions,
): Promise<LocatorReading | string> {
  const isPage = 'mainFrame' in subject;
  // This also runs the page's locator handlers. When time is up, there is still one last look.
  await (isPage ? subject.locator(':root') : subject)
    .first()
    .waitFor({ state: 'attached', timeout })
    .catch((error: Error) => {
      if (error.name !== 'TimeoutError') throw error;
    });
  const handles: ElementHandle[] = [];
  const find = async (locator: Locator): Promise<{ found: ElementHandle[]; frame?: Frame | null }> => {
    const found = await locator.elementHandles();
    handles.push(...found);
    return { found, frame: await found[0]?.ownerFrame() };
  };
  try {
    const own = isPage ? { found: [], frame: subject.mainFrame() } : find(subject);
    const [{ found: roots, frame }, ...others] = await Promise.all([own, ...ignored.map(find)]);
    if (!frame) return 'The locator has no element.';
    const options = readOptionsOf(inspector);
    await checkSelectors(frame, options);
    const exempt = others.flatMap((other) => (other.frame === frame ? other.found : []));
    const texts = await ask(frame, 'read', options, [roots, exempt]);
    await addFacts(frame, texts, inspector);
    return { texts, describe: (spots) => describe(frame, spots), screenshot: (spots) => screenshot(frame, spots) };
  } catch (error) {
    if (error instanceof BadSelector) throw error;
    // A navigation may take the page away in mid-call.
    return `The page could not be read. ${(error as Error).message.split('\n')[0]}`;
  } finally {
    for (const handle of handles) handle.dispose().catch(() => {});
  }
}

const numbersOf = (spots: Spot[]): number[] => spots.map(({ element }) => element);

async function describe(frame: Frame, spots: Spot[]): Promise<(string | undefined)[]> {
  const paths = await ask(frame, 'describe', numbersOf(spots)).catch(() => []);
  return paths.map((path) => path ?? undefined);
}

async function screenshot(frame: Frame, spots: Spot[]): Promise<Buffer> {
  await ask(frame, 'outline', numbersOf(spots));
  try {
    // Hiding the caret, the default, would change the page's markup.
    return await frame.page().screenshot({ fullPage: true, caret: 'initial', timeout: screenshotTimeout });
  } finally {
    await ask(frame, 'outline', []);
  }
}
