import path from 'node:path';
import type { TestError } from '../../model/error';
import { resultLine } from '../shown/lines';
import type { ShownResult, ShownSuite } from '../shown/types';
import { traceOf } from '../wording';
import { Markup, markup } from './markup';
import { placeMark } from './row-index';

export function formatTime(time: Date): string {
  return `${time.toISOString().slice(11, 19)} UTC`;
}

/** The `id` of a test's row. */
export function anchorOf({ id }: ShownResult): string {
  return `test-${id}`;
}

/** Tells the search which part of a test's details follows. A part without a name is not searched. */
export function place(name: string): Markup {
  return markup`${new Markup(placeMark)}${name}-->`;
}

export function testLink(result: ShownResult): Markup {
  return markup`<a href="#${anchorOf(result)}">${resultLine(result)}</a>`;
}

/** Stack frames lose the test folder, which means nothing on the reader's machine. */
export function errorBlock(errors: TestError[], { rootDir }: ShownSuite): Markup {
  const shorten = (frame: string): string => (rootDir ? frame.replace(rootDir + path.sep, '') : frame);
  return markup`<pre class="error">${traceOf(errors).replace(/^ {4}at .*/gm, shorten)}</pre>`;
}
