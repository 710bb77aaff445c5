import path from 'node:path';
import type { FullConfig } from '@playwright/test';
import type { TestResult, TestSuite } from '../../model/result';
import { attemptsOf, finalResults } from '../outcomes';
import { systemDetails } from '../system-details';
import { shownValue } from '../wording';
import { writeReport } from '../write-report';
import { categories } from './categories';
import { enrich, issueAnnotations } from './enrich';
import { keepApart } from './identity';
import { maskDescription } from './masked';
import { replay } from './replay';
import { writeRunErrors } from './results-folder';
import type { AllureListener, AllureOptions, AllurePlaywright, AllureReporterClass, AllureResult } from './types';

/**
 * Drives allure-playwright from our results. As a reporter of its own it would hear of an attempt before the verdict
 * is known, and `--reporter` would drop it.
 */
export class AllureReport {
  private readonly reporter: AllurePlaywright;
  private readonly categories: NonNullable<AllureOptions['categories']>;
  /** Allure keeps this object, and reads it at the end. */
  private readonly environment: Record<string, string> = {};
  private readonly written = new Set<TestResult>();
  private starting?: TestResult;
  private hasBegun = false;

  constructor(
    Reporter: AllureReporterClass,
    private readonly options: AllureOptions & { resultsDir: string },
    private readonly config: FullConfig,
  ) {
    this.categories = [...(options.categories ?? []), ...(categories as typeof this.categories)];
    this.reporter = new Reporter({
      ...options,
      categories: this.categories,
      environmentInfo: this.environment,
      // Ours is first, so that the user's have the last word.
      listeners: [this.enricher(), ...(options.listeners ?? [])],
    });
    this.reporter.onConfigure?.(config);
  }

  /** Applies an Allure test plan, in the versions that do not do so as they are configured. */
  async preprocess(given: unknown): Promise<void> {
    await this.reporter.preprocess?.(given);
  }

  /** Writes an attempt once. */
  async write(attempt: TestResult): Promise<void> {
    if (this.written.has(attempt)) return;
    this.written.add(attempt);
    this.starting = attempt;
    const tell = (): Promise<void> => replay(this.begun(), attempt, issueAnnotations(attempt, this.options));
    // The worker removes a test's files, under `preserveOutput`, just as they are copied. The second try knows that.
    await tell().catch((error: NodeJS.ErrnoException) => (error.code === 'ENOENT' ? tell() : Promise.reject(error)));
  }

  /** What is left to write when the run has ended. One part can fail without the others. */
  remainingParts(suite: TestSuite): (() => unknown)[] {
    // A merge of shards has announced none of them.
    const attempts = finalResults(suite).flatMap(attemptsOf);
    return [
      () => writeRunErrors(this.options.resultsDir, suite),
      () => writeReport(path.join(suite.outputDir, 'allurerc.json'), this.allure3Config(suite)),
      ...attempts.map((attempt) => () => this.write(attempt)),
      () => this.end(suite),
    ];
  }

  private end(suite: TestSuite): unknown {
    Object.assign(this.environment, systemDetails(suite));
    for (const [name, value] of Object.entries(this.options.environmentInfo ?? {})) {
      if (value === undefined) delete this.environment[name];
      else this.environment[name] = shownValue(name, String(value), suite.mask);
    }
    return this.begun().onEnd();
  }

  /** Allure starts a result synchronously, but may stop it after the next one has started. */
  private enricher(): AllureListener {
    const attempts = new WeakMap<AllureResult, TestResult>();
    const owners = new Map<string, string>();
    return {
      beforeTestResultStart: (result) => attempts.set(result, this.starting!),
      beforeTestResultStop(result) {
        const attempt = attempts.get(result)!;
        enrich(result, attempt);
        maskDescription(result, attempt);
        keepApart(result, attempt.id, owners);
      },
    };
  }

  private begun(): AllurePlaywright {
    if (this.hasBegun) return this.reporter;
    this.hasBegun = true;
    // Allure would add the tests that did not run, which we have results for.
    const root = { allTests: () => [] };
    if (this.reporter.onConfigure) this.reporter.onBegin(root);
    else this.reporter.onBegin(this.config, root);
    return this.reporter;
  }

  /** The default report of Allure 3 ignores categories.json, and takes the categories from its config. */
  private allure3Config({ name }: TestSuite): string {
    const withSources = (_key: string, value: unknown): unknown => (value instanceof RegExp ? value.source : value);
    return JSON.stringify({ name, categories: this.categories }, withSources, 2);
  }
}
