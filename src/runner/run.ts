import type {
  FullConfig,
  FullResult,
  Suite,
  TestCase,
  TestResult as PlaywrightResult,
  TestStep,
} from '@playwright/test/reporter';
import type { Session } from './session';

/** What the reporter passes Playwright's events to: a live run, or a merge of finished ones. */
export interface Run {
  readonly session: Session;
  preprocess?(config: FullConfig, root: Suite, exclude: (test: TestCase) => void): Promise<void>;
  begin(config: FullConfig, root: Suite): void;
  testBegan?(test: TestCase, attempt: PlaywrightResult): void;
  stepBegan?(test: TestCase, step: TestStep): void;
  stepEnded?(test: TestCase, step: TestStep): void;
  testEnded(test: TestCase, attempt: PlaywrightResult): void;
  end(result: FullResult): Promise<void>;
  exit(): void;
}

/** Completes "Did not run: …" for the tests that the end of the run found unfinished. */
export function unfinishedReason(root: Suite, status: FullResult['status']): (test: TestCase) => string {
  const failedProjects = root.suites
    .filter((project) => project.allTests().some((test) => !test.ok()))
    .map(({ title }) => title);
  return (test) => {
    const dependency = test.parent.project()?.dependencies.find((name) => failedProjects.includes(name));
    if (dependency !== undefined) return `the project "${dependency}" failed`;
    if (status === 'interrupted') return 'the run was interrupted';
    return status === 'timedout' ? 'the run reached its global timeout' : 'the run stopped early';
  };
}
