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
  /** Missing where only some elements were asked for. */
  root?: Root;
  overflows?: Overflow[];
  /** The elements of the pieces that are an `<option>`. */
  menuOptions?: number[];
  /** How the page's browser writes values in the page's locale and in the original one. */
  formats?: { own: ValueFormat[]; original: ValueFormat[] };
}

export interface ValueFormat {
  kind: 'date' | 'time' | 'time span' | 'number';
  /** The same for all values in this format, such as "month day, year". */
  name: string;
  /** The source of a RegExp with the flags `iu`. */
  source: string;
  example: string;
  /** It is a date without the month's name. */
  hasOnlyFigures?: boolean;
}

/** What a document says of itself. */
export interface Root {
  /** The attribute of `<html>`. */
  lang: string;
  /** The direction of `<body>`. */
  isRightToLeft: boolean;
  /** The elements of the pieces that run the other way. */
  turned: number[];
}

/** A text that reaches beyond its box. */
export interface Overflow extends Spot {
  text: string;
  /** The box hides the rest. Otherwise the text spills out of it. */
  isCut: boolean;
  room: Room;
  /** The text is a translation of this, which would fit. */
  fittingOriginal?: string;
}

/** The space that a text has, and how it is set. */
export interface Room {
  /** In CSS pixels, as is `letterSpacing`. */
  width: number;
  /** Default: any number. */
  lines?: number;
  wraps: boolean;
  font: string;
  letterSpacing: number;
  textTransform: string;
}
