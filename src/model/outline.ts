import type { Box } from './observation';

/** The hidden attachment in which a worker tells the reports what to outline on one of its screenshots. */
export const outlineAttachment = '_outline';

/** Where the elements of a failed locator were. */
export interface Outline {
  /** How many elements the locator found. */
  count: number;
  /** Of those that are in the picture, in percent of its width and height. */
  boxes: Box[];
}

export interface StoredOutline extends Outline {
  /** The name of the attachment that has the picture. */
  screenshot: string;
}
