import { didYouMean } from '../input/nearest';
import { isThenable, preview } from '../input/rules';
import { fromThrown } from '../model/error';
import { toText } from '../model/json';

/** A data provider: the rows, or a function that returns them. It must give the same rows in every process. */
export type Rows<Row> = Iterable<Row> | (() => Iterable<Row>);

/** A function of the row, or a string in which `{0}`, `{name}` or `{user.name}` is filled from it. */
export type RowTitle<Row> = string | ((row: Row, index: number) => string);

export function readRows<Row>(provider: Rows<Row>): Row[] {
  const rows: unknown = typeof provider === 'function' ? orProviderError(provider) : provider;
  if (isThenable(rows) || Symbol.asyncIterator in Object(rows)) {
    if (isThenable(rows)) rows.then(undefined, () => {});
    throw new TypeError(
      'The data provider is asynchronous, but tests are declared while the file loads. In an ES module, await the ' +
        'rows at the top level:\n\n  const rows = await loadRows();\n  test.each(rows)(title, body);',
    );
  }
  if (typeof rows === 'string' || !(Symbol.iterator in Object(rows))) {
    throw new TypeError(`The data provider must give an array or another iterable, but gave ${preview(rows)}.`);
  }
  return orProviderError(() => [...(rows as Iterable<Row>)]);
}

function orProviderError<T>(provide: () => T): T {
  try {
    return provide();
  } catch (cause) {
    throw new Error(`The data provider failed: ${fromThrown(cause).message}`, { cause });
  }
}

/** A title for each row. The second row with a title gets " (2)", and so on, which depends only on their order. */
export function rowTitles<Row>(title: RowTitle<Row>, rows: Row[]): string[] {
  const titles = typeof title === 'string' ? fillTemplate(title, rows) : rows.map((row, index) => title(row, index));
  const invalid = titles.findIndex((text) => typeof text !== 'string');
  if (invalid !== -1) {
    throw new TypeError(`The title of row ${invalid + 1} must be a string, but is ${preview(titles[invalid])}.`);
  }

  const taken = new Set(titles);
  const lastNumbers = new Map<string, number>();
  return titles.map((text) => {
    let number = (lastNumbers.get(text) ?? 0) + 1;
    while (number > 1 && taken.has(`${text} (${number})`)) number++;
    lastNumbers.set(text, number);
    return number === 1 ? text : `${text} (${number})`;
  });
}

const placeholder = /\{([\p{ID_Continue}$]+(?:\.[\p{ID_Continue}$]+)*)\}/gu;

function fillTemplate(template: string, rows: unknown[]): string[] {
  for (const [text, path = ''] of template.matchAll(placeholder)) {
    if (!rows.length || rows.some((row) => lookUp(row, path))) continue;
    const hint = didYouMean(path, Object.keys(Object(rows[0]) as object));
    throw new TypeError(
      `The title has ${text}, which no row has.${hint} For literal braces, pass a function as the title.`,
    );
  }
  return rows.map((row) => template.replace(placeholder, (_, path: string) => toText(lookUp(row, path)?.value)));
}

function lookUp(row: unknown, path: string): { value: unknown } | undefined {
  if (path === '0' && !Array.isArray(row)) return { value: row };
  let value = row;
  for (const name of path.split('.')) {
    if (value === null || value === undefined || !(name in Object(value))) return undefined;
    value = (value as Record<string, unknown>)[name];
  }
  return { value };
}
