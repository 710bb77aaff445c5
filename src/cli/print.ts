import type { CheckResult } from '../messages/check/check';
import type { Finding } from '../messages/check/finding';
import { describePlace } from '../messages/base/errors';
import { quote } from '../messages/base/quote';

interface Summary {
  files: number;
  messages: number;
  errors: number;
  warnings: number;
}

export function summarize({ files, messages, findings }: CheckResult): Summary {
  const errors = findings.filter(({ severity }) => severity === 'error').length;
  return { files, messages, errors, warnings: findings.length - errors };
}

export function asJson(findings: Finding[], summary: Summary): string {
  const listed = findings.map(({ path, line, severity, kind, key, message }) => {
    return { file: describePlace({ path }), line, severity, kind, key, message };
  });
  return JSON.stringify({ ...summary, findings: listed }, null, 2);
}

/** Errors come last, where a long list of warnings does not push them off the screen. */
export function asText(findings: Finding[], { files, messages, errors, warnings }: Summary): string {
  const lines = ['warning', 'error'].flatMap((wanted) =>
    findings.filter(({ severity }) => severity === wanted).map(asLine),
  );
  const total = `${count(errors, 'error')} and ${count(warnings, 'warning')} in ${count(messages, 'message')} of ${count(files, 'file')}.`;
  return [...lines, total].join('\n');
}

function asLine(finding: Finding): string {
  const { severity, key, message, kind } = finding;
  return `${describePlace(finding)}: ${severity}: ${key === undefined ? '' : `${quote(key)}: `}${message} [${kind}]`;
}

function count(number: number, noun: string): string {
  return `${number} ${noun}${number === 1 ? '' : 's'}`;
}
