import type { TestCase, TestResult } from '@playwright/test/reporter';
import { obtain } from '../../model/collections';
import { isUnretriable } from '../../playwright/retries';
import { type Results, standingFailure } from '../announce/results';
import type { PlannedTest, Prerequisites } from '../planned-test';
import { isTransient, lastFailures } from '../read/known-errors';
import { type Outcome, readOutcome } from '../read/outcome';
import type { Extras } from '../record/extras';
import { type Runs, runOf, turnOf } from './same-tests';

export interface StoredAttempt {
  testCase: TestCase;
  attempt: TestResult;
  expected: TestCase['expectedStatus'];
  extras: Extras;
}

/** Gives `results` the attempts of the blobs, with those of a rerun as retries. */
export function replay(attempts: StoredAttempt[], tests: Runs[], results: Results): void {
  const runsOf = new Map(tests.flatMap((runs) => runs.map((testCase) => [testCase, runs] as const)));
  const ranAgain = ({ testCase }: PlannedTest): boolean =>
    runsOf.get(testCase)!.some((each) => each !== testCase && each.outcome() !== 'skipped');
  const rerunNeeds = new Map<Prerequisites, boolean>();
  const hasRunAgain = (need: Prerequisites): boolean => obtain(rerunNeeds, need, () => need.tests.some(ranAgain));
  const outcomes = new Map<PlannedTest, Outcome[]>();

  for (const stored of attempts.toSorted((a, b) => turnOf(a.testCase) - turnOf(b.testCase))) {
    const { testCase, attempt, expected, extras } = stored;
    const runs = runsOf.get(testCase);
    const test = runs && results.tests.get(runs[0]);
    if (!test || results.isFinal(test)) continue;
    const earlier = obtain(outcomes, test, () => []);
    const running = results.begin(test, attempt, extras.blocked);
    if (testCase !== runs[0]) Object.assign(running.result, { testCase, retry: earlier.length });
    for (const step of attempt.steps.flatMap(({ steps }) => steps)) {
      running.stepBegan(step);
      if (step.duration >= 0) running.stepEnded(step);
    }

    let outcome = readOutcome(test, attempt, expected, extras);
    const endsRun = attempt === testCase.results.at(-1);
    const isLast = endsRun && testCase === runs.findLast((each) => each.results.length);
    if (endsRun && !isLast) outcome.retryReason = 'run again in a rerun';
    if (isLast && testCase !== runs[0]) outcome = afterRerun(outcome, earlier, runs);
    // `--last-failed` leaves it out, so it has still not run when its prerequisite has passed.
    const isLeftOut = isLast && testCase === runs[0] && extras.blocked && outcome.status === 'skipped';
    if (isLeftOut && test.needs.some(hasRunAgain)) outcome.didNotRun = true;
    earlier.push(outcome);

    // Playwright adds to the id of a test that is in several blobs.
    const predecessors = extras.predecessors?.map((id) => {
      const inBlob = fileOf(testCase).find((other) => other.id.startsWith(id));
      return (inBlob && runsOf.get(inBlob)?.[0].id) ?? id;
    });
    results.end(running, outcome, !isLast || extras.failure?.rerun === true, { ...extras, predecessors });
  }
}

/** Only a pass takes a failure back. A known issue does so where it would on a retry. */
function afterRerun(outcome: Outcome, earlier: Outcome[], runs: Runs): Outcome {
  const uncured = outcome.status === 'failed' || outcome.status === 'timedOut' ? undefined : whyNoCure(earlier, runs);
  if (uncured) return { ...uncured.failure, wasRetried: false, hooks: outcome.hooks, retryReason: uncured.reason };
  if (outcome.status !== 'skipped' && outcome.status !== 'interrupted') return outcome;
  const failure = lastFailures(earlier).findLast((each) => !outcome.knownIssue || !isTransient(each));
  return failure ? standingFailure(failure, outcome) : outcome;
}

/** The failure that stands because the rerun is not an attempt that Playwright would have made. */
function whyNoCure(earlier: Outcome[], [first, ...reruns]: Runs): { failure: Outcome; reason: string } | undefined {
  // The passes of a rerun, and of a rerun of that, are what is in question.
  const failures = [...lastFailures(earlier.slice(0, first.results.length)), ...lastFailures(earlier)];
  const unretriable = failures.find(({ errors = [] }) => isUnretriable(errors));
  if (unretriable) {
    return {
      failure: unretriable,
      reason: 'the rerun does not count: it compared with the snapshot that this run wrote',
    };
  }
  const [wasLenient, isLenient] = [[first], reruns].map((some) => some.some((run) => runOf(run)?.acceptsAnySnapshot));
  const failure = failures.at(-1);
  if (!failure || !isLenient || wasLenient) return undefined;
  return { failure, reason: 'the rerun does not count: it ran with --update-snapshots or --ignore-snapshots' };
}

function fileOf(test: TestCase): TestCase[] {
  let suite = test.parent;
  while (suite.parent && suite.type !== 'file') suite = suite.parent;
  return suite.allTests();
}
