// What we add to Playwright's results. A blob report carries it, so that a merge knows all that the run knew.
import type { TestCase, TestResult as PlaywrightResult } from '@playwright/test/reporter';
import type { JsonValue } from '../model/json';

export const annotationTypes = { retry: 'retry', noRetry: 'no retry', tolerated: 'tolerated' } as const;
type AnnotationType = (typeof annotationTypes)[keyof typeof annotationTypes];

export interface CarriedData {
  logs?: string[];
  attributes?: [string, JsonValue][];
  browserCrashed?: boolean;
  /** Its prerequisites kept it from running. */
  blocked?: true;
  /** Ids of the earlier tests of its serial group. */
  predecessors?: string[];
}

// Playwright's reports hide an attachment whose name starts with an underscore.
const hiddenName = '_testng';

export function carry(result: PlaywrightResult, data: CarriedData): void {
  const json = JSON.stringify(data);
  if (data.logs)
    result.attachments.push({ name: 'log', contentType: 'text/plain', body: Buffer.from(data.logs.join('\n')) });
  if (json !== '{}')
    result.attachments.push({ name: hiddenName, contentType: 'application/json', body: Buffer.from(json) });
}

export function carriedBy({ attachments }: PlaywrightResult): CarriedData {
  const body = attachments.find(({ name }) => name === hiddenName)?.body;
  return body ? (JSON.parse(body.toString()) as CarriedData) : {};
}

export function annotate(result: PlaywrightResult, type: AnnotationType, description: string): void {
  result.annotations.push({ type, description });
}

export function annotationOf(result: PlaywrightResult, type: AnnotationType): string | undefined {
  return result.annotations.findLast((annotation) => annotation.type === type)?.description;
}

/** Playwright replaces a test's annotations with those of each new attempt, which would lose why a flaky one was retried. */
export function showOnTest(test: TestCase): void {
  const types: string[] = Object.values(annotationTypes);
  const ours = test.results.flatMap(({ annotations }) => annotations.filter(({ type }) => types.includes(type)));
  test.annotations.push(...ours.filter((annotation) => !test.annotations.includes(annotation)));
}
