// How results, errors and rows read in the reports.
import { isObject } from '../input/rules';
import { headline, type TestError, withCauses } from '../model/error';
import { type JsonValue, toJson } from '../model/json';
import type { TestResult } from '../model/result';
import { oneLine } from './plain-text';

/** The test's project and titles, followed by the details, on one line. */
export function resultLine({ context, titlePath }: TestResult, ...details: (string | undefined)[]): string {
  const title = [...(context.name ? [`[${context.name}]`] : []), ...titlePath].join(' › ');
  return oneLine([title, ...details].filter(Boolean).join(' - '));
}

/** Why an attempt failed or was skipped, in brief. */
export function causeOf({ error, failureKind, skipReason }: TestResult): string | undefined {
  return error ? `${failureKind}: ${headline(error)}` : skipReason;
}

/** The errors in full, with their stacks and causes. */
export function traceOf(errors: readonly TestError[]): string {
  return errors.map((error) => withCauses([error]).map(withFrames).join('\nCaused by: ')).join('\n\n');
}

/** A stack may lack the message or have an older one, so only its frames are used. */
function withFrames({ name, message, stack = '' }: TestError): string {
  const frames = stack.replace(message, '').match(/^ {4}at .*/gm) ?? [];
  return [`${name}: ${message.trimEnd()}`, ...frames].join('\n');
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
