// What we add to Playwright's results in a hidden attachment. A blob report carries it, so that a merge knows all that
// the run knew. This is a stored format: fields may be added, and a merge must do without any of them.
import type { TestResult as PlaywrightResult } from '@playwright/test/reporter';
import type { SecretPlace } from '../../masking/places';
import type { JsonValue } from '../../model/json';
import type { Observation } from '../../model/observation';
import type { TestResult } from '../../model/result';

export interface Extras {
  logs?: string[];
  /** By the index of the line. */
  logDetails?: Record<number, NonNullable<TestResult['logDetails']>[number]>;
  attributes?: [string, JsonValue][];
  browserCrashed?: boolean;
  /** Its prerequisites kept it from running. */
  blocked?: true;
  /** Ids of the tests that it needs without a `dependsOn`, such as the earlier ones of its serial group. */
  predecessors?: string[];
  /** Where typed passwords stand in the result's own texts. */
  secrets?: SecretPlace[];
  /** The places among its errors of those that a known issue does not cover, where it covers or resembles others. */
  uncovered?: number[];
  /** Of the audit and `toBeLocalized`. */
  observations?: Observation[];
  /** What the run made of a failed attempt. */
  failure?: Pick<TestResult, 'status' | 'failureKind' | 'cause' | 'standing' | 'retryReason' | 'knownIssue'> & {
    /** A retry was granted. */
    rerun?: boolean;
  };
}

// Playwright's reports hide an attachment whose name starts with an underscore.
const hiddenName = '_testng';

export function writeExtras(result: PlaywrightResult, extras: Extras): void {
  if (!Object.keys(extras).length) return;
  const body = Buffer.from(JSON.stringify(extras));
  result.attachments.push({ name: hiddenName, contentType: 'application/json', body });
}

export function readExtras({ attachments }: PlaywrightResult): Extras {
  const body = attachments.findLast(({ name }) => name === hiddenName)?.body;
  return body ? (JSON.parse(body.toString()) as Extras) : {};
}

/**
 * The decisions about a failed attempt, from a blob report that has them only as annotations. A user's own annotation
 * may have the same type, but one from a test's details has a location, and none has our wording for `tolerated`.
 */
export function annotatedFailure({ annotations }: PlaywrightResult, status: TestResult['status']): Extras['failure'] {
  const ours = annotations.filter(({ location }) => !location);
  const retry = ours.findLast(({ type }) => type === 'retry' || type === 'no retry');
  const isTolerated = ours.some(
    ({ type, description = '' }) => type === 'tolerated' && /^Failure \d+ of the \d+ that successP/.test(description),
  );
  if (!isTolerated && status !== 'failed' && status !== 'timedOut') return undefined;
  return {
    status: isTolerated ? 'withinPercentage' : status,
    retryReason: retry?.description,
    rerun: retry?.type === 'retry',
  };
}
