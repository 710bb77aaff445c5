// The cause that version 1 of the history has for a failure. Its files are matched by it, so it must not change.
// That is why this file has its own copy of each rule, and reads no error through the live code.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { type TestError, withCauses } from '../model/error';
import type { TestResult } from '../model/result';
import { isVersion1 } from './cause';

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
  const messages = failed.errors.map((error) => [failureKind, ...signatureOf(portable(error, rootDir))].join('\n'));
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

const noise: [RegExp, string][] = [
  [/\b\d{4}-\d\d-\d\d[T ]\d\d:\d\d[\d:.]*Z?|\b\d\d?:\d\d:\d\d(?:\.\d+)?/g, '<time>'],
  [/\b\d+(?:\.\d+)? ?(?:ms|s|sec|seconds?|milliseconds?)\b/g, '<duration>'],
  [/(?<=[a-z\d\]]):\d{2,5}\b|\bport \d+/gi, '<port>'],
  [/\b[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}\b/gi, '<id>'],
  [/(?<=(?:\b|_)(?:id|pid|ID|PID)|[a-z]Id)["']?[ =:#]{1,3}["']?[\w-]+|#\d+\b/g, '<id>'],
  [/(?<![a-z\d])(?:(?=[a-z]*\d)[a-z\d]{8,}|\d{5,})(?![a-z\d])/gi, '<id>'],
];

function withoutNoise(text: string): string {
  return noise.reduce((rest, [pattern, placeholder]) => rest.replace(pattern, placeholder), text.slice(0, 10_000));
}

function signatureOf(error: TestError): string[] {
  const texts = withCauses([error]).map(({ name, message }) => {
    const words = message.split(/\n(?:Call log|Browser logs):|\n={5,} logs/, 1)[0]!.trim();
    return `${name}: ${withoutNoise(words)}`;
  });
  return [...texts, withoutNoise(/^\s*- waiting for .*/m.exec(error.message)?.[0] ?? '')];
}

type Place = Pick<TestResult, 'file' | 'line'>;

const frame = /^ {4}at (?:async )?(?:.*? \()??((?:file:\/\/|\/|[a-z]:\\|\\\\).*):(\d+):\d+\)?$/gim;

function placeOf({ message, stack = '' }: TestError): Place | undefined {
  return [...stack.replace(message, '').matchAll(frame)]
    .map(([, location = '', line]) => ({ file: orElse(() => fileURLToPath(location), location), line: Number(line) }))
    .find(({ file }) => !/[\\/]node_modules[\\/]/.test(file) && path.dirname(file) !== __dirname);
}

/** The file, and the statement that ends in the line. */
function describePlace({ file, line }: Place, rootDir: string): string {
  const lines = orElse(() => fs.readFileSync(file, 'utf8').split(/\r\n?|\n/), []);
  const name = path.relative(rootDir, file).replaceAll('\\', '/');
  const own = lines[line - 1];
  if (own === undefined) return `${name}: ${line}`;
  const above = lines.slice(Math.max(0, line - 10), line);
  const first = above.findLastIndex((text) => !/^\s*[.)\]}]/.test(text) && text.search(/\S|$/) <= own.search(/\S|$/));
  const statement = [...above.slice(Math.max(0, first)), ...(own.trimEnd().endsWith('(') ? [lines[line] ?? ''] : [])];
  return `${name}: ${statement.map((text) => text.trim()).join(' ')}`;
}

function orElse<Value>(get: () => Value, fallback: Value): Value {
  try {
    return get();
  } catch {
    return fallback;
  }
}
