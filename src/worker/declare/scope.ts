import type { Suite } from '@playwright/test/reporter';
import { active } from '../../config/settings';
import type { WorkerListener } from '../../listeners/types';
import { obtain } from '../../model/collections';
import type { TestOptions } from '../../plan/options';
import { lineage } from '../../playwright/suite-tree';

/** What a file or a `describe` passes down to its tests. */
export interface Scope {
  listeners: WorkerListener[];
  /** Present on a `describe` of ours. */
  defaults?: TestOptions;
  /** Present on an instance of `describe.each`. */
  row?: { value: unknown };
}

const scopes = new WeakMap<Suite, Scope>();

/** Where each of our tests was declared, by the function that Playwright was given as its body. */
export const suiteOfBody = new WeakMap<object, Suite>();

export function scopeOf(suite: Suite): Scope {
  return obtain(scopes, suite, () => ({ listeners: [] }));
}

/** The scopes that a test in `suite` is in, outermost first. */
export function scopesAround(suite: Suite | undefined): Scope[] {
  return lineage(suite).flatMap((each) => scopes.get(each) ?? []);
}

export function isInOurDescribe(suite: Suite): boolean {
  return scopesAround(suite).some(({ defaults }) => defaults);
}

export function defaultsOf(suite: Suite): TestOptions {
  return Object.assign({}, ...scopesAround(suite).map(({ defaults }) => defaults)) as TestOptions;
}

export function listenersOf(suite: Suite | undefined): WorkerListener[] {
  return [...(active.settings?.workerListeners ?? []), ...scopesAround(suite).flatMap(({ listeners }) => listeners)];
}
