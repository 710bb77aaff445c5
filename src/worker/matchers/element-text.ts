import { setTimeout as sleep } from 'node:timers/promises';
import { expect, type Locator } from '@playwright/test';
import { unreported } from '../../playwright/unreported';
import { withoutTranslation } from '../translation';

/** Keeps a text that never stops changing from filling the report with steps. */
const PAUSES = [0, 20, 50, 100];

interface WatchOptions {
  /** Whether the locator may have any number of elements, rather than exactly one. */
  isList: boolean;
  timeout: number;
  useInnerText?: boolean;
}

interface Watched {
  met: boolean;
  /** The last texts, if they could be read. */
  texts?: string[];
  /** Playwright's account of the last wait. */
  failure?: string;
}

/**
 * Playwright's own assertions do the waiting, with their strictness and locator handlers. The texts are compared here,
 * because a RegExp in the page could neither run an asymmetric matcher nor be kept from backtracking.
 */
export async function watchTexts(
  locator: Locator,
  isMet: (texts: string[]) => Promise<boolean>,
  { isList, timeout, useInnerText = false }: WatchOptions,
): Promise<Watched> {
  const deadline = performance.now() + (timeout || Infinity);
  const nextState = (texts: string[] | undefined, left: number): Promise<void> => {
    if (texts) {
      const changed = expect(locator, 'Wait for the text to change').not;
      return withoutTranslation(() => changed.toHaveText(isList ? texts : texts[0]!, { timeout: left, useInnerText }));
    }
    // Any count will do for a list, but a closed page or a bad selector will not.
    if (isList) return expect(locator, 'Look for the elements').not.toHaveCount(-1, { timeout: left });
    return expect(locator, 'Wait for the element').toBeAttached({ timeout: left });
  };
  let texts: string[] | undefined;
  for (let round = 0; ; round++) {
    const left = timeout && Math.max(1, Math.ceil(deadline - performance.now()));
    const failure = await nextState(texts, left).then(() => undefined, reasonOf);
    // A navigation may take the page away in mid-call. The wait that follows reports whatever else is wrong.
    const read = await unreported(locator.page(), () => locator.evaluateAll(textsInPage, useInnerText)).catch(
      () => undefined,
    );
    texts = isList || read?.length === 1 ? read : undefined;
    if (texts && (await isMet(texts))) return { met: true, texts };
    if (failure || performance.now() >= deadline)
      return { met: false, texts, failure: failure ?? 'The element went away.' };
    await sleep(PAUSES[round] ?? PAUSES.at(-1));
  }
}

/** The part of a failed wait that tells why: no element, several, or a closed page. */
function reasonOf(error: Error): string {
  const start = error.message.search(/^Error: /m);
  return error.message.slice(Math.max(start, 0));
}

/** The texts that `toHaveText` would compare. Runs in the browser, so it can use nothing from outside. */
function textsInPage(elements: Element[], useInnerText: boolean): string[] {
  const textOf = (node: Node): string => {
    if (node.nodeType === Node.TEXT_NODE) return node.nodeValue ?? '';
    if (['SCRIPT', 'NOSCRIPT', 'STYLE'].includes(node.nodeName) || document.head?.contains(node)) return '';
    if (node instanceof HTMLInputElement && ['submit', 'button', 'reset'].includes(node.type)) return node.value;
    const { childNodes, shadowRoot } = node as Element;
    return [...Array.from(childNodes), ...(shadowRoot ? [shadowRoot] : [])].map(textOf).join('');
  };
  return elements.map((element) => (useInnerText ? ((element as HTMLElement).innerText ?? '') : textOf(element)));
}
