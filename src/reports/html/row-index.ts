// What the page's script knows of each test without parsing its row. The page and its script share this file.

export interface IndexedRow {
  /** The `id` of the row. */
  id: string;
  verdict: string;
  project: string;
  /** The titles and the tags. */
  title: string;
  file: string;
  /** What each column sorts it by. */
  values: (string | number)[];
}

/** The same as it is stored, without the names of the fields, since there may be thousands. */
export type PackedRow = [id: string, verdict: string, ...values: (string | number)[]];

/** The places of the columns that the script reads by their meaning. */
const columnAt = { title: 1, project: 2, file: 3 };

export function unpackRow([id, verdict, ...values]: PackedRow): IndexedRow {
  const [title = '', project = '', file = ''] = Object.values(columnAt).map((at) => String(values[at]));
  return { id, verdict, title, project, file, values };
}

/** Begins the comment that says which part of a test's details follows, such as its steps. */
export const placeMark = '<!--in:';
