// The differences that a diff shows.
import type { Range } from '../../model/range';
import type { DiffLine } from '../../playwright/assertion-text';
import { asideLine } from '../../playwright/error-text';
import { compare, compareParts, type Difference } from './differences';
import { parseValue, type PrintedValue, scalar, skipped } from './printed-value';

/** Undefined unless the diff shows two whole values. Those of long values leave out lines that are the same. */
export function valueDifferences(text: string, lines: DiffLine[], comparesTypes: boolean): Difference[] | undefined {
  if (lines.some(({ start }) => /^(?:@@|\.\.\.)/.test(text.slice(start - 1, start + 2)))) return undefined;
  const [received, expected] = (['+', '-'] as const).map((sign) => sideOf(text, lines, sign));
  return received && expected && compare(received, expected, comparesTypes).map((each) => withSigns(text, each));
}

/** The value that the lines with this sign or with none show. */
function sideOf(text: string, lines: DiffLine[], sign: DiffLine['sign']): PrintedValue | undefined {
  const own = lines.filter((line) => (line.sign ?? sign) === sign);
  let shown = '';
  for (const line of own) {
    // A space follows each sign.
    if (line.text) shown = `${shown.padEnd(line.start + 1, skipped)}${line.text.slice(1)}`;
    shown += '\n';
  }
  const value = parseValue(shown, 0);
  const rest = own.filter(({ start }) => value && start > value.range[1]);
  // Node points at the first character that differs.
  const isAside = ({ sign, text }: DiffLine): boolean => !sign && (/^[ ^]*$/.test(text) || asideLine.test(` ${text}`));
  return rest.every(isAside) ? value : undefined;
}

/** A line that is blank, or only opens or closes something. */
const bareLine = /^ *(?:(?:\w+ )?[[{]|[\]}],?)?$/;

/** Takes each changed line for a difference. */
export function lineDifferences(text: string, lines: DiffLine[]): Difference[] {
  const runs: DiffLine[][] = [[]];
  for (const line of lines) {
    if (!line.sign) runs.push([]);
    else if (!bareLine.test(line.text)) runs.at(-1)!.push(line);
  }
  const valuesIn = (run: DiffLine[], sign: string): PrintedValue[] =>
    run
      .filter((line) => line.sign === sign)
      .map((line) => ({
        ...scalar(text, [line.start - 1, line.start + line.text.length]),
        label: /^ *"[^"]*":/.exec(line.text)?.[0],
      }));
  return runs.flatMap((run) => compareParts(valuesIn(run, '+'), valuesIn(run, '-')));
}

/** So that a line that was copied from the diff names its difference. */
function withSigns(text: string, difference: Difference): Difference {
  return difference.map(([start, end]): Range => {
    const lineStart = text.lastIndexOf('\n', start) + 1;
    const isFirst = /^[-+] +$/.test(text.slice(lineStart, start));
    return [isFirst ? lineStart : start, text[end] === ',' ? end + 1 : end];
  });
}
