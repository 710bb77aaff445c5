import { attemptsOf } from '../outcomes';
import { errorLine, labelOf, reasonOf, resultLine } from '../shown/lines';
import type { ShownResult, ShownSuite } from '../shown/types';
import { knownIssueCounts } from '../summary/known-issues';

export function renderText(suite: ShownSuite): string {
  const attempts = suite.results.flatMap(attemptsOf).sort((a, b) => a.startTime.getTime() - b.startTime.getTime());
  const end = new Date(suite.startTime.getTime() + suite.duration);
  return [
    ...attempts.map(attemptLine),
    ...knownIssueCounts(suite).map((counts) => line(end, 'NOTE', '', counts)),
    ...suite.errors.map((error) => line(end, 'ERROR', '', errorLine(error))),
  ].join('');
}

function attemptLine(attempt: ShownResult): string {
  const { startTime, duration, retry, retryReason } = attempt;
  const text = resultLine(attempt, retry ? `attempt ${retry + 1}` : undefined, reasonOf(attempt), retryReason);
  return line(startTime, labelOf(attempt), `${Math.round(duration)} ms`, text);
}

function line(time: Date, label: string, duration: string, text: string): string {
  return `${time.toISOString()} ${label.padEnd(9)} ${duration.padStart(9)} ${text}\n`;
}
