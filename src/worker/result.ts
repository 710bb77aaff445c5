import type { Page, TestInfo } from '@playwright/test';
import { localAttributes } from '../model/attributes';
import { fromPlaywrightError, type TestError } from '../model/error';
import type { Attachment, FailureKind, Hook, LogDetail, TestContext, TestResult, TestStatus } from '../model/result';
import { descriptionOf, failureErrors, isFailure, skipReasonOf, statusOf } from '../model/status';
import { liveOptions } from '../plan/live-options';
import { readPlan } from '../plan/test-plan';
import type { Evidence } from './evidence/evidence';
import { Phase, type Progress } from './progress';

/** An attempt's result in the worker: a live view of Playwright's `testInfo`. */
export class WorkerResult implements TestResult {
  readonly name: string;
  readonly titlePath: string[];
  readonly id: string;
  readonly file: string;
  readonly line: number;
  readonly tags: string[];
  readonly description?: string;
  readonly priority?: number;
  readonly row: unknown;
  readonly retry: number;
  readonly startTime = new Date();
  readonly logs: string[] = [];
  readonly logDetails: LogDetail[] = [];
  readonly attributes = localAttributes();
  readonly wasRetried = false;
  readonly didNotRun = false;
  readonly previousAttempts: TestResult[] = [];
  readonly prerequisites: string[] = [];
  readonly hooks: Hook[] = [];
  readonly #progress: Progress;
  readonly #evidence: Evidence;

  constructor(
    readonly testInfo: TestInfo,
    readonly context: TestContext,
    progress: Progress,
    evidence: Evidence,
  ) {
    this.name = testInfo.title;
    this.titlePath = testInfo.titlePath;
    this.id = testInfo.testId;
    this.file = testInfo.file;
    this.line = testInfo.line;
    this.tags = testInfo.tags;
    this.description = descriptionOf(testInfo.annotations);
    this.priority = readPlan(testInfo).priority;
    this.row = liveOptions.get(testInfo.fn)?.row;
    this.retry = testInfo.retry;
    this.#progress = progress;
    this.#evidence = evidence;
  }

  get status(): TestStatus {
    const { status = 'passed', expectedStatus } = this.testInfo;
    return status === 'passed' && this.#progress.phase < Phase.afterBody ? 'started' : statusOf(status, expectedStatus);
  }

  get errors(): TestError[] {
    return isFailure(this.status) ? failureErrors(this.testInfo.errors.map(fromPlaywrightError)) : [];
  }

  get error(): TestError | undefined {
    return this.errors[0];
  }

  get failureKind(): FailureKind | undefined {
    const { status, errors } = this;
    if (!isFailure(status)) return undefined;
    const { browserCrashed } = this.#evidence;
    const inSetup = this.#progress.failedInSetup ?? false;
    const { classifyFailure } = require('../failures/kind') as typeof import('../failures/kind');
    return classifyFailure({ errors, timedOut: status === 'timedOut', inSetup, browserCrashed });
  }

  get skipReason(): string | undefined {
    return this.status === 'skipped' ? skipReasonOf(this.testInfo.annotations) : undefined;
  }

  get duration(): number {
    return Date.now() - this.startTime.getTime();
  }

  get attachments(): Attachment[] {
    return this.testInfo.attachments;
  }

  get page(): Page | undefined {
    return this.#evidence.page;
  }

  get driver(): unknown {
    return this.#evidence.driver?.driver ?? this.page;
  }
}
