// What a test's row expands to.
import { obtain } from '../../model/collections';
import { attemptsOf } from '../outcomes';
import type { ShownLogLine, ShownResult, ShownStep, ShownSuite } from '../shown/types';
import { kindInWords } from '../shown/lines';
import { lookOfAttempt, lookOfTest, type Verdict } from '../shown/verdicts';
import { linkOf } from '../summary/known-issues';
import { formatDuration } from '../wording';
import type { Embedder } from './embedder';
import { errorBlock, place, testLink } from './format';
import { historyStrip } from './history-strip';
import { type Content, facts, linked, type Markup, markup } from './markup';

/**
 * The attempts are newest first, and those before the last failure are folded. Only a test with a failure shows its
 * history, since reading that of every test would take a large suite seconds.
 */
export function testDetails(result: ShownResult, suite: ShownSuite, embedder: Embedder): Markup {
  const { description, location, priority, cause, row = [], knownIssue } = result;
  const issues = (result.declaredIssues ?? (knownIssue ? [knownIssue] : [])).map(
    ({ issue, until }) => ['Known issue', markup`${linked(issue, linkOf(issue))} until ${until}`] as const,
  );
  const annotations = result.annotations().map(([type, text]) => [type, linked(text, linkOf(text))] as const);
  const attempts = attemptsOf(result).reverse();
  const lastFailure = attempts.findIndex(({ errors }) => errors.length);
  const blocks = attempts.map((attempt, index) => {
    const { verdict, label } = lookOfAttempt(attempt);
    const { retry, failureKind, duration } = attempt;
    const title = [`Attempt ${retry + 1}: ${label}`, kindInWords(failureKind), formatDuration(duration)]
      .filter(Boolean)
      .join(' · ');
    const body = attemptDetails(attempt, suite, embedder);
    return lastFailure !== -1 && index > lastFailure
      ? markup`<details class="attempt ${verdict}"><summary><h3>${place('the attempts')}${title}</h3></summary>${body}</details>`
      : markup`<div class="attempt ${verdict}"><h3>${place('the attempts')}${title}</h3>${body}</div>`;
  });
  return markup`
    ${place('the details')}
    ${description && markup`<p>${description}</p>`}
    ${facts([['Location', location], ['Priority', priority], ['Cause id', cause], ...issues, ...row, ...annotations, ['Recent runs', lastFailure === -1 ? undefined : historyStrip(result)]])}
    ${blockedBy(result, suite)}
    ${blocks}`;
}

const mostLinks = 10;
const resultsById = new WeakMap<ShownSuite, Map<string, ShownResult>>();
/** Rows with the same prerequisites share one array of them, which may be long. */
const linksFor = new WeakMap<string[], Content>();

/** Links to the prerequisites that kept a test from running. */
function blockedBy({ status, knownIssue, prerequisites }: ShownResult, suite: ShownSuite): Content {
  if (status !== 'skipped' || knownIssue || !prerequisites.length) return undefined;
  return obtain(linksFor, prerequisites, () => {
    const byId = obtain(resultsById, suite, () => new Map(suite.results.map((result) => [result.id, result])));
    const all = prerequisites.flatMap((id) => byId.get(id) ?? []);
    const having = (...verdicts: Verdict[]): ShownResult[] =>
      all.filter((one) => verdicts.includes(lookOfTest(one).verdict));
    const blocking = [having('failed', 'known'), having('skipped')].find(({ length }) => length);
    const items = blocking
      ?.slice(0, mostLinks)
      .map((one) => markup`<li>${testLink(one)} <small>${lookOfTest(one).label}</small></li>`);
    return items && markup`<p>It depends on:</p><ul>${items}</ul>`;
  });
}

function attemptDetails(attempt: ShownResult, suite: ShownSuite, embedder: Embedder): Markup {
  const { retryReason, wasRetried, skipReason, errors, logs } = attempt;
  const { pictures, others, ofLogs } = embedder.attachments(attempt);
  const error = errors.length > 0 && [place('the error'), errorBlock(errors, suite)];
  const rest = markup`
    ${(errors.length > 0 || attempt.status === 'interrupted') && stepList(embedder.steps(attempt))}
    ${logs.length > 0 && markup`<details open>${place('')}<summary>log</summary>${place('the log')}${logBlocks(logs, ofLogs)}</details>`}
    ${others}`;
  return markup`
    ${retryReason && markup`<p>${wasRetried ? 'Retried' : 'Not retried'}: ${retryReason}</p>`}
    ${skipReason && markup`<p>${skipReason}</p>`}
    ${
      pictures.length
        ? markup`<div class="beside">${error}<div class="pictures">${pictures}</div><div class="rest">${rest}</div></div>`
        : [error, rest]
    }`;
}

/** The lines up to each picture are one block, with the picture below it. */
function logBlocks(logs: ShownLogLine[], pictures: Map<string | undefined, Markup>): Content {
  const blocks: Markup[] = [];
  let lines: Content[] = [];
  for (const [index, { text, isWarning, screenshot }] of logs.entries()) {
    lines.push(lines.length > 0 && '\n', isWarning ? markup`<b class="log-warning">${text}</b>` : text);
    if (!screenshot && index < logs.length - 1) continue;
    blocks.push(markup`<pre>${lines}</pre>${pictures.get(screenshot)}`);
    lines = [];
  }
  return blocks;
}

function stepList(steps: ShownStep[] | undefined): Content {
  if (!steps) return markup`<p class="note">steps: not embedded (the cap on steps is reached)</p>`;
  const items = steps.map(({ title, depth, status, duration }) => {
    const time =
      status !== 'omitted' &&
      markup`<small>${duration === undefined ? 'did not end' : formatDuration(duration)}</small>`;
    const mark = status === 'failed' && markup`<b role="img" aria-label="Failed">✕</b>`;
    return markup`<li class="${status}"${depth > 0 && markup` style="--depth:${depth}"`}>${mark}<span>${title}</span> ${time}</li>`;
  });
  return (
    items.length > 0 &&
    markup`<details open>${place('')}<summary>steps</summary>${place('the steps')}<ol class="steps">${items}</ol></details>`
  );
}
