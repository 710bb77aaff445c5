import { obtain } from '../../model/collections';
import type { TestResult, TestSuite } from '../../model/result';
import { rerunCommand } from '../commands';
import { finalResults, projectLabel, runErrors } from '../outcomes';
import { systemDetails } from '../system-details';
import { shownErrors, shownText, textCaps } from '../wording';
import { shownLocalization } from './localization';
import { shownResult } from './result';
import type { ShownResult, ShownSuite } from './types';

/** Copies a finished suite for a report. */
export function shownSuite(suite: TestSuite): ShownSuite {
  const { status, startTime, duration, shard, historyRuns, rootDir, mask } = suite;
  const show = (text: string): string => shownText(text, mask);
  const results = finalResults(suite);
  const places = new Map(results.map((result, index) => [result, index]));
  const byPlace = (a: TestResult, b: TestResult): number => places.get(a)! - places.get(b)!;
  const causes = suite.causes
    .map((cause) => ({ ...cause, results: cause.results.toSorted(byPlace) }))
    .sort((a, b) => b.results.length - a.results.length || byPlace(a.results[0]!, b.results[0]!));

  const room = { left: textCaps.run };
  const copies = new Map<TestResult, ShownResult>();
  const copy = (result: TestResult): ShownResult => obtain(copies, result, () => shownResult(result, room));
  // The room goes to one test of each cause, then to the other failures, and last to the tests that passed.
  for (const cause of causes) copy(cause.results[0]!);
  for (const list of [suite.failed, suite.flaky, suite.withinPercentage, suite.knownIssues]) {
    const members = new Set(list);
    results.filter((result) => members.has(result)).forEach(copy);
  }

  return {
    ...{ name: show(suite.name), status, startTime, duration, shard, historyRuns, rootDir, show },
    projects: suite.contexts.map((each) => ({
      name: show(projectLabel(each)),
      startTime: each.startTime,
      duration: each.duration,
    })),
    absentProjects: suite.absentProjects?.map(show) ?? [],
    results: results.map(copy),
    causes: causes.map((cause) => ({ ...cause, headline: show(cause.headline), results: cause.results.map(copy) })),
    localization: shownLocalization(suite, (some) => some.toSorted(byPlace).map(copy)),
    errors: shownErrors(runErrors(suite), mask),
    system: systemDetails(suite),
    rerunCommand: () => rerunCommand(suite),
  };
}
