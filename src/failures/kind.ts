import { type TestError, withCauses } from '../model/error';
import type { FailureKind } from '../model/result';
import { readError } from './read-error';

/** What is known about a failed attempt. */
export interface Failure {
  errors: TestError[];
  timedOut: boolean;
  /** The first error came from a hook or a fixture. */
  inSetup: boolean;
  /** Whether a page crashed or a browser went away. Unknown for specs that do not import our `test`. */
  browserCrashed?: boolean;
}

/** The kinds that are the environment's fault, wherever in a test they strike. */
export const environmentKinds: readonly FailureKind[] = ['network', 'browserCrash', 'workerCrash'];

/** Most significant first: a dropped connection explains the assertion that follows it, but not the other way round. */
const precedence: FailureKind[] = ['workerCrash', 'browserCrash', 'network', 'timeout', 'setup', 'assertion', 'script'];

export function classifyFailure({ errors, timedOut, inSetup, browserCrashed }: Failure): FailureKind {
  const kindOfClosed = browserCrashed === undefined && !timedOut ? 'browserCrash' : undefined;
  const records = withCauses(errors).map(readError);
  const kinds = new Set(records.map(({ kind, isTargetClosed }) => (isTargetClosed && kindOfClosed) || kind));
  if (browserCrashed) kinds.add('browserCrash');
  if (timedOut) kinds.add('timeout');
  const kind = precedence.find((candidate) => kinds.has(candidate)) ?? 'unknown';
  return inSetup && ['assertion', 'script', 'unknown'].includes(kind) ? 'setup' : kind;
}
