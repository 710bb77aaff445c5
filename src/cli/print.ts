import type { CheckResult } from '../messages/check/check';
import type { Finding } from '../messages/check/finding';
import { describePlace } from '../messages/base/errors';
import { quote } from '../messages/base/quote';
import { groupBy } from '../model/collections';
import type { Acceptance } from './accepted-errors';
import type { Request } from './arguments';

/** How many warnings of one kind are listed without --verbose. */
const LISTED = 10;

interface Report extends CheckResult {
  hints: string[];
  baseline?: Acceptance;
}

interface Summary {
  files: number;
  messages: number;
  /** Those that the baseline does not accept. */
  errors: number;
  warnings: number;
  accepted?: number;
}

export function summarize({ files, messages, findings, baseline }: Report): Summary {
  const errors = findings.filter(isError).length;
  const accepted = baseline?.accepted.size;
  return { files, messages, errors: errors - (accepted ?? 0), warnings: findings.length - errors, accepted };
}

export function asJson(report: Report, { quiet }: Request): string {
  const { languages, hints, baseline } = report;
  const findings = (quiet ? report.findings.filter(isError) : report.findings).map((finding) => {
    const { path, line, severity, kind, locale, key, message } = finding;
    const accepted = baseline?.accepted.has(finding) || undefined;
    return { file: describePlace({ path }), line, severity, kind, locale, key, message, accepted };
  });
  return JSON.stringify({ ...summarize(report), languages, hints, findings }, null, 2);
}

/** New errors come last, where nothing pushes them off the screen. */
export function asText(report: Report, { quiet, verbose }: Request): string {
  const { findings, hints, baseline } = report;
  const warnings = findings.filter((finding) => !isError(finding));
  // Nothing in an unreadable file is checked, which must not be forgotten.
  const accepted = [...(baseline?.accepted ?? [])].filter(({ kind }) => verbose || kind === 'unreadable-file');
  const errors = findings.filter((finding) => isError(finding) && !baseline?.accepted.has(finding));
  return [
    ...(quiet ? [] : verbose ? warnings.map((one) => asLine(one)) : firstOfEachKind(warnings)),
    ...(quiet ? [] : languageLines(report)),
    ...accepted.map((one) => asLine(one, 'accepted')),
    ...errors.map((one) => asLine(one)),
    ...(quiet ? [] : hints),
    ...(baseline ? baselineLines(baseline) : []),
    totalLine(summarize(report)) +
      (quiet || verbose || !warnings.some(({ isUntranslated }) => isUntranslated) ? '' : ' --verbose lists them all.'),
  ].join('\n');
}

function isError({ severity }: Finding): boolean {
  return severity === 'error';
}

function byKind(findings: Finding[]): [string, Finding[]][] {
  return [...groupBy(findings, ({ kind }) => kind)];
}

function firstOfEachKind(warnings: Finding[]): string[] {
  return byKind(warnings.filter(({ isUntranslated }) => !isUntranslated)).flatMap(([kind, all]) => [
    ...all.slice(0, LISTED).map((one) => asLine(one)),
    ...(all.length > LISTED ? [`… and ${all.length - LISTED} more, which --verbose lists. [${kind}]`] : []),
  ]);
}

function languageLines({ languages, findings }: Report): string[] {
  const gaps = groupBy(findings, ({ isUntranslated, locale }) => isUntranslated && locale);
  const width = Math.max(...languages.map(({ locale }) => locale.length));
  return languages.map(({ locale, translated, total }) => {
    // Rounded down, so that 100% means all.
    const share = `${total ? Math.floor((100 * translated) / total) : 0}%`.padStart(4);
    const kinds = byKind(gaps.get(locale) ?? []).map(([kind, { length }]) => `${length} ${kind}`);
    return `${locale.padEnd(width)} ${share} translated (${translated} of ${total})${kinds.length ? ': ' : ''}${kinds.join(', ')}`;
  });
}

function baselineLines({ file, gone, change }: Acceptance): string[] {
  const name = describePlace({ path: file });
  if (change) return [`The baseline ${name} is up to date: ${change.added} added, ${change.removed} removed.`];
  return gone
    ? [
        `The baseline ${name} has ${count(gone, 'error')} that no longer occur${gone === 1 ? 's' : ''}. Run --update-baseline.`,
      ]
    : [];
}

function totalLine({ files, messages, errors, warnings, accepted }: Summary): string {
  const failing =
    accepted === undefined ? count(errors, 'error') : `${count(errors, 'new error')}, ${accepted} accepted,`;
  return `${failing} and ${count(warnings, 'warning')} in ${count(messages, 'message')} of ${count(files, 'file')}.`;
}

function asLine(finding: Finding, label: string = finding.severity): string {
  const { key, message, kind } = finding;
  return `${describePlace(finding)}: ${label}: ${key === undefined ? '' : `${quote(key)}: `}${message} [${kind}]`;
}

function count(number: number, noun: string): string {
  return `${number} ${noun}${number === 1 ? '' : 's'}`;
}
