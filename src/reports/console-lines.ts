import { isFailure } from '../model/status';
import { oneLine } from './plain-text';
import { errorLine, labelOf, reasonOf, resultLine } from './shown/lines';
import type { ShownResult, ShownSuite } from './shown/types';
import { endedAs, withVerdict } from './shown/verdicts';
import { knownIssueCounts } from './summary/known-issues';
import { sectionsOf } from './summary/sections';
import type { Group, Mention } from './summary/types';

const colours = { green: 32, red: 31, yellow: 33, bold: 1 } as const;
const testsUnderHeading = 10;

function paint(colour: keyof typeof colours, text: string): string {
  const { NO_COLOR, FORCE_COLOR } = process.env;
  const isOn = !NO_COLOR && (FORCE_COLOR === undefined ? process.stdout.isTTY : !['0', 'false'].includes(FORCE_COLOR));
  return isOn ? `\x1b[${colours[colour]}m${text}\x1b[0m` : text;
}

export function attemptLine(attempt: ShownResult): string {
  const label = labelOf(attempt);
  const colour = label === 'PASSED' ? 'green' : label === 'FAILED' ? 'red' : 'yellow';
  const detail = reasonOf(attempt) ?? (attempt.status === 'passed' ? `${attempt.duration} ms` : undefined);
  return `${paint(colour, label.padEnd(9))} ${resultLine(attempt, detail, attempt.retryReason)}`;
}

/** The long lists come first, since a terminal is left showing the end. */
export function closingSummary(suite: ShownSuite): string {
  const failed = withVerdict(suite, 'failed');
  const retries = suite.results.flatMap((result) => result.previousAttempts).filter(({ status }) => isFailure(status));
  const declined = withVerdict(suite, 'failed', 'tolerated').filter(({ retryReason }) => retryReason);
  const withRetryReason = (result: ShownResult): string => resultLine(result, result.retryReason);
  return [
    '',
    paint(suite.status === 'passed' ? 'green' : 'red', `${oneLine(suite.name)}: ${suite.status}`),
    paint('bold', totals(suite)),
    `Flaky: ${withVerdict(suite, 'flaky').length}, Retries spent: ${retries.length}, Retries declined: ${declined.length}`,
    ...knownIssueCounts(suite),
    ...section(
      'Failed',
      failed.map((result) => resultLine(result, reasonOf(result))),
    ),
    ...section('Retries spent', retries.map(withRetryReason)),
    ...section('Retries declined', declined.map(withRetryReason)),
    ...sectionsOf(suite).flatMap(({ title, groups }) => section(title, groups.flatMap(groupLines))),
    ...section('Errors outside tests', suite.errors.map(errorLine)),
  ].join('\n');
}

/** TestNG's line, in which a flaky test is a pass and a known issue a skip. */
function totals(suite: ShownSuite): string {
  const tolerated = withVerdict(suite, 'tolerated').length;
  return [
    `Total tests run: ${suite.results.length}`,
    `Passes: ${endedAs(suite, 'passed').length}`,
    `Failures: ${withVerdict(suite, 'failed').length}`,
    `Skips: ${endedAs(suite, 'skipped', 'known').length}`,
    ...(tolerated ? [`Tolerated: ${tolerated}`] : []),
  ].join(', ');
}

function section(title: string, lines: string[]): string[] {
  return lines.length ? [`${title}:`, ...indented(lines)] : [];
}

function indented(lines: string[]): string[] {
  return lines.map((text) => `  ${text}`);
}

function groupLines({ heading, marks, notes, quote, tests }: Group): string[] {
  if (heading === undefined) return tests.map(mentionLine);
  const labels = marks.map(({ text, tone }) => paint(tone === 'failed' ? 'red' : 'yellow', `[${text}] `));
  const rest = tests.length - testsUnderHeading;
  return [
    `${labels.join('')}${paint('bold', oneLine(heading))} (${notes.join(', ')})${quote ? ` - ${quote}` : ''}`,
    ...indented([...tests.slice(0, testsUnderHeading).map(mentionLine), ...(rest > 0 ? [`and ${rest} more`] : [])]),
  ];
}

function mentionLine({ result, mark, note, quote }: Mention): string {
  return resultLine(result, note, mark?.text, quote);
}
