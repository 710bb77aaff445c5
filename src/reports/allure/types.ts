import type { FullConfig } from '@playwright/test';
import type { Suite, TestCase, TestResult, TestStep } from '@playwright/test/reporter';
import type { ReporterConfig } from 'allure-js-commons/sdk/reporter';

/** The options of allure-playwright. `resultsDir` defaults to `allure-results` in `outputDir`. */
export interface AllureOptions extends ReporterConfig {
  /** `false` leaves out the steps for Playwright's calls, hooks and assertions. */
  detail?: boolean;
  /** `false` leaves out the suite that is named after the file. */
  suiteTitle?: boolean;
  /** Names a test by its file and titles, not by its line. */
  useLegacyFullName?: boolean;
}

export type AllureListener = NonNullable<AllureOptions['listeners']>[number];

/** One result file. */
export type AllureResult = Parameters<NonNullable<AllureListener['afterTestResultStop']>>[0];

/** An allure-playwright reporter that `withTestNG` has taken out of the config's list. */
export interface ListedAllure {
  /** The package's name, or a path into it. */
  id: string;
  options: AllureOptions;
}

export type AllureReporterClass = new (options: AllureOptions) => AllurePlaywright;

/** What we call of allure-playwright's reporter, in any of its versions. */
export interface AllurePlaywright {
  /** From version 3. */
  onConfigure?(config: FullConfig): void;
  preprocess?(given: unknown): unknown;
  onBegin(...given: [Pick<Suite, 'allTests'>] | [FullConfig, Pick<Suite, 'allTests'>]): void;
  onTestBegin(test: TestCase, result: TestResult): void;
  onStepBegin(test: TestCase, result: TestResult, step: TestStep): void;
  onStepEnd(test: TestCase, result: TestResult, step: TestStep): void;
  onTestEnd(test: TestCase, result: TestResult): unknown;
  onEnd(): unknown;
}
