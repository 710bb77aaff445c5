// What a test's row expands to.
import path from 'node:path';
import type { Attachment, TestResult } from '../../model/result';
import { attemptsOf } from '../outcomes';
import { rowParameters } from '../wording';
import type { Embedder } from './attachments';
import { errorBlock, formatDuration } from './format';
import { facts, type Markup, markup } from './markup';
import { lookOfAttempt } from './verdicts';

export function testDetails(result: TestResult, embedder: Embedder): Markup {
  const { description, file, line, priority, context } = result;
  const location = `${path.relative(context.suite.rootDir, file).replaceAll(path.sep, '/')}:${line}`;
  return markup`
    ${description && markup`<p>${description}</p>`}
    ${facts([['Location', location], ['Priority', priority], ...rowParameters(result)])}
    ${attemptsOf(result).map((attempt) => attemptDetails(attempt, embedder))}`;
}

function attemptDetails(attempt: TestResult, embedder: Embedder): Markup {
  const { retry, duration, failureKind, retryReason, wasRetried, skipReason, errors, logs, context } = attempt;
  const { verdict, label } = lookOfAttempt(attempt);
  const title = [`Attempt ${retry + 1}: ${label}`, failureKind, formatDuration(duration)].filter(Boolean).join(' · ');
  const attachments = attempt.attachments.filter((attachment) => !repeatsLogs(attachment, logs));
  return markup`
    <div class="attempt ${verdict}">
      <h3>${title}</h3>
      ${retryReason && markup`<p>${wasRetried ? 'Retried' : 'Not retried'}: ${retryReason}</p>`}
      ${skipReason && markup`<p>${skipReason}</p>`}
      ${errors.length > 0 && errorBlock(errors, context.suite)}
      ${logs.length > 0 && markup`<details open><summary>log</summary><pre>${logs.join('\n')}</pre></details>`}
      ${attachments.map((attachment) => embedder.embed(attachment))}
    </div>`;
}

/** The `log()` lines are also attached, for Playwright's own reports. */
function repeatsLogs({ name, body }: Attachment, logs: string[]): boolean {
  return name === 'log' && body?.equals(Buffer.from(logs.join('\n'))) === true;
}
