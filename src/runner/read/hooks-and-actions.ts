// Hooks and actions, as Playwright's steps show them.
import type { TestCase, TestStep } from '@playwright/test/reporter';
import { fromPlaywrightError } from '../../model/error';
import type { Action, Hook, HookType, TestResult } from '../../model/result';
import { type DeclaredHook, hookName, hooksOf } from '../../playwright/suite-tree';

export type HookOutcome = Pick<Hook, 'error' | 'duration'> & { status: 'passed' | 'failed' | 'skipped' };

export function newHook(declared: DeclaredHook, result: TestResult, startTime: Date): Hook {
  const { type, location } = declared;
  const { file, line } = location;
  return { type, name: hookName(declared), file, line, status: 'started', startTime, duration: 0, result };
}

export function hookOfStep(test: TestCase, step: TestStep): DeclaredHook | undefined {
  const { category, parent, location, title } = step;
  if (category !== 'hook' || !parent || !location) return undefined;
  const declared = hooksOf(test.parent).find(
    (hook) => hook.title === title && hook.location.line === location.line && hook.location.column === location.column,
  );
  if (declared || title.endsWith(' modifier')) return declared;
  // A merge has only the title. Where that is the user's own, the hook is taken for the commoner kind.
  const type = /^((?:before|after)(?:Each|All)) hook$/.exec(title)?.[1] as HookType | undefined;
  return { type: type ?? (parent.title === 'Before Hooks' ? 'beforeEach' : 'afterEach'), title, location };
}

export function hookOutcome({ error, duration }: TestStep): HookOutcome {
  if (!error) return { status: 'passed', duration };
  const converted = fromPlaywrightError(error);
  if (converted.message.startsWith('Test is skipped:')) return { status: 'skipped', duration };
  return { status: 'failed', error: converted, duration };
}

/** Calls without a location are Playwright's own, such as those that launch the browser. */
export function actionOfStep(step: TestStep): Action | undefined {
  const { category, title, location, startTime, duration, error } = step;
  if (category !== 'pw:api' || !location) return undefined;
  return {
    name: title.split(/[\s"]/, 1)[0]!.toLowerCase(),
    title: [title, step.subtitle].filter(Boolean).join(' '),
    file: location.file,
    line: location.line,
    startTime,
    duration,
    error: error && fromPlaywrightError(error),
  };
}
