import path from 'node:path';
import type { TestError } from '../../model/error';
import type { TestSuite } from '../../model/result';
import { traceOf } from '../wording';
import { type Markup, markup } from './markup';

export function formatDuration(milliseconds: number): string {
  if (milliseconds < 999.5) return `${Math.round(milliseconds)} ms`;
  if (milliseconds < 59_950) return `${(milliseconds / 1000).toFixed(1)} s`;
  const seconds = Math.round(milliseconds / 1000);
  return `${Math.floor(seconds / 60)} min ${seconds % 60} s`;
}

export function formatTime(time: Date): string {
  return `${time.toISOString().slice(11, 19)} UTC`;
}

/** The errors in full. Stack frames lose the test folder, which means nothing on the reader's machine. */
export function errorBlock(errors: TestError[], { rootDir }: TestSuite): Markup {
  const shorten = (frame: string): string => (rootDir ? frame.replace(rootDir + path.sep, '') : frame);
  return markup`<pre class="error">${traceOf(errors).replace(/^ {4}at .*/gm, shorten)}</pre>`;
}
