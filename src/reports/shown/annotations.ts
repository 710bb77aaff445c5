import type { TestResult } from '../../model/result';
import { shownText, shownValue } from '../wording';
import type { ShownResult } from './types';

const most = 50;
/** The reports show these in other ways: as the description, the reason for a skip, or the reason for a retry. */
const shownElsewhere = ['description', 'skip', 'fixme', 'retry', 'no retry'];

type Annotation = { type: string; description?: string; location?: object };

function annotationsOf({ testResult, testCase }: TestResult): Annotation[] {
  return (testResult?.annotations?.length ? testResult : testCase)?.annotations ?? [];
}

export function markingOf(attempt: TestResult): ShownResult['marking'] {
  const types = annotationsOf(attempt).map(({ type }) => type);
  if (attempt.status === 'skipped') return types.includes('fixme') ? 'fixme' : undefined;
  // Only an annotation of that name, without test.fail, leaves Playwright's own status at "passed".
  return types.includes('fail') && attempt.testResult?.status !== 'passed' ? 'fail' : undefined;
}

export function shownAnnotations(attempt: TestResult): [type: string, description: string][] {
  const { mask } = attempt.context.suite;
  const texts = [attempt.description, attempt.skipReason, attempt.retryReason];
  const isShownElsewhere = ({ type, description, location }: Annotation): boolean =>
    shownElsewhere.includes(type) && (texts.includes(description) || (type.endsWith('retry') && !location));
  return annotationsOf(attempt)
    .filter((one) => !`${one.type}`.startsWith('_') && !isShownElsewhere(one))
    .slice(0, most)
    .map(({ type, description }) => [shownText(`${type}`, mask), shownValue(`${type}`, `${description ?? ''}`, mask)]);
}
