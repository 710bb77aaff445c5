import fs from 'node:fs/promises';
import path from 'node:path';
import { fromThrown } from '../../model/error';
import type { Withdraw } from '../built-in';
import { markdownFile } from '../report-files';
import type { ShownSuite } from '../shown/types';
import { writeReport } from '../write-report';
import { renderMarkdown } from './document';

/** In bytes. Ours also fits a comment on a pull request, and GitHub drops a step's whole summary above its limit. */
const caps = { summary: 60_000, step: 1024 * 1024 };

export async function writeSummary(
  suite: ShownSuite,
  outputDir: string,
  stepSummary: boolean | 'always',
): Promise<Withdraw | void> {
  const stepFile = process.env.GITHUB_STEP_SUMMARY;
  const isWanted = stepSummary === 'always' || (stepSummary && !suite.shard);
  await writeReport(path.join(outputDir, markdownFile.file), renderMarkdown(suite, caps.summary));
  return stepFile && isWanted ? append(stepFile, suite) : undefined;
}

async function append(file: string, suite: ShownSuite): Promise<Withdraw | void> {
  const used = (await fs.stat(file).catch(() => undefined))?.size ?? 0;
  // What is there may end in the middle of a line or a list.
  const gap = used ? '\n\n' : '';
  const room = Math.min(caps.summary, caps.step - used - gap.length);
  const summary = renderMarkdown(suite, room);
  if (Buffer.byteLength(summary) > room) return;
  await fs.appendFile(file, gap + summary).catch((error: unknown) => {
    throw new Error(
      `Cannot append to GITHUB_STEP_SUMMARY (${fromThrown(error).message}). In a container, mount that file, or use ` +
        `markdownReport({ stepSummary: false }).`,
    );
  });
  return async () => {
    const isStillLast = (await fs.stat(file)).size === used + Buffer.byteLength(gap + summary);
    if (isStillLast) await fs.truncate(file, used);
  };
}
