import type { Locator } from '@playwright/test';
import { unreported } from '../../playwright/unreported';

/** The text that `toHaveText` would compare, or `undefined` unless there is exactly one element right now. */
export async function readText(locator: Locator, useInnerText = false): Promise<string | undefined> {
  // A navigation may take the page away in mid-call. The wait that follows reports whatever else is wrong.
  const texts = await unreported(locator.page(), () => locator.evaluateAll(textsInPage, useInnerText)).catch(() => []);
  return texts.length === 1 ? texts[0] : undefined;
}

/** Runs in the browser, so it can use nothing from outside. */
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
