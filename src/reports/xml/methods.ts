// The <test-method> elements: attempts, their hooks, and the stand-in for errors outside tests.
import type { TestError } from '../../model/error';
import type { TestStatus } from '../../model/result';
import type { ShownHook, ShownResult, ShownSuite } from '../shown/types';
import { traceOf } from '../wording';
import { element, type XmlAttributes, type XmlElement } from './element';
import { classNameOf, methodNameOf, signatureOf } from './names';

const statuses: Record<TestStatus, string> = {
  started: 'SKIP',
  passed: 'PASS',
  failed: 'FAIL',
  timedOut: 'FAIL',
  skipped: 'SKIP',
  interrupted: 'SKIP',
  withinPercentage: 'SUCCESS_PERCENTAGE_FAILURE',
};

export function times({ startTime, duration }: { startTime: Date; duration: number }): XmlAttributes {
  const format = (time: number): string => `${new Date(time).toISOString().slice(0, 19)} UTC`;
  return {
    'started-at': format(startTime.getTime()),
    'finished-at': format(startTime.getTime() + duration),
    'duration-ms': Math.round(duration),
  };
}

/** An attempt between its hooks. `testsById` is for naming its prerequisites. */
export function attemptMethods(attempt: ShownResult, testsById: Map<string, ShownResult>): XmlElement[] {
  // Playwright records a skipped hook for some skipped tests and not for others, and Jenkins would count each one.
  const ran = attempt.hooks.filter(({ status }) => status !== 'skipped');
  const hooks = (side: string): XmlElement[] =>
    ran.filter(({ type }) => type.startsWith(side)).map((hook) => hookMethod(hook, attempt));
  return [...hooks('before'), testMethod(attempt, testsById), ...hooks('after')];
}

/** Importers judge a run by its methods alone, so without this one a spec that does not load would look green. */
export function runMethod(suite: ShownSuite): XmlElement {
  const attributes = { signature: 'run()', name: 'run', ...times({ ...suite, duration: 0 }), status: 'FAIL' };
  return element('test-method', attributes, [...exception(suite.errors), reporterOutput([])]);
}

export function reporterOutput(lines: string[]): XmlElement {
  const children = lines.map((line) => element('line', {}, line));
  return element('reporter-output', {}, children);
}

function statusOf({ wasRetried, status }: ShownResult): string {
  return wasRetried ? 'SKIP' : statuses[status];
}

function testMethod(attempt: ShownResult, testsById: Map<string, ShownResult>): XmlElement {
  const { errors, skipReason, retryReason } = attempt;
  const logs = attempt.logs.map(({ text }) => text);
  const name = methodNameOf(attempt);
  const prerequisites = attempt.prerequisites.flatMap((id) => testsById.get(id) ?? []);
  const attributes = {
    retried: attempt.wasRetried || undefined,
    signature: signatureOf(name, attempt),
    name,
    description: attempt.description,
    'known-issue': attempt.knownIssue?.issue,
    'data-provider': attempt.row === undefined ? undefined : 'each',
    'depends-on-methods':
      prerequisites.map((test) => `${classNameOf(test)}.${methodNameOf(test)}`).join(', ') || undefined,
    ...times(attempt),
    status: statusOf(attempt),
  };
  return element('test-method', attributes, [
    ...params(attempt),
    ...exception(skipReason ? [{ name: 'org.testng.SkipException', message: skipReason }, ...errors] : errors),
    reporterOutput(retryReason ? [...logs, `${attempt.wasRetried ? 'Retried' : 'Not retried'}: ${retryReason}`] : logs),
  ]);
}

function hookMethod(hook: ShownHook, result: ShownResult): XmlElement {
  const { name, error } = hook;
  // Jenkins can fail a build for a failed hook, which must not happen if its test went on to pass.
  const isForgiven = hook.status === 'failed' && statusOf(result) !== 'FAIL';
  const status = isForgiven ? 'SKIP' : statuses[hook.status];
  const attributes = { 'is-config': true, signature: signatureOf(name, result), name, ...times(hook), status };
  return element('test-method', attributes, [...exception(error ? [error] : []), reporterOutput([])]);
}

function params(attempt: ShownResult): XmlElement[] {
  const list = (attempt.row ?? []).map(([, value], index) =>
    element('param', { index }, [element('value', {}, value)]),
  );
  return list.length ? [element('params', {}, list)] : [];
}

/** The format has room for one exception, so further errors go into its trace. */
function exception(errors: TestError[]): XmlElement[] {
  const [first] = errors;
  if (!first) return [];
  const parts = [element('message', {}, first.message), element('full-stacktrace', {}, traceOf(errors))];
  return [element('exception', { class: first.name }, parts)];
}
