import { normalizeWhiteSpace } from '../../playwright/text-query';

/** Nobody names a longer text, and a page's whole source may be read out. */
const MAX_LENGTH = 10_000;

/** Texts and patterns that are in the page's language already, and so are not the test's own words. */
export class KnownTexts {
  private readonly texts = new Set<string>();

  add(text: string | RegExp): void {
    if (typeof text !== 'string' || text.length <= MAX_LENGTH) this.texts.add(idOf(text));
  }

  has(text: string | RegExp): boolean {
    return this.texts.has(idOf(text));
  }
}

/** In a selector, a RegExp has its quotes escaped. */
function idOf(text: string | RegExp): string {
  return typeof text === 'string' ? normalizeWhiteSpace(text) : `\0${text.source.replace(/\\(["'`>])/g, '$1')}`;
}
