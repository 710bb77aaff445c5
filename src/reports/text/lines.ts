import { headline } from '../../model/error';
import type { TestResult, TestStatus, TestSuite } from '../../model/result';
import { attemptsOf, finalResults, runErrors } from '../outcomes';
import { oneLine } from '../plain-text';
import { causeOf, resultLine } from '../wording';

const labels: Record<TestStatus, string> = {
  started: 'STARTED',
  passed: 'PASSED',
  failed: 'FAILED',
  timedOut: 'FAILED',
  skipped: 'SKIPPED',
  interrupted: 'SKIPPED',
  withinPercentage: 'TOLERATED',
};

export function renderText(suite: TestSuite): string {
  const attempts = finalResults(suite)
    .flatMap(attemptsOf)
    .sort((a, b) => a.startTime.getTime() - b.startTime.getTime());
  const end = suite.endTime ?? suite.startTime;
  return [
    ...attempts.map(attemptLine),
    ...runErrors(suite).map((error) => line(end, 'ERROR', '', oneLine(headline(error)))),
  ].join('');
}

function attemptLine(attempt: TestResult): string {
  const { startTime, wasRetried, status, duration, retry, retryReason } = attempt;
  const text = resultLine(attempt, retry ? `attempt ${retry + 1}` : undefined, causeOf(attempt), retryReason);
  return line(startTime, wasRetried ? 'RETRIED' : labels[status], `${Math.round(duration)} ms`, text);
}

function line(time: Date, label: string, duration: string, text: string): string {
  return `${time.toISOString()} ${label.padEnd(9)} ${duration.padStart(9)} ${text}\n`;
}
