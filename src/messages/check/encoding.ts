import { isUtf8 } from 'node:buffer';
import type { Entry } from '../bundles/bundle';
import { quote } from '../base/quote';
import { readText, type BundleFile, type FileContent } from '../files/bundle-file';
import { PROPERTIES } from '../formats';
import { encodedTwiceIn } from './encoded-twice';
import { error, warning, type Problem } from './finding';

/** What the bytes of a file suggest. */
export function checkFileEncoding(file: BundleFile, { guessed, marked }: FileContent): (Problem & { line: number })[] {
  if (marked && file.format === PROPERTIES) {
    const message = 'Java reads neither a byte-order mark nor UTF-16 by itself. Save the file as plain UTF-8.';
    return [{ ...warning('suspect-encoding', message), line: 1 }];
  }
  if (!guessed) return [];
  const lines = readText(file).text.split(/\r\n?|\n/);
  const line = lines.findIndex((text) => !isUtf8(Buffer.from(text, 'latin1'))) + 1;
  const message =
    'Not UTF-8, so the file is read as ISO-8859-1. Save it as UTF-8, or name its code page with --encoding.';
  return [{ ...warning('suspect-encoding', message), line }];
}

/** Traces of an earlier conversion with the wrong encoding. */
export function checkTextEncoding({ text }: Entry): Problem[] {
  const twice = encodedTwiceIn(text);
  if (twice) {
    const cause = `${quote(twice)} is encoded twice: UTF-8 was read in another code page and saved again.`;
    return [error('suspect-encoding', `${cause} Type it again.`)];
  }
  const trace = /\ufffd|â€|[\u0080-\u009f]/.exec(text)?.[0];
  if (trace === undefined) return [];
  return [warning('suspect-encoding', `${quote(trace)} looks like text read in the wrong encoding. Type it again.`)];
}
