// What Playwright asks of a text on the page, in one form for all its locators and assertions.

/** A text or RegExp that a test names, and the way in which Playwright compares it. */
export interface TextQuery {
  text: string | RegExp;
  /** Which part of the page's text a string must be. A RegExp says that itself. */
  part: 'whole' | 'any' | 'start' | 'end';
  /** For a string. A RegExp has its flag. */
  ignoreCase: boolean;
  /**
   * What it is compared with. An attribute keeps its white space. A name is one label. An element is the smallest that
   * has the text. Contents are the texts of all that is inside an element, with nothing between them.
   */
  target: 'attribute' | 'name' | 'element' | 'contents' | 'innerText';
  /** Whether the test passes if the text is absent, as under `.not` or in `hasNotText`. */
  negated: boolean;
}

/** What to ask Playwright for in place of a query. */
export interface Replacement {
  /** It has no `i` flag, and can stand in a selector as it is. */
  regExp: RegExp;
  /** Each text that it accepts, for the selectors that take no RegExp. Only for a query for a whole string. */
  texts(): string[];
}

/** Gives nothing for a query that is to stay as it is. */
export type Replace = (query: TextQuery) => Replacement | undefined;

/** The characters that Playwright drops from both sides before it compares a string, as the source of a RegExp. */
export const DROPPED = '[\u200b\u00ad]';

/** As Playwright does before it compares a string with anything but an attribute. */
export function normalizeWhiteSpace(text: string): string {
  return text.replace(new RegExp(DROPPED, 'g'), '').trim().replace(/\s+/g, ' ');
}

/** The query of a locator or an assertion that cannot be translated. Going on with it could pass a test wrongly. */
export function untranslatable(text: string | RegExp, reason: string): Error {
  return new Error(`${typeof text === 'string' ? JSON.stringify(text) : text} cannot be translated, because ${reason}`);
}
