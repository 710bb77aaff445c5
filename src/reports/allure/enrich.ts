// What allure-playwright does not know of an attempt.
import type { TestResult, TestStatus } from '../../model/result';
import { isFlaky } from '../../model/status';
import { rowParameters, traceOf } from '../wording';
import { traceHeads } from './categories';
import type { AllureResult } from './types';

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
  Object.assign(allure.statusDetails, explanation(attempt), isFlaky(attempt) && { flaky: true });
  allure.labels.push(...present(labels(attempt)));
  allure.parameters.push(...present(rowParameters(attempt)));
  // Excluded from the test's identity, so that its attempts stay together.
  allure.parameters.push(...present(retryReasons(attempt)).map((parameter) => ({ ...parameter, excluded: true })));
}

function explanation({
  status,
  error,
  errors,
  failureKind = 'unknown',
  skipReason,
}: TestResult): AllureResult['statusDetails'] {
  if (!error) return { message: skipReason, trace: undefined };
  const message = `${error.name}: ${error.message}`;
  return status === 'withinPercentage'
    ? { message: `Tolerated: ${message}`, trace: `${traceHeads.tolerated}\n${traceOf(errors)}` }
    : { message, trace: `${traceHeads.failure(failureKind)}\n${traceOf(errors)}` };
}

type Entry = [name: string, value: string | number | false | undefined];

function labels({ failureKind, priority, status }: TestResult): Entry[] {
  return [
    ['failureKind', failureKind],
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
