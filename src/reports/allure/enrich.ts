// What allure-playwright does not know of an attempt.
import type { TestResult, TestStatus } from '../../model/result';
import { isFlaky } from '../../model/status';
import { rowParameters, shownErrors, shownText, traceOf } from '../wording';
import { traceHeads } from './categories';
import type { AllureOptions, AllureResult } from './types';

const statuses: Record<TestStatus, `${NonNullable<AllureResult['status']>}`> = {
  started: 'skipped',
  passed: 'passed',
  failed: 'failed',
  timedOut: 'broken',
  skipped: 'skipped',
  interrupted: 'skipped',
  withinPercentage: 'passed',
};

export function enrich(allure: AllureResult, attempt: TestResult): void {
  allure.status = statuses[attempt.status] as AllureResult['status'];
  // Allure takes the attempt that started last for the verdict, and would otherwise note the time of writing.
  allure.start = attempt.startTime.getTime();
  Object.assign(
    allure.statusDetails,
    explanation(attempt),
    isFlaky(attempt) && { flaky: true },
    attempt.knownIssue && { known: true },
  );
  allure.labels.push(...present(labels(attempt)));
  allure.parameters.push(...present(rowParameters(attempt)));
  // Excluded from the test's identity, so that its attempts stay together.
  allure.parameters.push(...present(retryReasons(attempt)).map((parameter) => ({ ...parameter, excluded: true })));
}

/** Allure makes a link of an `issue` annotation: of a URL as it is, and of an id by the user's template. */
export function issueAnnotations(
  { knownIssue }: TestResult,
  { links }: AllureOptions,
): { type: string; description: string }[] {
  if (!knownIssue) return [];
  const { issue } = knownIssue;
  const isLink = URL.canParse(issue) ? /^https?:\/\//i.test(issue) : links?.issue !== undefined;
  return isLink ? [{ type: 'issue', description: issue }] : [];
}

function explanation(attempt: TestResult): AllureResult['statusDetails'] {
  const { mask } = attempt.context.suite;
  const errors = shownErrors(attempt.errors, mask);
  const [error] = errors;
  if (!error) return { message: attempt.skipReason && shownText(attempt.skipReason, mask), trace: undefined };
  const [lead, head] = introduction(attempt);
  return { message: `${lead}${error.name}: ${error.message}`, trace: `${head}\n${traceOf(errors)}` };
}

function introduction(attempt: TestResult): [ofMessage: string, ofTrace: string] {
  const { knownIssue, status, failureKind = 'unknown' } = attempt;
  const { mask } = attempt.context.suite;
  if (knownIssue) return [`Known issue ${mask(knownIssue.issue)} (until ${knownIssue.until}): `, traceHeads.known];
  return status === 'withinPercentage' ? ['Tolerated: ', traceHeads.tolerated] : ['', traceHeads.failure(failureKind)];
}

type Entry = [name: string, value: string | number | false | undefined];

function labels({ failureKind, cause, standing, knownIssue, priority, status }: TestResult): Entry[] {
  return [
    ['failureKind', failureKind],
    ['cause', cause],
    ['standing', standing],
    ['knownIssue', knownIssue?.issue],
    ['priority', priority],
    ['tag', status === 'withinPercentage' && 'tolerated'],
  ];
}

function retryReasons({ previousAttempts, wasRetried, retryReason }: TestResult): Entry[] {
  return [
    ...previousAttempts.map(({ retry, retryReason: reason }): Entry => [`Reason for retry ${retry + 1}`, reason]),
    [wasRetried ? 'Retried' : 'Not retried', retryReason],
  ];
}

function present(entries: Entry[]): { name: string; value: string }[] {
  return entries.flatMap(([name, value]) =>
    value === undefined || value === false ? [] : { name, value: String(value) },
  );
}
