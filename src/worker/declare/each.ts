import { aFunction, aString, check, either } from '../../input/rules';
import { readRows, type Rows, type RowTitle, rowTitles } from '../../plan/rows';
import { declareDescribe } from './describes';
import { type Call, declareTest } from './tests';

export interface EachRequest {
  title: unknown;
  options: unknown;
  body: unknown;
}

const noRows = { annotation: { type: 'skip', description: 'The data provider gave no rows' } };

function expand(provider: Rows<unknown>, title: unknown, body: unknown): { title: string; row: { value: unknown } }[] {
  check(title, either(aString, aFunction), 'each: the title');
  check(body, aFunction, 'each: the body');
  const rows = readRows(provider);
  return rowTitles(title as RowTitle<unknown>, rows).map((text, index) => ({
    title: text,
    row: { value: rows[index] },
  }));
}

/** A provider without rows shows as one skipped test, and not as nothing. */
function declarePlaceholder(call: Call, title: unknown): void {
  const template = typeof title === 'string' ? title : undefined;
  const options = { ...noRows, invocationCount: 1 };
  const name = template ?? `rows of line ${call.site.line}`;
  declareTest(call, { title: name, options, body: () => {}, each: { template, isPlaceholder: true } });
}

export function declareRows(call: Call, provider: Rows<unknown>, { title, options, body }: EachRequest): void {
  const rows = expand(provider, title, body);
  const template = typeof title === 'string' ? title : undefined;
  if (!rows.length) declarePlaceholder(call, title);
  for (const { title, row } of rows) declareTest(call, { title, options, body, each: { template, row } });
}

export function declareInstances(call: Call, provider: Rows<unknown>, { title, options, body }: EachRequest): void {
  const rows = expand(provider, title, body);
  if (!rows.length) declarePlaceholder({ ...call, path: [] }, title);
  for (const { title, row } of rows) {
    declareDescribe(call, { title, options, row, body: () => (body as (row: unknown) => unknown)(row.value) });
  }
}
