// What suites and tests know but do not tell: their mode, hooks and body. Also, entries() is the suite's own array,
// its order is the order of the run, and Playwright asks a file for allTests() as soon as it has loaded it.
import type { Location, Suite, TestCase } from '@playwright/test/reporter';
import type { HookType } from '../model/result';
import { unsupported } from './unsupported';

export type Entry = Suite | TestCase;
type Mode = 'none' | 'default' | 'serial' | 'parallel';

export interface DeclaredHook {
  type: HookType;
  title: string;
  location: Location;
}

interface SuiteInternals {
  _parallelMode?: Mode;
  _hooks?: DeclaredHook[];
}

/** The suite and its ancestors, outermost first. */
export function lineage(suite: Suite | undefined): Suite[] {
  return suite ? [...lineage(suite.parent), suite] : [];
}

export function testsOf(entry: Entry): TestCase[] {
  return entry.type === 'test' ? [entry] : entry.allTests();
}

/** The mode that was set on this very suite. Suites from `merge-reports` have none. */
export function modeOf(suite: Suite): Mode {
  return (suite as SuiteInternals)._parallelMode ?? 'none';
}

/** Whether the test, or a `describe` around it, is marked `only`. */
export function isFocused(test: TestCase): boolean {
  return [test, ...lineage(test.parent)].some((entry) => (entry as { _only?: boolean })._only);
}

/** Keeps the suite's tests in one worker and one shard, as `describe.configure({ mode: 'default' })` does. */
export function keepTogether(suite: Suite): void {
  if (!('_parallelMode' in suite)) throw unsupported('a describe has no mode');
  if (modeOf(suite) === 'none') (suite as SuiteInternals)._parallelMode = 'default';
}

/** The group that Playwright re-runs as a whole when one of its tests is retried. */
export function serialGroupOf(suite: Suite): Suite | undefined {
  return lineage(suite).find((candidate) => modeOf(candidate) === 'serial');
}

/** The hooks that apply to the tests of a suite, outermost first. */
export function hooksOf(suite: Suite | undefined): DeclaredHook[] {
  return lineage(suite).flatMap((each) => (each as SuiteInternals)._hooks ?? []);
}

/** The hook's own title, else its type. */
export function hookName({ type, title }: Pick<DeclaredHook, 'type' | 'title'>): string {
  return title === `${type} hook` ? type : title;
}

export function reorder(suite: Suite, entries: readonly Entry[]): void {
  const own = suite.entries();
  if (own !== suite.entries()) throw unsupported('tests cannot be reordered');
  entries.forEach((entry, index) => (own[index] = entry));
}

export function removeTest(test: TestCase): void {
  const own = test.parent.entries();
  own.splice(own.indexOf(test), 1);
}

const awaitedFiles = new Set<Suite>();

/** Calls `finish` when the file has declared all its tests, and before Playwright copies them. The first call counts. */
export function whenLoaded(file: Suite, finish: () => void): void {
  if (awaitedFiles.has(file)) return;
  awaitedFiles.add(file);
  file.allTests = () => {
    awaitedFiles.delete(file);
    Reflect.deleteProperty(file, 'allTests');
    finish();
    return file.allTests();
  };
}

/** For when a test starts, since a file that was never finished has lost its order and dependencies. */
export function checkFilesFinished(): void {
  if (awaitedFiles.size) throw unsupported('the end of a spec file cannot be seen');
}

/** The function that was declared as the body, if this process loaded the spec. */
export function bodyOf(test: TestCase): object | undefined {
  return (test as { fn?: object }).fn;
}
