import type { FullConfig } from '@playwright/test';
import type { Suite, TestCase, TestResult, TestStep } from '@playwright/test/reporter';
import type { AllureReporter } from 'allure-playwright';

/** The options of allure-playwright. `resultsDir` defaults to `allure-results` in `outputDir`. */
export type AllureOptions = ConstructorParameters<typeof AllureReporter>[0];

export type AllureListener = NonNullable<AllureOptions['listeners']>[number];

/** One result file. */
export type AllureResult = Parameters<NonNullable<AllureListener['afterTestResultStop']>>[0];

/** An allure-playwright reporter that `withTestNG` has taken out of the config's list. */
export interface ListedAllure {
  /** The package's name, or a path into it. */
  id: string;
  options: AllureOptions;
}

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
