import { groupBy } from '../model/collections';
import { isFailure } from '../model/status';
import { oneLine } from './plain-text';
import { errorLine, labelOf, reasonOf, resultLine } from './shown/lines';
import type { ShownResult, ShownSuite } from './shown/types';
import { endedAs, withVerdict } from './shown/verdicts';
import { sectionsOf } from './summary/sections';
import type { Group, Mention } from './summary/types';

const colours = { green: 32, red: 31, yellow: 33, bold: 1 } as const;
const mostTestsInList = 10;
const statusWords: Record<ShownSuite['status'], string> = {
  started: 'unfinished',
  passed: 'passed',
  failed: 'failed',
  timedOut: 'timed out',
  interrupted: 'interrupted',
};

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

/** Says each thing once: the verdict and the totals, each cause with its tests, and what to do next. */
export function closingSummary(suite: ShownSuite): string {
  const isGreen = suite.status === 'passed';
  const command = suite.rerunCommand();
  // A green run needs nobody's work, so its known issues and findings come without their tests.
  const lines = (group: Group): string[] => groupLines(isGreen && group.heading ? { ...group, tests: [] } : group);
  return [
    '',
    paint(isGreen ? 'green' : 'red', `${oneLine(suite.name)}: ${statusWords[suite.status]}`),
    paint('bold', totals(suite)),
    ...furtherCounts(suite),
    ...section('Errors outside tests', suite.errors.map(errorLine)),
    ...sectionsOf(suite).flatMap(({ title, groups }) => section(title, groups.flatMap(lines))),
    ...section('To run the failures again', command ? [command] : []),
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

/** One line for what TestNG's line has no place for, if there is any. */
function furtherCounts(suite: ShownSuite): string[] {
  const flaky = endedAs(suite, 'passed').filter(({ isFlaky }) => isFlaky).length;
  const known = endedAs(suite, 'known').length;
  const retries = suite.results.flatMap(failedBefore).length;
  const counts = [
    flaky && `Flaky: ${flaky} of the passes`,
    known && `Known issues: ${known} of the skips`,
    retries && `Retries: ${retries}`,
  ].filter(Boolean);
  return counts.length ? [counts.join(', ')] : [];
}

function failedBefore({ previousAttempts }: ShownResult): ShownResult[] {
  return previousAttempts.filter(({ status }) => isFailure(status));
}

function section(title: string, lines: string[]): string[] {
  return lines.length ? [`${title}:`, ...indented(lines)] : [];
}

function indented(lines: string[]): string[] {
  return lines.map((text) => `  ${text}`);
}

function groupLines({ heading, marks, notes, quote, tests, isCause }: Group): string[] {
  if (heading === undefined) return testLines(tests);
  const labels = marks.map(({ text, tone }) => paint(tone === 'failed' ? 'red' : 'yellow', `[${text}] `));
  return [
    `${labels.join('')}${paint('bold', oneLine(heading))} (${notes.join(', ')})${quote ? ` - ${quote}` : ''}`,
    ...indented(isCause ? withRetryReasons(tests) : testLines(tests)),
  ];
}

/** The tests of a cause, and why they got no further retry. Each reason stands once, after its tests. */
function withRetryReasons(tests: Mention[]): string[] {
  const reasons = groupBy(tests, ({ result }) => {
    const words = failedBefore(result).length ? 'retried again' : 'retried';
    return result.retryReason && `${words}: ${result.retryReason}`;
  });
  // The tests without a reason come last, so that no reason seems to be theirs.
  return [...reasons]
    .sort(([a], [b]) => Number(!a) - Number(!b))
    .flatMap(([reason, some]) => {
      if (!reason) return testLines(some);
      return [...testLines(some), `  ${some.length > 1 ? `These ${some.length} were not` : 'Not'} ${oneLine(reason)}`];
    });
}

function testLines(tests: Mention[]): string[] {
  const rest = tests.length - mostTestsInList;
  return [
    ...tests
      .slice(0, mostTestsInList)
      .map(({ result, mark, note, quote }) => resultLine(result, note, mark?.text, quote)),
    ...(rest > 0 ? [`and ${rest} more`] : []),
  ];
}
