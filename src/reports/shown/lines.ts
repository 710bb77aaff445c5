// How a result reads on one line.
import { headline, type TestError } from '../../model/error';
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
export function reasonOf({ errors: [error], failureKind, skipReason, knownIssue }: ShownResult): string | undefined {
  if (!error) return skipReason;
  return knownIssue ? `${skipReason} - ${errorLine(error)}` : `${failureKind}: ${errorLine(error)}`;
}
