// What names an assertion as a whole. A message can be made of the data, and that part of it names nothing.
import type { Range } from '../../model/range';

/** Lines that follow each other are a list. A first line that ends in a colon is its heading. */
const listInMessage = /^(?!.*:\n)(?:.+\n)+.+|(?<=:\n)(?:.+\n)*.+/gm;
/** A text or a number, but not the name of a property. */
const receivedValue = /"((?:[^"\\\n]|\\.)*)"(:?)|'((?:[^'\\\n]|\\.)*)'(:?)|\d{3,}/g;

/** The text with a mark in place of each character of data in its `ranges`. `received` shows the things that are wrong. */
export function nameIn(text: string, ranges: Range[], received: string[]): { text: string; ranges: Range[] } {
  const values = new Set(
    received
      .flatMap((item) => [...item.matchAll(receivedValue)])
      .flatMap(([number, double, afterDouble, single, afterSingle]) =>
        afterDouble || afterSingle ? [] : (double ?? single ?? number),
      )
      .filter(({ length }) => length > 2),
  );
  const mark = (data: string): string => '\0'.repeat(data.length);
  const withoutData = (name: string): string =>
    [...values].reduce((rest, value) => rest.replaceAll(value, mark), name.replace(listInMessage, mark));
  return {
    text: ranges.reduce(
      (all, [start, end]) => all.slice(0, start) + withoutData(all.slice(start, end)) + all.slice(end),
      text,
    ),
    ranges,
  };
}
