import fs from 'node:fs/promises';
import path from 'node:path';
import type { RunListener } from '../listeners/types';
import { obtain } from '../model/collections';
import { rerunListName } from '../model/rerun-list-name';
import type { TestMethod, TestResult, TestSuite } from '../model/result';
import { isUnfinished } from '../model/status';
import { isUnretriable } from '../playwright/retries';
import { onlySaysStopped } from '../playwright/stopped-early';
import { attemptsOf } from './outcomes';
import { writeReport } from './write-report';

/** Writes the tests to run again, for Playwright's `--test-list`; TestNG's testng-failed.xml. Every run has it. */
export function rerunList(): RunListener & { name: string } {
  return {
    name: 'rerunList',
    async generateReport(suite, outputDir) {
      const file = path.join(outputDir, rerunListName);
      const lines = rerunLines(suite);
      if (lines) await writeReport(file, lines.map((line) => `${line}\n`).join(''));
      else await fs.rm(file, { force: true });
    },
  };
}

/** Undefined where no list could reproduce all that failed. Its rerun would pass, but without the file it is an error. */
export function rerunLines(suite: TestSuite): string[] | undefined {
  if (!suite.errors.every(onlySaysStopped) || (suite.failsOnFlakyTests && suite.flaky.length)) return undefined;
  // A rerun would compare with the snapshot that this run has written, and pass.
  if (suite.failed.flatMap(attemptsOf).some(({ errors }) => isUnretriable(errors))) return undefined;
  const lines = [...new Set(testsToRerun(suite).flatMap((result) => linesFor(result, suite.rootDir)))].sort();
  if (!lines.length && suite.status !== 'passed') return undefined;
  return lines.every((line) => line !== undefined) ? lines : undefined;
}

/** The lines of a rerun list that select none of these tests. */
export function unmatchedLines(list: string, tests: TestMethod[], rootDir: string): string[] {
  const selecting = new Set<string>();
  for (const { context, file, titlePath } of tests) {
    for (const name of [titlePath[0] ?? '', path.relative(rootDir, file)]) {
      const parts = [name.split(path.sep).join('/'), ...titlePath.slice(1)];
      for (const end of parts.keys()) {
        const line = parts.slice(0, end + 1).join(' › ');
        selecting.add(line).add(`[${context.name}] › ${line}`);
      }
    }
  }
  // Playwright also takes ">" between the parts and a line number after the file, as in a list that was edited.
  const normal = (line: string): string =>
    line
      .split(line.includes('›') ? '›' : '>')
      .map((part) => part.trim())
      .join(' › ')
      .replace(/(?<=\.\w+)(:\d+){1,2}(?= ›|$)/, '');
  const lines = list.split('\n').map((line) => line.trim());
  return lines.filter((line) => line && !line.startsWith('#') && !selecting.has(line) && !selecting.has(normal(line)));
}

/** The failed and the unfinished, the tests that were skipped because of them, and the prerequisites of all those. */
function testsToRerun({ passed, failed, skipped }: TestSuite): TestResult[] {
  const chosen = new Map([...failed, ...skipped.filter(isUnfinished)].map((result) => [result.id, result]));
  // Rows with the same prerequisites share one array of them, which is looked through only once.
  const waiting = new Map<string[], TestResult[]>();
  for (const result of skipped) obtain(waiting, result.prerequisites, () => []).push(result);
  for (let before = -1; before !== chosen.size;) {
    before = chosen.size;
    for (const [prerequisites, results] of waiting) {
      if (prerequisites.some((id) => chosen.has(id))) for (const result of results) chosen.set(result.id, result);
    }
  }

  const others = new Map([...passed, ...skipped].map((result) => [result.id, result]));
  const needed = new Set([...chosen.values()].map(({ prerequisites }) => prerequisites));
  for (const ids of needed) {
    for (const result of ids.flatMap((id) => others.get(id) ?? [])) {
      chosen.set(result.id, result);
      needed.add(result.prerequisites);
    }
  }
  return [...chosen.values()];
}

/** Playwright splits a line at "›" and trims the parts, and has no escape. */
function isExpressible(part: string): boolean {
  return part === part.trim() && !/[›\n]/.test(part) && Buffer.from(part).toString() === part;
}

/** Undefined stands for a file whose name the format cannot hold. */
function linesFor(
  { context, file, titlePath: [specFile = '', ...titles] }: TestResult,
  rootDir: string,
): (string | undefined)[] {
  // A line selects every test whose path starts with it, so leaving parts out errs toward running more.
  const end = titles.findIndex((title) => !isExpressible(title));
  const kept = end === -1 ? titles : titles.slice(0, end);
  const project = isExpressible(context.name) ? [`[${context.name}]`] : [];

  // Playwright loads by the spec's name but matches by the file that calls test(), which may be a helper.
  return [specFile, path.relative(rootDir, file)].map((name) => {
    const posix = name.split(path.sep).join('/');
    if (!isExpressible(posix) || (!project.length && /^[[#]/.test(posix))) return undefined;
    const parts = [...project, posix, ...kept];
    // A line without "›" is split at ">".
    return parts.length === 1 && posix.includes('>') ? undefined : parts.join(' › ');
  });
}
