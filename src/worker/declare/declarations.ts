import type { Suite, TestCase } from '@playwright/test/reporter';
import type { TestOptions } from '../../plan/options';
import type { CallSite } from '../../playwright/call-site';

/** What is kept of a test until its file has loaded and can be put in order. */
export interface Declaration {
  /** One object for all the rows and invocations of one call. */
  site: CallSite;
  /** Beside its final title, what `dependsOn` may call it: the title without `#n`, and the template of its rows. */
  names: string[];
  options: TestOptions;
  inheritsDependsOn: boolean;
  isPlaceholder: boolean;
}

export const declarations = new WeakMap<TestCase, Declaration>();

/** The untitled suites that we wrap around a test. To the user, their tests are in the `describe` around them. */
export const invisibleSuites = new WeakSet<Suite>();

/** The file or `describe` that the user put the test in. */
export function blockOf({ parent }: TestCase): Suite {
  return invisibleSuites.has(parent) ? parent.parent! : parent;
}

/** The tests that the user put right in this file or `describe`. */
export function ownTests(block: Suite): TestCase[] {
  return block.entries().flatMap((entry) => {
    if (entry.type === 'test') return entry;
    return invisibleSuites.has(entry) ? entry.tests : [];
  });
}
