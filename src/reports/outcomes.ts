// What the reports read from a finished suite, so that they all tell the same story.
import { compareText } from '../model/collections';
import type { TestError } from '../model/error';
import type { Tally, TestContext, TestResult, TestSuite } from '../model/result';
import { finalsOf, isUnfinished } from '../model/status';

/** Each test's last attempt, in an order that does not depend on workers or shards. */
export function finalResults(tally: Tally): TestResult[] {
  // A fixed locale, for the same order on every machine.
  const titles = new Intl.Collator('en', { numeric: true });
  return finalsOf(tally).sort(
    (a, b) =>
      compareText(a.context.name, b.context.name) ||
      compareText(a.context.environment ?? '', b.context.environment ?? '') ||
      compareText(a.titlePath[0] ?? '', b.titlePath[0] ?? '') ||
      a.line - b.line ||
      titles.compare(a.titlePath.join(' '), b.titlePath.join(' ')) ||
      compareText(a.id, b.id),
  );
}

/** The project's name, with its environment where a merge has several. */
export function projectLabel({ name, environment, suite }: TestContext): string {
  const hasSeveral = suite.contexts.some((other) => other.environment !== environment);
  return hasSeveral ? [name, environment].filter(Boolean).join(' in ') : name;
}

export function attemptsOf<Result extends { previousAttempts: Result[] }>(result: Result): Result[] {
  return [...result.previousAttempts, result];
}

/** What went wrong that no test's result shows. A run that did not pass has a failed test, or one of these. */
export function runErrors(suite: TestSuite): TestError[] {
  const message = unexplainedVerdict(suite);
  return message ? [{ name: 'Error', message }, ...suite.errors] : suite.errors;
}

function unexplainedVerdict({
  status,
  failed,
  flaky,
  skipped,
  errors,
  failsOnFlakyTests,
}: TestSuite): string | undefined {
  if (status === 'interrupted') return 'The run was interrupted.';
  if (status === 'timedOut') return 'The run reached its global timeout.';
  if (status === 'passed' || failed.length || errors.length) return undefined;
  if (skipped.some(isUnfinished)) return 'The run failed because some of its tests did not run.';
  const isForFlaky = flaky.length > 0 && failsOnFlakyTests;
  return `The run failed although no test did${isForFlaky ? ', as it does for a flaky test under failOnFlakyTests' : ''}.`;
}
