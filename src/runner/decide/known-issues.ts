import { headline, stackOf, type TestError } from '../../model/error';
import type { TestResult } from '../../model/result';
import { hasExpired, type KnownIssue, matchesIssue } from '../../plan/known-issue';
import type { PlannedTest } from '../planned-test';
import type { Decision, EndedAttempt, Verdict } from './verdict';

/** A known failure after which Playwright skips other tests. */
interface Obstacle {
  test: PlannedTest;
  result: TestResult;
}

/** Makes a skipped test of a failure whose every error is a known issue. */
export class KnownIssues implements Decision {
  /** By serial group and by file: the last failure that Playwright skips tests for, or undefined if that was not known. */
  private readonly obstacles = new Map<PlannedTest[] | string, Obstacle | undefined>();

  constructor(
    private readonly now: () => number,
    private readonly onError: (message: string) => void,
  ) {}

  decide({ test, reachedWorker, failure }: EndedAttempt): Partial<Verdict> | undefined {
    if (!failure) return reachedWorker ? undefined : this.behindObstacle(test);

    const { result, isOutsideBody, lostErrors = [] } = failure;
    const issues = this.issuesFor(test, result);
    const expired = issues?.find((issue) => hasExpired(issue, this.now()));
    const other = issues && lostErrors.find((error) => !this.issuesFor(test, result, [error]));
    const known = expired || other ? undefined : issues?.[0];
    if (test.serialGroup) this.obstacles.set(test.serialGroup, known && { test, result });
    if (isOutsideBody) this.obstacles.set(test.file, known && { test, result });

    if (expired) {
      const { issue, until } = expired;
      return { addedError: `The known issue ${issue} expired at the end of ${until} (UTC). Fix it, or move "until".` };
    }
    if (other)
      return { addedError: `The crash is a known issue, but this failure before it is not: ${headline(other)}` };
    if (!known) return undefined;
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
  private behindObstacle(test: PlannedTest): Partial<Verdict> | undefined {
    const { serialGroup: group, file } = test;
    const isDependent = group !== undefined && this.obstacles.has(group);
    const obstacle = this.obstacles.get(isDependent ? group : file);
    if (!obstacle || test.isSkipped) return undefined;
    const hasTheIssue = (each: PlannedTest): boolean | undefined =>
      this.issuesFor(each, obstacle.result)?.every((issue) => !hasExpired(issue, this.now()));
    if (!isDependent && !(group ?? [test]).every(hasTheIssue)) return { rerun: true };
    if (test.hasFailed) return undefined;
    const skipReason = `Depends on "${obstacle.test.title}", which has a known issue`;
    return { rerun: false, skipReason, skippedFor: obstacle.test };
  }

  /** An issue of the test for each error, an unexpired one if there is one. Undefined if an error has none. */
  private issuesFor(
    { knownIssues, title }: PlannedTest,
    result: TestResult,
    errors = result.errors,
  ): KnownIssue[] | undefined {
    if (!knownIssues.length) return undefined;
    const issueFor = (error: TestError): KnownIssue | undefined => {
      const matching = knownIssues.filter((issue) => matchesIssue(issue, error, result));
      return matching.find((issue) => !hasExpired(issue, this.now())) ?? matching[0];
    };
    try {
      const issues = errors.map(issueFor);
      return issues.every((issue) => issue !== undefined) ? issues : undefined;
    } catch (thrown) {
      this.onError(
        `The "error" predicate of a known issue failed for "${title}", which stays failed: ${stackOf(thrown)}`,
      );
      return undefined;
    }
  }
}
