import { createHash } from 'node:crypto';
import path from 'node:path';
import { compareText, obtain } from '../model/collections';
import { headline, type TestError } from '../model/error';
import type { FailureCause, Standing, TestResult, TestSuite } from '../model/result';
import { environmentKinds } from './failure-kind';
import { describePlace, placeOf } from './place';
import { failureSignature, outageSignature } from './signature';

/** `file` and `line` are the test's own. */
type Failed = Pick<TestResult, 'errors' | 'failureKind' | 'file' | 'line'>;

/** A short id of why an attempt failed. History files hold these ids, so a change here makes known failures new. */
export function causeOf(failed: Failed, rootDir: string): string {
  const text = environmentKinds.includes(failed.failureKind!) ? outageSignature(failed) : describe(failed, rootDir);
  return createHash('sha256').update(text).digest('hex').slice(0, 10);
}

function describe(failed: Failed, rootDir: string): string {
  const { failureKind } = failed;
  const places = failed.errors.flatMap((error) => placeOf(error) ?? []);
  // A bare "Test timeout exceeded" does not make two tests related, whereas a browser that cannot be launched does.
  if (!places.length && failureKind !== 'setup') places.push(failed);
  const messages = failed.errors.map((error) => failureSignature({ failureKind, errors: [portable(error, rootDir)] }));
  return [...new Set([...messages, ...places.map((place) => describePlace(place, rootDir))])].join('\n');
}

/** What differs between machines, days and projects, beyond what differs between attempts. */
const variable: [RegExp, string][] = [
  // A message matcher's locale, bundle line, expected text and explanation: one hard-coded text fails every language.
  [/(?<=^Key: .*\n)Locale: (?:[^]*?(^Received.*))?[^]*/m, '$1'],
  // The folders of a file.
  [/(?<![^\s'"(])(?:file:|[a-z]:|[\w.-]*)[\\/][^\s'"():]*?(?=[^\s'"():\\/]{1,255}\.[a-z]\w*(?![\w\\/.-]))/gi, ''],
  [/\d+ pixels \(ratio [\d.]+/g, '<pixels>'],
  // An id in a URL's path, and a date.
  [/(?<=[a-z]\/)\d+\b|\b\d{4}-\d\d-\d\d(?![T ]\d)/gi, '<number>'],
  // A retry's output folder, and a quoted stack.
  [/-retry\d+\b|^ {4}at .*\n?/gm, ''],
];

function portable({ name, message, cause }: TestError, rootDir: string): TestError {
  let text = message.slice(0, 20_000);
  // The folders above the tests can hold spaces, which would end a path below.
  for (let dir = rootDir; dir.split(path.sep).length > 2 && dir !== path.dirname(dir); dir = path.dirname(dir)) {
    text = text.replaceAll(dir, '.');
  }
  text = variable.reduce((rest, [pattern, replacement]) => rest.replace(pattern, replacement), text);
  return { name, message: text, cause: cause && portable(cause, rootDir) };
}

const longestHeadline = 200;

/** The first line of the attempt's error: masked, and only then cut. */
export function shortHeadline({ errors: [error] }: TestResult, mask: TestSuite['mask']): string {
  if (!error) return '';
  const line = headline({ name: mask(error.name), message: mask(error.message.slice(0, 50_000)) });
  return line.length > longestHeadline ? `${line.slice(0, longestHeadline).replace(/[\ud800-\udbff]$/, '')}…` : line;
}

/** The failures by cause, largest first. The order does not depend on which test ended first. */
export function groupByCause(failed: readonly TestResult[], mask: TestSuite['mask']): FailureCause[] {
  const groups = new Map<string, TestResult[]>();
  const inOrder = failed.toSorted((a, b) => compareText(a.file, b.file) || a.line - b.line || compareText(a.id, b.id));
  for (const result of inOrder) if (result.cause) obtain(groups, result.cause, () => []).push(result);
  return [...groups]
    .map(([id, results]) => ({
      id,
      headline: shortHeadline(results[0]!, mask),
      failureKind: results[0]!.failureKind ?? 'unknown',
      standing: standingOfAll(results),
      results,
    }))
    .sort((a, b) => b.results.length - a.results.length);
}

/** The first tests of an outage ended before it showed. Otherwise it is the standing of most, and `new` in a tie. */
function standingOfAll(results: TestResult[]): Standing | undefined {
  const count = (wanted: Standing): number => results.filter(({ standing }) => standing === wanted).length;
  if (count('outage')) return 'outage';
  return (['new', 'stillFailing', 'knownFlaky'] as const).filter(count).sort((a, b) => count(b) - count(a))[0];
}
