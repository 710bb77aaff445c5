// How errors, logs, rows and figures read in the reports.
import { stripVTControlCharacters } from 'node:util';
import { isObject } from '../input/rules';
import type { Mask } from '../masking/mask';
import { type TestError, withCauses } from '../model/error';
import { type JsonValue, toJson } from '../model/json';
import type { TestResult } from '../model/result';

/** In characters. A text is never cut below `least`, however little room is left. */
export const textCaps = { text: 10_000, attempt: 50_000, run: 5_000_000, least: 200 };
/** Ends a text that is not shown whole. */
export const cutMark = '… (cut)';
const mostErrors = 20;
/** A secret that a cut would split is still masked, up to this length. */
const longestSecret = 30_000;

/** How much of a text `shownText` reads to show `limit` characters. Masking megabytes would take seconds. */
export function reachFor(limit: number): number {
  return limit + 2 * longestSecret;
}

/** A text as a report may show it: masked, and only then cut. */
export function shownText(text: string, mask: Mask, limit = textCaps.text): string {
  const start = text.slice(0, reachFor(limit));
  // A colour code inside a secret would hide it from the mask, but not from the reader.
  const masked = mask(stripVTControlCharacters(start));
  const safeLength = start.length < text.length ? Math.max(0, masked.length - longestSecret) : masked.length;
  const kept = Math.min(limit, safeLength);
  return kept < masked.length || start.length < text.length ? startOf(masked, kept) + cutMark : masked;
}

/** A named value, such as a row's. A name such as `Cookie` tells that the value is a secret. */
export function shownValue(name: string, value: string, mask: Mask): string {
  const shown = shownText(value, mask);
  // Indented, as a header is in a call log.
  const [start, asHeader] = [`  ${name}: `, mask(`  ${name}: ${shown}`)];
  return asHeader.startsWith(start) ? asHeader.slice(start.length) : shown;
}

/** The first characters, without half an emoji. */
export function startOf(text: string, length: number): string {
  return text.slice(0, length).replace(/[\ud800-\udbff]$/, '');
}

/** An attempt's errors, masked and cut to about `room` characters. The last is always kept, since it ended the test. */
export function shownErrors(errors: readonly TestError[], mask: Mask, room = textCaps.attempt): TestError[] {
  const most = Math.max(2, Math.floor((mostErrors * room) / textCaps.attempt));
  const kept = errors.length > most ? [...errors.slice(0, most - 1), ...errors.slice(-1)] : errors;
  const limit = Math.max(textCaps.least, Math.min(textCaps.text, Math.floor(room / withCauses(kept).length)));
  const shown = kept.map((error) => shownError(error, (text) => shownText(text, mask, limit)));
  const omitted = errors.length - kept.length;
  return omitted ? shown.toSpliced(-1, 0, { name: 'Not shown', message: counted(omitted, 'more error') }) : shown;
}

function shownError(error: TestError, show: (text: string) => string): TestError {
  const message = show(error.message);
  return {
    name: show(error.name),
    message,
    stack: `${message}\n${show(framesOf(error).join('\n'))}`,
    ...(error.cause && { cause: shownError(error.cause, show) }),
  };
}

/** An attempt's `log()` lines, masked. Of more than `room` characters, the first and the last are kept. */
export function shownLogs(
  logs: readonly string[],
  mask: Mask,
  room = textCaps.attempt,
): { text: string; index?: number }[] {
  const take = (lines: readonly string[], space: number): string[] => {
    const taken: string[] = [];
    for (const line of lines) {
      if (space <= 0) break;
      taken.push(shownText(line, mask, Math.max(textCaps.least, Math.min(textCaps.text, room))));
      // Even an empty line takes up room in a file.
      space -= taken.at(-1)!.length + 20;
    }
    return taken;
  };
  const first = take(logs, room / 2);
  const last = take(logs.slice(first.length).reverse(), room / 2).reverse();
  const omitted = logs.length - first.length - last.length;
  return [
    ...first.map((text, index) => ({ text, index })),
    ...(omitted ? [{ text: `Not shown: ${counted(omitted, 'line')}` }] : []),
    ...last.map((text, place) => ({ text, index: first.length + omitted + place })),
  ];
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** A streak that fills the history may have begun before it. */
export function streakLength(runs: number, historyRuns = Infinity): string {
  return runs > historyRuns ? `over ${counted(historyRuns, 'run')}` : counted(runs, 'run');
}

export function formatDuration(milliseconds: number): string {
  if (milliseconds < 999.5) return `${Math.round(milliseconds)} ms`;
  if (milliseconds < 59_950) return `${(milliseconds / 1000).toFixed(1)} s`;
  const seconds = Math.round(milliseconds / 1000);
  return `${Math.floor(seconds / 60)} min ${seconds % 60} s`;
}

/** The errors in full, with their stacks and causes. */
export function traceOf(errors: readonly TestError[]): string {
  return errors.map((error) => withCauses([error]).map(withFrames).join('\nCaused by: ')).join('\n\n');
}

function withFrames(error: TestError): string {
  return [`${error.name}: ${error.message.trimEnd()}`, ...framesOf(error)].join('\n');
}

/** A stack may lack the message or have an older one, so only its frames are used. */
function framesOf({ message, stack = '' }: TestError): string[] {
  return stack.replace(message, '').match(/^ {4}at .*/gm) ?? [];
}

/** A data row as names and values. It goes through its JSON stand-in, which is all that a merge of shards has. */
export function rowParameters({ row }: TestResult): [name: string, value: string][] {
  if (row === undefined) return [];
  const json = toJson(row);
  const entries: [string, JsonValue][] = Array.isArray(json)
    ? json.map((value, index) => [`row[${index}]`, value])
    : Object.entries(isObject(json) ? json : { row: json });
  return entries.map(([name, value]) => [name, typeof value === 'string' ? value : JSON.stringify(value)]);
}
