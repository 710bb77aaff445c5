// Tells allure-playwright about a finished attempt, in the calls that Playwright would have made as it ran.
import fs from 'node:fs';
import type { TestResult as PlaywrightResult, TestStep } from '@playwright/test/reporter';
import type { Attachment, TestResult } from '../../model/result';
import type { AllurePlaywright } from './types';

export async function replay(reporter: AllurePlaywright, attempt: TestResult): Promise<void> {
  const result = resultView(attempt);
  const test = view(attempt.testCase!, { annotations: result.annotations });
  const replaySteps = (steps: TestStep[], parent?: TestStep): void => {
    for (const original of steps.filter((step) => !attachesNothingShown(step))) {
      const step = stepView(original, parent);
      reporter.onStepBegin(test, result, step);
      replaySteps(original.steps, step);
      if (original.duration >= 0) reporter.onStepEnd(test, result, step);
    }
  };
  reporter.onTestBegin(test, result);
  replaySteps(result.steps);
  await reporter.onTestEnd(test, result);
}

/** The object with some properties changed. The other reporters share the original. */
function view<T extends object>(original: T, changes: Partial<T>): T {
  return Object.create(original, Object.getOwnPropertyDescriptors(changes)) as T;
}

/** Allure takes a duration of 0 for "until now". */
function lasting(duration: number): number {
  return Math.max(1, duration);
}

function resultView({ testCase, testResult, startTime, duration, attachments }: TestResult): PlaywrightResult {
  const original = testResult ?? neverStarted(startTime);
  // We add the decisions and their reasons ourselves, also where no annotation carries them.
  const annotations = (original.annotations.length ? original : testCase!).annotations
    .filter(({ type }) => !type.startsWith('_') && type !== 'retry' && type !== 'no retry')
    .map(({ type, description = '' }) => ({ type, description }));
  return view(original, { annotations, duration: lasting(duration), attachments: attachments.filter(isShown) });
}

function neverStarted(startTime: Date): PlaywrightResult {
  const empty = { annotations: [], attachments: [], errors: [], steps: [], stdout: [], stderr: [] };
  return { ...empty, status: 'skipped', retry: 0, startTime, duration: 0, workerIndex: -1, parallelIndex: -1 };
}

function stepView(step: TestStep, parent?: TestStep): TestStep {
  // Newer versions of Playwright keep the locator apart from the title, which is all that Allure shows.
  const title = [step.title, step.subtitle].filter(Boolean).join(' ');
  return view(step, { parent, title, subtitle: undefined, duration: lasting(step.duration) });
}

function attachesNothingShown({ category, attachments }: TestStep): boolean {
  return category === 'test.attach' && attachments.length > 0 && !attachments.some(isShown);
}

function isShown({ name, body, path }: Attachment): boolean {
  return !name.startsWith('_') && (body !== undefined || (path !== undefined && fs.existsSync(path)));
}
