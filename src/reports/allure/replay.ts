// Tells allure-playwright about a finished attempt, in the calls that Playwright would have made as it ran.
import type { TestResult as PlaywrightResult, TestStep } from '@playwright/test/reporter';
import type { Mask } from '../../masking/mask';
import type { Attachment, TestResult } from '../../model/result';
import { attemptsOf } from '../outcomes';
import { shownText } from '../wording';
import { MaskedAttachments, maskedError, maskedOutput } from './masked';
import type { AllurePlaywright } from './types';

type Annotation = PlaywrightResult['annotations'][number];

/** `added` are further annotations for Allure to read. */
export async function replay(reporter: AllurePlaywright, attempt: TestResult, added: Annotation[]): Promise<void> {
  const { mask } = attempt.context.suite;
  const masked = new MaskedAttachments(mask);
  const shown = (attachments: Attachment[]): Attachment[] => attachments.filter(isShown).map((each) => masked.of(each));
  const annotations = maskedAnnotations([...annotationsOf(attempt), ...added], mask);
  const result = view(resultView(attempt, mask), { annotations, attachments: shown(attempt.attachments) });
  const test = view(attempt.testCase!, { annotations });
  const replaySteps = (steps: TestStep[], parent?: TestStep): void => {
    for (const original of steps.filter((step) => !attachesNothingShown(step))) {
      const step = view(stepView(original, attempt, mask), { parent, attachments: shown(original.attachments) });
      reporter.onStepBegin(test, result, step);
      replaySteps(original.steps, step);
      if (original.duration >= 0) reporter.onStepEnd(test, result, step);
    }
  };
  try {
    reporter.onTestBegin(test, result);
    replaySteps(result.steps);
    await reporter.onTestEnd(test, result);
  } finally {
    masked.removeCopies();
  }
}

/** The object with some properties changed. The other reporters share the original. */
function view<T extends object>(original: T, changes: Partial<T>): T {
  return Object.create(original, Object.getOwnPropertyDescriptors(changes)) as T;
}

/** Allure takes a duration of 0 for "until now". */
function lasting(duration: number): number {
  return Math.max(1, duration);
}

function annotationsOf(attempt: TestResult): Annotation[] {
  const { testCase, testResult } = attempt;
  const reasons = attemptsOf(attempt).map(({ retryReason }) => retryReason);
  // We add the decisions and their reasons ourselves, also where no annotation carries them.
  const isDecision = ({ type, description, location }: Annotation): boolean =>
    (type === 'retry' || type === 'no retry') && !location && !!description && reasons.includes(description);
  const { annotations } = testResult?.annotations.length ? testResult : testCase!;
  return annotations.filter((annotation) => !annotation.type.startsWith('_') && !isDecision(annotation));
}

function maskedAnnotations(annotations: Annotation[], mask: Mask): Annotation[] {
  return annotations.map(({ type, description }) => ({ type, description: shownText(`${description ?? ''}`, mask) }));
}

function resultView({ testResult, startTime, duration }: TestResult, mask: Mask): PlaywrightResult {
  const original = testResult ?? neverStarted(startTime);
  return view(original, {
    duration: lasting(duration),
    error: maskedError(original.error, mask),
    errors: original.errors.map((error) => maskedError(error, mask)!),
    stdout: maskedOutput(original.stdout, mask),
    stderr: maskedOutput(original.stderr, mask),
  });
}

function neverStarted(startTime: Date): PlaywrightResult {
  const empty = { annotations: [], attachments: [], errors: [], steps: [], stdout: [], stderr: [] };
  return { ...empty, status: 'skipped', retry: 0, startTime, duration: 0, workerIndex: -1, parallelIndex: -1 };
}

function stepView(step: TestStep, attempt: TestResult, mask: Mask): TestStep {
  // Newer versions of Playwright keep the locator apart from the title, which is all that Allure shows.
  const title = [step.title, step.subtitle].filter(Boolean).join(' ');
  // Allure knows the two groups of hooks by their titles.
  const isGroup = step.category === 'hook' && !step.parent;
  const skip = skipOf(step, attempt);
  return view(step, {
    title: isGroup ? title : shownText(title, mask),
    subtitle: undefined,
    params: undefined,
    duration: lasting(step.duration),
    error: skip ? undefined : maskedError(step.error, mask),
    annotations: maskedAnnotations(skip ? [skip] : step.annotations, mask),
  });
}

/** `test.skip()` throws, and Playwright leaves that as the error of each step around it, though not of the test. */
function skipOf({ error }: TestStep, { testResult }: TestResult): Annotation | undefined {
  const [, description] = /^(?:\w*Error: )?Test is skipped: ?(.*)/s.exec(error?.message ?? '') ?? [];
  if (description === undefined || testResult?.errors.some(({ message }) => message === error?.message)) return;
  return { type: 'skip', description };
}

function attachesNothingShown({ category, attachments }: TestStep): boolean {
  return category === 'test.attach' && attachments.length > 0 && !attachments.some(isShown);
}

function isShown({ name, body, path }: Attachment): boolean {
  return !name.startsWith('_') && (body !== undefined || path !== undefined);
}
