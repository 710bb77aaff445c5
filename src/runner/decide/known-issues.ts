import type { TestResult } from '../../model/result';
import { hasExpired, type KnownIssue } from '../../plan/known-issue';
import type { PlannedTest } from '../planned-test';
import { type Coverage, coverageOf } from '../read/known-errors';
import type { AttemptVerdict, Decision, EndedAttempt } from './verdict';

/** A known failure after which Playwright skips other tests. */
interface KnownFailure {
  test: PlannedTest;
  result: TestResult;
}

/** Makes a skipped test of a failure whose every error is a known issue. */
export class KnownIssues implements Decision {
  /** By serial group and by file: the last failure that Playwright skips tests for, or undefined if that was not known. */
  private readonly knownFailures = new Map<PlannedTest[] | string, KnownFailure | undefined>();

  constructor(
    private readonly now: () => number,
    private readonly onError: (message: string) => void,
  ) {}

  decide({ test, reachedWorker, failure }: EndedAttempt): Partial<AttemptVerdict> | undefined {
    if (!failure) return reachedWorker ? undefined : this.afterKnownFailure(test);

    const { result, isOutsideBody, coverage } = failure;
    const issues = this.issuesOf(coverage);
    const expired = issues?.find((issue) => hasExpired(issue, this.now()));
    const known = expired ? undefined : issues?.[0];
    if (test.serialGroup) this.knownFailures.set(test.serialGroup, known && { test, result });
    if (isOutsideBody) this.knownFailures.set(test.file, known && { test, result });

    if (expired) {
      const { issue, until } = expired;
      return { addedError: `The known issue ${issue} expired at the end of ${until} (UTC). Fix it, or move "until".` };
    }
    if (!known) return coverage.reason ? { addedError: coverage.reason } : undefined;
    const { issue, until } = known;
    return {
      status: 'skipped',
      rerun: false,
      knownIssue: { issue, until },
      skipReason: `Known issue ${issue}, until ${until}`,
    };
  }

  /**
   * The rest of a serial group depends on the test with the issue. A test behind a beforeAll that failed on it is
   * skipped only if it has that issue too. Otherwise it runs again, meets the error itself, and is red.
   */
  private afterKnownFailure(test: PlannedTest): Partial<AttemptVerdict> | undefined {
    const { serialGroup: group, file } = test;
    const isDependent = group !== undefined && this.knownFailures.has(group);
    const knownFailure = this.knownFailures.get(isDependent ? group : file);
    if (!knownFailure || test.isSkipped) return undefined;
    const hasTheIssue = (each: PlannedTest): boolean | undefined =>
      this.issuesOf(coverageOf(each.knownIssues, knownFailure.result, this.onError))?.every(
        (issue) => !hasExpired(issue, this.now()),
      );
    if (!isDependent && !(group ?? [test]).every(hasTheIssue)) return { rerun: true };
    if (test.hasFailed) return undefined;
    const skipReason = `Depends on "${knownFailure.test.title}", which has a known issue`;
    return { rerun: false, skipReason, skippedFor: knownFailure.test };
  }

  /** An issue for each failure, an unexpired one if there is one. */
  private issuesOf({ issues }: Coverage): KnownIssue[] | undefined {
    return issues?.map((matching) => matching.find((issue) => !hasExpired(issue, this.now())) ?? matching[0]!);
  }
}
