// What the reader finds in a frame. The rules get this record, and never the page.

/** A piece of a page: a text, or an element with several pieces. */
export interface Piece {
  /** The number of the element that it is, or is in. An element keeps its number as long as its document lives. */
  element: number;
  text?: string;
  pieces?: Piece[];
  /** Which attribute the text is. */
  attribute?: string;
  /** The text stands in its parent with no element around it. */
  bare?: boolean;
  /** It is or has a block, so it is not simply a word of its parent's sentence. */
  block?: boolean;
  /** It is not judged, but may be a part of a sentence that is. */
  exempt?: boolean;
  /** It is the label of a button, a field, a column, a tab or a menu item. */
  control?: boolean;
}

/** Where a text is: the number of its element. */
export interface Spot {
  element: number;
  attribute?: string;
}

/** The visible texts of one frame, or those of them that have changed since it was last read. */
export interface PageTexts {
  url: string;
  pieces: Piece[];
}
