import { toArray } from '../model/collections';
import type { JsonValue } from '../model/json';
import { type PlannedIssue, toPlanned } from './known-issue';
import type { TestOptions } from './options';

/** One name in a test's `dependsOn`, resolved. */
export interface Need {
  /** Unique within the file. The tests that the name stands for list it in their `groups`. */
  group: number;
  name: string;
  /** How many tests that is, so that the runner notices those that a filter left out. */
  size: number;
}

/**
 * What the runner needs to know of a test's options. It travels as a hidden annotation, because UI mode and
 * `merge-reports` have the tests without loading the specs.
 */
export interface TestPlan {
  priority?: number;
  row?: JsonValue;
  groups?: number[];
  /** Equal within the file for the rows and invocations of one declaration, if they are in a group. */
  family?: number;
  needs?: Need[];
  alwaysRun?: boolean;
  /** The analyzer itself cannot travel. This lets the runner notice if it has not arrived another way. */
  hasAnalyzer?: true;
  /** Set where failures are tolerated. The invocations are the only tests of their parent suite. */
  invocations?: { count: number; allowance: number };
  successPercentage?: number;
  knownIssues?: PlannedIssue[];
}

interface Annotated {
  annotations: { type: string; description?: string; location?: object }[];
}

// Playwright's HTML report and UI mode hide a type that starts with an underscore.
const planAnnotation = '_testng';

/** The part of the plan that follows from a test's options alone. */
export function planOf({ priority, retryAnalyzer, successPercentage, knownIssue }: TestOptions): TestPlan {
  const knownIssues = knownIssue && toArray(knownIssue).map(toPlanned);
  return { priority, hasAnalyzer: retryAnalyzer && true, successPercentage, knownIssues };
}

/** One from a test's details is the user's own, whatever its type. */
function planAnnotationOf({ annotations = [] }: Partial<Annotated>): Annotated['annotations'][number] | undefined {
  return annotations.find(
    ({ type, description, location }) => type === planAnnotation && !location && description?.startsWith('{"'),
  );
}

const keptPlans = new WeakMap<Annotated, string>();

/** Lets `readPlan` do without the annotation. Playwright replaces a test's annotations with those of each result. */
export function keepPlan(test: Annotated): void {
  const description = planAnnotationOf(test)?.description;
  if (description) keptPlans.set(test, description);
}

/** Once the plan has arrived, listeners and tests see only a test's own annotations. `readPlan` still works. */
export function hidePlan(test: Annotated): void {
  const annotation = planAnnotationOf(test);
  if (!annotation) return;
  keepPlan(test);
  test.annotations.splice(test.annotations.indexOf(annotation), 1);
}

/** Undoes `hidePlan`, so that the worker's plan travels to the runner with the result. */
export function showPlan(test: Annotated): void {
  const description = keptPlans.get(test);
  if (description && !planAnnotationOf(test)) test.annotations.push({ type: planAnnotation, description });
}

export function readPlan(test: Annotated): TestPlan {
  const description = planAnnotationOf(test)?.description ?? keptPlans.get(test);
  return description ? (JSON.parse(description) as TestPlan) : {};
}

export function extendPlan(test: Annotated, more: TestPlan): void {
  if (Object.values(more).every((value) => value === undefined)) return;
  const description = JSON.stringify({ ...readPlan(test), ...more });
  const annotation = planAnnotationOf(test);
  if (annotation) annotation.description = description;
  else test.annotations.push({ type: planAnnotation, description });
}

/** How many failed invocations are tolerated, as in TestNG. */
export function failureAllowance(invocationCount: number, successPercentage: number): number {
  // The small term keeps 1000 × (100 − 99.8) / 100, which is 2.00000000000003, from rounding up to 3.
  return Math.max(0, Math.ceil((invocationCount * (100 - successPercentage)) / 100 - 1e-9));
}
