// How a result reads on one line.
import { headline, type TestError } from '../../model/error';
import type { FailureKind } from '../../model/result';
import { oneLine } from '../plain-text';
import { startOf } from '../wording';
import type { ShownResult } from './types';
import { lookOfAttempt, type Verdict } from './verdicts';

const longestHeadline = 500;

const labels: Record<Verdict, string> = {
  failed: 'FAILED',
  flaky: 'PASSED',
  known: 'KNOWN',
  tolerated: 'TOLERATED',
  skipped: 'SKIPPED',
  passed: 'PASSED',
};

const kinds: Record<FailureKind, string | undefined> = {
  network: 'network',
  browserCrash: 'browser crash',
  workerCrash: 'worker crash',
  timeout: 'timeout',
  assertion: 'assertion',
  script: 'error in test code',
  setup: 'hook or fixture',
  unknown: undefined,
};

export function kindInWords(kind: FailureKind | undefined): string | undefined {
  return kind && kinds[kind];
}

export function labelOf(attempt: ShownResult): string {
  return attempt.wasRetried ? 'RETRIED' : labels[lookOfAttempt(attempt).verdict];
}

/** The test's project and titles, followed by the details. */
export function resultLine({ project, titlePath }: ShownResult, ...details: (string | undefined)[]): string {
  const title = [...(project ? [`[${project}]`] : []), ...titlePath].join(' › ');
  return oneLine([title, ...details].filter(Boolean).join(' - '));
}

export function errorLine(error: TestError): string {
  return brief(headline(error));
}

export function brief(text: string): string {
  return oneLine(text.length > longestHeadline ? `${startOf(text, longestHeadline)}…` : text);
}

/** Why an attempt failed or was skipped. */
export function reasonOf(attempt: ShownResult): string | undefined {
  const {
    errors: [error],
    failureKind,
    skipReason,
    knownIssue,
    status,
    marking,
  } = attempt;
  if (status === 'passed' && marking === 'fail') return 'failed as test.fail expects';
  if (!error) return skipReason;
  if (knownIssue) return `${skipReason} - ${errorLine(error)}`;
  return [kindInWords(failureKind), errorLine(error)].filter(Boolean).join(': ');
}
