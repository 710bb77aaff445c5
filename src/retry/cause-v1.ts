// The cause that version 1 of the history has for a failure. Its files are matched by it, so it must not change.
import { createHash } from 'node:crypto';
import path from 'node:path';
import type { TestError } from '../model/error';
import type { TestResult } from '../model/result';
import { isVersion1 } from './cause';
import { describePlace, placeOf } from './place';
import { failureSignature } from './signature';

/** Returns what gives the attempts' causes in place of the ids that version 1 has for the same failures. */
export function renamedCauses(attempts: Partial<TestResult>[], rootDir: string): (cause: string) => string {
  let names: Map<string, string> | undefined;
  return (cause) => {
    if (!isVersion1(cause)) return cause;
    const failed = attempts.filter((attempt) => attempt.cause && !isVersion1(attempt.cause)) as TestResult[];
    names ??= new Map(failed.map((attempt) => [version1CauseOf(attempt, rootDir), attempt.cause!]));
    return names.get(cause) ?? cause;
  };
}

export function version1CauseOf(
  failed: Pick<TestResult, 'errors' | 'failureKind' | 'file' | 'line'>,
  rootDir: string,
): string {
  const { failureKind } = failed;
  const places = failed.errors.flatMap((error) => placeOf(error) ?? []);
  if (!places.length && failureKind !== 'setup') places.push(failed);
  const messages = failed.errors.map((error) => failureSignature({ failureKind, errors: [portable(error, rootDir)] }));
  const text = [...new Set([...messages, ...places.map((place) => describePlace(place, rootDir))])].join('\n');
  return createHash('sha256').update(text).digest('hex').slice(0, 10);
}

const variable: [RegExp, string][] = [
  [/(?<=^Key: .*\n)Locale: (?:[^]*?(^Received.*))?[^]*/m, '$1'],
  [/(?<![^\s'"(])(?:file:|[a-z]:|[\w.-]*)[\\/][^\s'"():]*?(?=[^\s'"():\\/]{1,255}\.[a-z]\w*(?![\w\\/.-]))/gi, ''],
  [/\d+ pixels \(ratio [\d.]+/g, '<pixels>'],
  [/(?<=[a-z]\/)\d+\b|\b\d{4}-\d\d-\d\d(?![T ]\d)/gi, '<number>'],
  [/-retry\d+\b|^ {4}at .*\n?/gm, ''],
];

function portable({ name, message, cause }: TestError, rootDir: string): TestError {
  let text = message.slice(0, 20_000);
  for (let dir = rootDir; dir.split(path.sep).length > 2 && dir !== path.dirname(dir); dir = path.dirname(dir)) {
    text = text.replaceAll(dir, '.');
  }
  text = variable.reduce((rest, [pattern, replacement]) => rest.replace(pattern, replacement), text);
  return { name, message: text, cause: cause && portable(cause, rootDir) };
}
