// Only the titles of its steps tell a reporter that a test has shown a page.
import type { TestStep } from '@playwright/test/reporter';

const showsPage = /^(Navigate|Set content)\b/;

export function hasShownPage(steps: TestStep[]): boolean {
  return steps.some((step) => (step.category === 'pw:api' && showsPage.test(step.title)) || hasShownPage(step.steps));
}
