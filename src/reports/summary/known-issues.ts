import { groupBy, obtain } from '../../model/collections';
import type { KnownIssueInfo } from '../../model/result';
import { errorLine } from '../shown/lines';
import type { ShownResult, ShownSuite } from '../shown/types';
import { endedAs, withVerdict } from '../shown/verdicts';
import { counted, streakLength } from '../wording';
import type { Group, Mark, Mention } from './types';

const day = 86_400_000;
const daysOfNotice = 7;

interface Occurrences extends KnownIssueInfo {
  failed: ShownResult[];
  passed: ShownResult[];
  /** A test that declares it has failed, perhaps on this issue after its expiry or beside another error. */
  isInDoubt?: true;
}

/** The issues that occurred, did not occur, or are about to expire; the soonest to expire first. */
export function issueGroups(suite: ShownSuite): Group[] {
  const dependentsOf = dependentsIn(suite);
  return occurrencesIn(suite)
    .sort((a, b) => Date.parse(a.until) - Date.parse(b.until))
    .map((issue) => issueGroup(issue, dependentsOf(issue.failed), suite))
    .filter(({ tests, marks }) => tests.length || marks.length);
}

/** One line of counts, if any test failed on a known issue. */
export function knownIssueCounts(suite: ShownSuite): string[] {
  const known = endedAs(suite, 'known');
  return known.length ? [`Known issues: ${known.length}, Dependents skipped: ${dependentsIn(suite)(known)}`] : [];
}

/** The issue as a link's target, if it is an http(s) URL that masking has left whole. */
export function linkOf(issue: string): string | undefined {
  return /^https?:\/\/\S+$/i.test(issue) && !issue.includes('***') && URL.canParse(issue)
    ? new URL(issue).href
    : undefined;
}

function occurrencesIn({ results, startTime }: ShownSuite): Occurrences[] {
  const issues = new Map<string, Occurrences>();
  const entry = ({ issue, until }: KnownIssueInfo): Occurrences =>
    obtain(issues, `${until} ${issue}`, () => ({ issue, until, failed: [], passed: [] }));
  for (const result of results) {
    if (result.knownIssue) entry(result.knownIssue).failed.push(result);
    for (const declared of new Set(result.declaredIssues?.map(entry))) {
      // Once it has expired, an issue is retried as any other failure is.
      const mayHaveOccurred =
        result.isFlaky && !result.knownIssue ? daysLeft(declared.until, startTime) < 0 : result.errors.length > 0;
      if (mayHaveOccurred) declared.isInDoubt = true;
      else if (result.status === 'passed') declared.passed.push(result);
    }
  }
  return [...issues.values()];
}

function issueGroup(occurrences: Occurrences, dependents: number, suite: ShownSuite): Group {
  const { issue, until, failed, passed, isInDoubt } = occurrences;
  const isGone = passed.length > 0 && !failed.length && !isInDoubt;
  return {
    heading: issue,
    link: linkOf(issue),
    marks: [...expiry(until, suite.startTime), ...(isGone ? [{ text: 'did not occur', tone: 'passed' } as const] : [])],
    notes: [
      ...(failed.length ? [counted(failed.length, 'test')] : []),
      ...(dependents ? [`${counted(dependents, 'dependent')} skipped`] : []),
      ...(passed.length && !isGone
        ? [`did not occur in ${counted(passed.length, failed.length ? 'other test' : 'test')}`]
        : []),
      `until ${until}`,
    ],
    tests: [
      ...failed.map((result): Mention => ({ result, quote: result.errors[0] && errorLine(result.errors[0]) })),
      ...passed.map((result): Mention => ({ result, note: absence(result, suite) })),
    ],
  };
}

function absence(result: ShownResult, { historyRuns }: ShownSuite): string {
  const runs = result.passingStreak() ?? 1;
  return runs > 1 ? `did not occur for ${streakLength(runs, historyRuns)}` : 'did not occur';
}

function daysLeft(until: string, now: Date): number {
  return Date.parse(until) / day - Math.floor(now.getTime() / day);
}

function expiry(until: string, now: Date): Mark[] {
  const days = daysLeft(until, now);
  if (days > daysOfNotice) return [];
  if (days < 0) return [{ text: 'expired', tone: 'failed' }];
  return [{ text: days ? `expires in ${counted(days, 'day')}` : 'expires today', tone: 'flaky' }];
}

/** Counts the tests that were skipped because of some others, directly or down a chain. */
function dependentsIn(suite: ShownSuite): (results: ShownResult[]) => number {
  // Rows with the same prerequisites share one array of them, which is looked through only once.
  const waiting = groupBy(withVerdict(suite, 'skipped'), ({ prerequisites }) => prerequisites);
  const listsWith = new Map<string, string[][]>();
  for (const list of waiting.keys()) for (const id of list) obtain(listsWith, id, () => []).push(list);
  return (results) => {
    const reached = new Set(results.map(({ id }) => id));
    const seen = new Set<string[]>();
    for (const id of reached) {
      for (const list of listsWith.get(id)?.filter((each) => !seen.has(each)) ?? []) {
        seen.add(list);
        for (const dependent of waiting.get(list)!) reached.add(dependent.id);
      }
    }
    return reached.size - results.length;
  };
}
