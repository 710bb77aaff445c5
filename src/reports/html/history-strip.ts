import type { ShownResult } from '../shown/types';
import { lookOfTest } from '../shown/verdicts';
import { type Content, markup } from './markup';

const mostRuns = 30;

/** A bar for each of the test's recent runs, ending in this one. */
export function historyStrip(result: ShownResult): Content {
  const runs = result.history()?.slice(0, mostRuns).reverse();
  if (!runs) return undefined;
  if (!runs.length) return 'none before this one';

  const counts = ['failed', 'flaky', 'passed'].flatMap((outcome) => {
    const count = runs.filter((run) => run.outcome === outcome).length;
    return count ? `${count} ${outcome}` : [];
  });
  const words = `${runs.length} before this one: ${counts.join(', ')}`;
  const { verdict } = lookOfTest(result);

  const bars = runs.map(({ outcome, startTime }) =>
    outcome === 'passed'
      ? markup`<i></i>`
      : markup`<i class="${outcome}" title="${startTime.toISOString().slice(0, 10)}: ${outcome}"></i>`,
  );
  return markup`<span class="strip" aria-hidden="true">${bars}<i class="${verdict}" title="This run"></i></span>${words}`;
}
