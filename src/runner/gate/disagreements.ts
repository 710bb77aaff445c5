import type { FullResult } from '@playwright/test/reporter';
import type { TestSuite } from '../../model/result';

/** Where Playwright has not followed our verdicts in a live run. Each is an error of that run. */
export function disagreements({ failed, withinPercentage, knownIssues }: TestSuite, { status }: FullResult): string[] {
  const hidden = status === 'passed' && failed[0];
  const refused = [...withinPercentage, ...knownIssues].find(({ testCase }) => !testCase?.ok());
  return [
    ...(hidden ? [disagreement(`passed the run although "${hidden.name}" failed`)] : []),
    ...(refused ? [disagreement(`did not tolerate the failure of "${refused.name}"`)] : []),
  ];
}

export function disagreement(what: string): string {
  return (
    `Playwright ${what}. Another reporter may have changed its verdict or its retries, or test.fail() applied to ` +
    `only some of its attempts. If neither is so, update playwright-testng for this version of Playwright.`
  );
}
