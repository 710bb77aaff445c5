import path from 'node:path';
import type { FullConfig } from '@playwright/test';
import type { TestResult, TestSuite } from '../../model/result';
import { attemptsOf, finalResults } from '../outcomes';
import { systemDetails } from '../system-details';
import { cannotWrite, writeReport } from '../write-report';
import { categories } from './categories';
import { enrich } from './enrich';
import { keepApart } from './identity';
import { replay } from './replay';
import { removeOldResults } from './results-folder';
import { writeRunResult } from './run-result';
import type { AllureListener, AllureOptions, AllurePlaywright, AllureResult } from './types';

export interface AllureSetup {
  Reporter: new (options: AllureOptions) => AllurePlaywright;
  /** With an absolute `resultsDir`, if the user has chosen one. */
  options: AllureOptions;
  config: FullConfig;
  outputDir: string;
}

/**
 * Drives allure-playwright from our results. As a reporter of its own it would hear of an attempt before the verdict
 * is known, and `--reporter` would drop it.
 */
export class AllureReport {
  private readonly reporter: AllurePlaywright;
  private readonly resultsDir: string;
  private readonly categories: NonNullable<AllureOptions['categories']>;
  /** Allure keeps this object, and reads it at the end. */
  private readonly environment = {};
  private readonly written = new Set<TestResult>();
  private readonly failures: unknown[] = [];
  private starting?: TestResult;
  private hasBegun = false;

  constructor(private readonly setup: AllureSetup) {
    const { Reporter, options, config, outputDir } = setup;
    this.resultsDir = options.resultsDir ?? path.join(outputDir, 'allure-results');
    this.categories = [...(options.categories ?? []), ...(categories as typeof this.categories)];
    this.reporter = new Reporter({
      ...options,
      resultsDir: this.resultsDir,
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

  /** Writes an attempt once. A failure is kept for the end, where it is reported once and not for every test. */
  async write(attempt: TestResult): Promise<void> {
    if (this.written.has(attempt)) return;
    this.written.add(attempt);
    this.starting = attempt;
    await this.guard(() => replay(this.reporter, attempt));
  }

  async generateReport(suite: TestSuite, outputDir: string): Promise<void> {
    await this.guard(() => writeRunResult(suite, this.resultsDir));
    await this.guard(() => writeReport(path.join(outputDir, 'allurerc.json'), this.allure3Config(suite)));
    // A merge of shards has announced none of them.
    for (const attempt of finalResults(suite).flatMap(attemptsOf)) await this.write(attempt);
    Object.assign(this.environment, systemDetails(suite), this.setup.options.environmentInfo);
    await this.guard(() => this.reporter.onEnd());
    if (this.failures.length) throw this.explain(this.failures[0]);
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
        keepApart(result, attempt.id, owners);
      },
    };
  }

  private async guard(action: () => unknown): Promise<void> {
    try {
      if (!this.hasBegun) this.begin();
      await action();
    } catch (error) {
      this.failures.push(error);
    }
  }

  private begin(): void {
    this.hasBegun = true;
    // Allure would add the tests that did not run, which we have results for.
    const root = { allTests: () => [] };
    if (this.reporter.onConfigure) this.reporter.onBegin(root);
    else this.reporter.onBegin(this.setup.config, root);
    if (!this.setup.options.resultsDir) removeOldResults(this.resultsDir);
  }

  /** The default report of Allure 3 ignores categories.json, and takes the categories from its config. */
  private allure3Config({ name }: TestSuite): string {
    const withSources = (_key: string, value: unknown): unknown => (value instanceof RegExp ? value.source : value);
    return JSON.stringify({ name, categories: this.categories }, withSources, 2);
  }

  private explain(error: unknown): unknown {
    const isFromFileSystem = error instanceof Error && 'syscall' in error;
    const option = this.setup.options.resultsDir ? 'resultsDir' : 'outputDir';
    return isFromFileSystem ? cannotWrite(this.resultsDir, error, option) : error;
  }
}
