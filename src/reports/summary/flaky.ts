import { brief } from '../shown/lines';
import type { ShownResult, ShownSuite } from '../shown/types';
import type { Group, Mention } from './types';

/** One list, with those first that are flakier than they were. */
export function flakyGroups(suite: ShownSuite): Group[] {
  const tests = suite.results.filter(({ isFlaky }) => isFlaky).map(mentionOf);
  tests.sort((a, b) => Number(!a.mark) - Number(!b.mark));
  return tests.length ? [{ marks: [], notes: [], tests }] : [];
}

function mentionOf(result: ShownResult): Mention {
  const change = result.flakinessChange();
  const failure = result.previousAttempts.findLast(({ errors, knownIssue }) => errors.length && !knownIssue);
  return {
    result,
    quote: failure && `failed before with: ${brief(failure.headline())}`,
    note: `${result.knownIssue ? 'met a known issue' : 'passed'} on attempt ${result.previousAttempts.length + 1}`,
    mark: change === undefined ? undefined : { text: change, tone: 'flaky' },
  };
}
