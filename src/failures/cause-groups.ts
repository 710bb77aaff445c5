import path from 'node:path';
import { compareText, obtain } from '../model/collections';
import { headline, type TestError } from '../model/error';
import type { FailureCause, Standing, TestResult, TestSuite } from '../model/result';
import { isBareTimeout } from '../playwright/hung-call';
import { environmentKinds } from './kind';
import { describePlace } from './place';
import { readError } from './read-error';

type Run = Pick<TestSuite, 'mask' | 'rootDir'>;
type Failed = Pick<TestResult, 'errors' | 'failureKind' | 'file' | 'line'>;

/** The failures by cause, largest first. The order does not depend on which test ended first. */
export function groupByCause(failed: readonly TestResult[], run: Run): FailureCause[] {
  const groups = new Map<string, TestResult[]>();
  const inOrder = failed.toSorted((a, b) => compareText(a.file, b.file) || a.line - b.line || compareText(a.id, b.id));
  for (const result of inOrder) if (result.cause) obtain(groups, result.cause, () => []).push(result);
  return [...groups]
    .map(([id, results]) => ({
      id,
      headline: headlineOf(results, run),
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

/** For failures with one cause: the first line of the error, what was asked, and where. It is masked, and only then cut. */
export function headlineOf(failures: readonly Failed[], { mask, rootDir }: Run): string {
  const [first] = failures;
  const error = first && mainError(first);
  if (!error) return '';
  const masked = { name: mask(error.name), message: mask(error.message.slice(0, 50_000)) };
  const record = readError(masked);
  const line = cut(record.summary ?? headline(masked), 200);
  // An outage strikes all over the suite.
  if (failures.length > 1 && environmentKinds.includes(first.failureKind!)) return line;

  const { place } = readError(error);
  const { asked = '', statuses } = record.parts(place && describePlace(place, rootDir));
  const details = [
    ...(record.summary || line.includes(asked) ? [] : [cut(asked, 150)]),
    ...statuses
      .filter((code) => !line.includes(code))
      .slice(0, 1)
      .map((code) => `(status ${code})`),
    ...describePlaces(failures, rootDir),
  ];
  return details.length ? `${line} - ${details.join(' ')}` : line;
}

/** Beside a bare "Test timeout" stands the error of the call that hung. */
function mainError({ errors }: Failed): TestError | undefined {
  return errors.find((error) => !isBareTimeout(error)) ?? errors[0];
}

function describePlaces(failures: readonly Failed[], rootDir: string): string[] {
  const places = failures.flatMap((failure) => {
    const error = mainError(failure);
    const place = (error && readError(error).place) ?? (failure.failureKind === 'setup' ? undefined : failure);
    return place ? `${path.relative(rootDir, place.file).replaceAll(path.sep, '/')}:${place.line}` : [];
  });
  const others = new Set(places).size - 1;
  return others < 0 ? [] : [`at ${places[0]}${others ? ` and ${others} other ${others > 1 ? 'lines' : 'line'}` : ''}`];
}

function cut(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length).replace(/[\ud800-\udbff]$/, '')}…` : text;
}
