import path from 'node:path';
import { flakinessChange, passingStreak } from '../../history/trends';
import type { KnownIssueInfo, TestResult } from '../../model/result';
import { isFlaky } from '../../model/status';
import { headlineOf } from '../../failures/cause-groups';
import { projectLabel } from '../outcomes';
import { rowParameters, shownErrors, shownLogs, shownText, shownValue, textCaps, traceOf } from '../wording';
import { markingOf, shownAnnotations } from './annotations';
import { shownAttachments } from './attachments';
import { shownSteps } from './steps';
import type { ShownHook, ShownLogLine, ShownResult } from './types';

/** For titles and reasons. */
const longestLine = 1000;

/** The characters of errors and logs that a report has left. */
interface Room {
  left: number;
}

/** Copies a result and its earlier attempts for a report. What it keeps of errors and logs comes out of `room`. */
export function shownResult(result: TestResult, room: Room = { left: textCaps.run }): ShownResult {
  const last = shownAttempt(result, room);
  // The latest attempts get what room there is.
  const earlier = result.previousAttempts.toReversed().map((attempt) => shownAttempt(attempt, room));
  return Object.assign(last, { previousAttempts: earlier.reverse() });
}

function shownLogLines({ logs, logDetails = [], context }: TestResult, room: number): ShownLogLine[] {
  const { mask } = context.suite;
  const details = new Map(logDetails.map((detail) => [detail.index, detail]));
  return shownLogs(logs, mask, room).map(({ text, index = -1 }) => {
    const { level, screenshot, note } = details.get(index) ?? {};
    const isWarning = level === 'warn';
    const remark = note ? ` (${shownText(note, mask, longestLine)})` : '';
    return { text: `${isWarning ? 'Warning: ' : ''}${text}${remark}`, isWarning, screenshot };
  });
}

function shownAttempt(attempt: TestResult, room: Room): ShownResult {
  const { suite } = attempt.context;
  const { mask } = suite;
  const { description, skipReason, retryReason, knownIssue, row, file, line } = attempt;
  const show = (text: string): string => shownText(text, mask, longestLine);
  const showIssue = ({ issue, until }: KnownIssueInfo): KnownIssueInfo => ({ issue: show(issue), until });
  const share = (): number => Math.max(0, Math.min(textCaps.attempt, room.left));

  const errors = shownErrors(attempt.errors, mask, share());
  room.left -= traceOf(errors).length;
  const logs = shownLogLines(attempt, share());
  room.left -= logs.map(({ text }) => text).join('\n').length;
  const hooks = attempt.hooks.map(({ type, name, status, error, startTime, duration }): ShownHook => {
    const shown = shownErrors(error ? [error] : [], mask, share());
    room.left -= traceOf(shown).length;
    return { type, name: show(name), status, error: shown[0], startTime, duration };
  });
  // The first is the file, whose name is never masked.
  const titlePath = attempt.titlePath.map((title, index) => (index ? show(title) : title));

  return {
    id: attempt.id,
    status: attempt.status,
    failureKind: attempt.failureKind,
    cause: attempt.cause,
    standing: attempt.standing,
    priority: attempt.priority,
    retry: attempt.retry,
    wasRetried: attempt.wasRetried,
    prerequisites: attempt.prerequisites,
    startTime: attempt.startTime,
    duration: attempt.duration,
    project: show(projectLabel(attempt.context)),
    name: titlePath.at(-1) ?? '',
    titlePath,
    location: `${path.relative(suite.rootDir, file).replaceAll(path.sep, '/')}:${line}`,
    tags: attempt.tags.map(show),
    description: description && shownText(description, mask),
    row:
      row === undefined
        ? undefined
        : rowParameters(attempt).map(([name, value]) => [show(name), shownValue(name, value, mask)]),
    isFlaky: isFlaky(attempt),
    marking: markingOf(attempt),
    errors,
    logs,
    hooks,
    skipReason: skipReason && show(skipReason),
    retryReason: retryReason && show(retryReason),
    knownIssue: knownIssue && showIssue(knownIssue),
    declaredIssues: attempt.declaredIssues?.map(showIssue),
    previousAttempts: [],
    steps: () => shownSteps(attempt.testResult?.steps ?? [], mask),
    attachments: () => shownAttachments(attempt, mask),
    annotations: () => shownAnnotations(attempt),
    headline: () => headlineOf([attempt], suite),
    history: () => attempt.history,
    passingStreak: () => passingStreak(attempt),
    flakinessChange: () => flakinessChange(attempt)?.text,
  };
}
