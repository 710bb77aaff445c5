// `count()` and `isVisible()` do not say whether the test hopes for an element. So where a text on the page can be read
// in two ways, neither answer is safe, and the call fails.
import type { Frame } from '@playwright/test';
import type { Call } from '../../playwright/intercepted-calls';
import { asLocator } from '../../playwright/shown-locators';

/** The selectors that are being counted here. They are translated already. */
const counting: string[] = [];

export function isOwnCount({ params }: Call): boolean {
  return counting.includes(params.selector as string);
}

/** `narrow` and `wide` are the translations of a selector for a test of presence and for one of absence. */
export async function assertNoDoubt(frame: Frame, written: string, narrow: string, wide: string): Promise<void> {
  if (narrow === wide) return;
  counting.push(narrow, wide);
  try {
    // The page may change between two counts, but hardly in the same way three times.
    for (let turn = 0; turn < 3; turn++) {
      const [fewer, more] = await Promise.all([narrow, wide].map((one) => frame.locator(one).count()));
      if (fewer === more) return;
    }
  } finally {
    for (const one of [narrow, wide]) counting.splice(counting.indexOf(one), 1);
  }
  throw new Error(
    `A translated text on the page can be read in two ways, so it is not known what ${asLocator(frame, written)} finds. ` +
      'Name the whole text with its whole arguments, and use exact: true.',
  );
}
