import type { ShownSuite } from '../shown/types';
import { runLabel, type Total, totalsOf } from '../shown/verdicts';
import { formatDuration } from '../wording';
import { errorBlock, formatTime } from './format';
import { type Content, facts, type Markup, markup } from './markup';
import type { HtmlReportOptions } from './options';

export function heading(suite: ShownSuite, title: string): Markup {
  const { status, startTime, duration } = suite;
  return markup`
    <header>
      <h1>${title}</h1>
      <strong id="verdict" class="badge ${status === 'passed' ? 'passed' : 'failed'}">${runLabel(suite)}</strong>
      <p>${startTime.toISOString().slice(0, 10)} ${formatTime(startTime)} · ${formatDuration(duration)}</p>
    </header>`;
}

export function summary(suite: ShownSuite, { systemInfo }: HtmlReportOptions): Markup {
  const counts = totalsOf(suite);
  const added = Object.entries(systemInfo ?? {}).map(
    ([name, value]) => [name, value === undefined ? undefined : suite.show(String(value))] as const,
  );
  const details = [...new Map([...Object.entries(suite.system), ...added])];
  const totals = counts.map(
    ({ verdict, count, noun }) => markup`<li class="${count ? verdict : 'skipped'}"><b>${count}</b> ${noun}</li>`,
  );
  return markup`
    <div class="summary">
      <section class="totals" aria-label="Totals">${chart(
        counts.filter(({ count }) => count),
        suite.results.length,
      )}<ul>${totals}</ul></section>
      <section aria-label="System">${facts(details)}</section>
    </div>
    ${errorsOutsideTests(suite)}`;
}

function errorsOutsideTests(suite: ShownSuite): Content {
  const { errors } = suite;
  if (!errors.length) return undefined;
  return markup`
    <section class="outside" aria-label="Errors outside tests"><h2>Errors outside tests</h2>${errorBlock(errors, suite)}</section>`;
}

/** A ring whose length is 100, with a dash for each verdict. */
function chart(counts: Total[], total: number): Markup {
  // One failure among thousands must still be seen.
  const weights = counts.map(({ count }) => Math.max(count, total / 100));
  const percent = (some: number[]): string => ((100 * sum(some)) / sum(weights)).toFixed(2);
  const arcs = counts.map(({ verdict }, index) => {
    const dashes = `0 ${percent(weights.slice(0, index))} ${percent(weights.slice(index, index + 1))} 100`;
    return markup`<circle class="${verdict}" r="16" pathLength="100" stroke-dasharray="${dashes}"/>`;
  });
  const noun = total === 1 ? 'test' : 'tests';
  return markup`
    <svg role="img" aria-label="${total} ${noun}" viewBox="-20 -20 40 40" width="104" height="104">
      <g transform="rotate(-90)" fill="none">${arcs}</g>
      <g text-anchor="middle"><text y="1.5" font-size="7.5">${total}</text><text y="7.5" font-size="4.5">${noun}</text></g>
    </svg>`;
}

function sum(numbers: number[]): number {
  return numbers.reduce((total, number) => total + number, 0);
}
