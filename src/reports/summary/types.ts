// What broke, what is new and what is known. The console, the HTML page and the Markdown summary all lay this out.
import type { ShownResult } from '../shown/types';
import type { Verdict } from '../shown/verdicts';

export interface Section {
  title: string;
  groups: Group[];
}

/** Tests that have something in common. Only `heading`, `link` and the quotes are the user's text. */
export interface Group {
  heading?: string;
  /** An http(s) URL for the heading. */
  link?: string;
  marks: Mark[];
  notes: string[];
  quote?: string;
  tests: Mention[];
  /** Its tests have failed, for one cause. */
  isCause?: true;
}

export interface Mention {
  result: ShownResult;
  mark?: Mark;
  note?: string;
  quote?: string;
}

/** A few words that should catch the eye, in the colour of a verdict. */
export interface Mark {
  text: string;
  tone: Verdict;
}
