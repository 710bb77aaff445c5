// The shape of a format says which characters may stand where. This says whether the format can really write a text.
import { obtain } from '../../model/collections';
import { SAMPLE_DATES, SAMPLE_NUMBERS } from '../base/samples';
import { asciiDigits } from './numerals';
import { readNumber } from './read-number';
import type { Hole } from './template';

/** The last month, hour, day and minute. A field that ends elsewhere, such as a year, may have any value. */
const FIELD_ENDS = [11, 12, 23, 24, 31, 59];

const readableStyles = new Map<string, boolean>();
const dateFields = new Map<string, string[][]>();

/** Refuses "1.234,5" for an English number, and "03/31/2025" for a British date. */
export function canWrite(hole: Hole, text: string): boolean {
  if (!hole.hasFormat || hole.kind === 'any') return true;
  if (hole.kind === 'date') return hasFieldsInRange(hole, text);
  return readNumber(hole, text) !== undefined || !isReadable(hole);
}

/** Some formats cannot be read back, such as one that scales its value, or writes 2,000 as a word. */
function isReadable(hole: Hole): boolean {
  const readsBack = (number: number): boolean => readNumber(hole, hole.write(number)) !== undefined;
  return obtain(readableStyles, hole.style, () => SAMPLE_NUMBERS.every(readsBack));
}

function hasFieldsInRange({ style, write }: Hole, text: string): boolean {
  const fields = fieldsOf(text);
  const samples = obtain(dateFields, style, () => SAMPLE_DATES.map((date) => fieldsOf(write(date))));
  // Where some dates have more numbers than others, a place does not always hold the same field.
  if (samples.some(({ length }) => length !== fields.length)) return true;
  return fields.every((field, at) => {
    const seen = samples.map((sample) => sample[at]!);
    const [first, last] = [Math.min(...seen.map(Number)), Math.max(...seen.map(Number))];
    const hasUsualLength = seen.some(({ length }) => length === field.length);
    return (
      !FIELD_ENDS.includes(last) || (hasUsualLength && Number(field) >= Math.min(first, 1) && Number(field) <= last)
    );
  });
}

function fieldsOf(text: string): string[] {
  return asciiDigits(text).match(/\d+/g) ?? [];
}
