import type { FullResult } from '@playwright/test/reporter';
import type { RunningSuite } from './running-suite';

/** Holds our verdicts against Playwright's at the end of a run. Where they differ, the run fails and says why. */
export function checkVerdicts(run: RunningSuite, status: FullResult['status']): void {
  const { failed, withinPercentage, knownIssues, skipped, failsOnFlakyTests } = run.suite;

  const hidden = status === 'passed' && failed[0];
  if (hidden) run.fail(disagreement(`passed the run although "${hidden.name}" failed`));
  const refused = [...withinPercentage, ...knownIssues].find(({ testCase }) => !testCase?.ok());
  if (refused) run.fail(disagreement(`did not tolerate the failure of "${refused.name}"`));

  for (const { name, testCase, knownIssue, previousAttempts } of skipped) {
    if (testCase?.outcome() !== 'flaky' || !previousAttempts.some(({ error }) => error)) continue;
    const end = knownIssue
      ? `in another way before it met the known issue ${knownIssue.issue}`
      : 'and then skipped its retry';
    const message = `"${name}" failed ${end}, which Playwright counts as flaky, not as failed.`;
    if (failsOnFlakyTests) run.fail(message);
    // The reports show that one as flaky.
    else if (!knownIssue) run.warn(message);
  }
}

export function disagreement(what: string): string {
  return (
    `Playwright ${what}. Another reporter may have changed its verdict or its retries, or test.fail() applied to ` +
    `only some of its attempts. If neither is so, update playwright-testng for this version of Playwright.`
  );
}
