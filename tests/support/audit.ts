import { expect } from '@playwright/test';

const finalLists = ['passed', 'failed', 'skipped', 'withinPercentage'];

/**
 * Checks what must hold in any run that had the `auditor()` listener: each attempt has a start and then one outcome,
 * each of Playwright's tests has one final outcome, the lists add up, and the finish events came.
 */
export function audit(run) {
  const events = run.events.filter((event) => event.method);
  const attempts = events.filter(({ id }) => id);
  const ids = [...new Set(attempts.map(({ id }) => id))];
  for (const id of ids) {
    const own = attempts.filter((event) => event.id === id);
    const shape = own.map(({ method }) => ({ onTestStart: 'S', onTestRetry: 'R' })[method] ?? 'F').join('');
    expect(shape, `events of "${own[0].name}"`).toMatch(/^(SR)*SF$/);
  }
  if (run.exists('report.json')) expect(ids).toHaveLength(run.tests.length);

  const suite = events.find(({ method }) => method === 'generateReport');
  expect(finalLists.flatMap((list) => suite[list])).toHaveLength(ids.length);
  for (const list of [...finalLists, 'flaky', 'retried', 'knownIssues']) {
    const ofContexts = events.filter(({ method }) => method === 'onFinish').flatMap((context) => context[list]);
    expect(ofContexts.sort()).toEqual(suite[list]);
  }
  expect(events.slice(-3).map(({ method }) => method)).toEqual([
    'onSuiteFinish',
    'generateReport',
    'onExecutionFinish',
  ]);
  expect(suite.status === 'passed').toBe(run.exitCode === 0);
  expect(run.output).not.toContain('does not work with this version');

  const outcomes = attempts.filter(({ method }) => method !== 'onTestStart');
  const of = (name) => outcomes.filter((event) => event.name === name);
  return {
    ...suite,
    outcomes,
    /** The outcome of each attempt of a test. */
    of,
    final: (name) => of(name).at(-1),
    /** The statuses of each test's attempts, joined by spaces. */
    history: Object.fromEntries(
      outcomes.map(({ name }) => [
        name,
        of(name)
          .map(({ status }) => status)
          .join(' '),
      ]),
    ),
  };
}
