// Playwright's JUnit, JSON and HTML reporters take a run's verdict from its tests alone, and JUnit has no place for an
// error outside tests. Each keeps the root suite in `suite`, and writes its whole report in `onEnd`.
import type { FullResult, Reporter, Suite, TestCase, TestError, TestResult } from '@playwright/test/reporter';

interface Writer extends Pick<Required<Reporter>, 'onEnd' | 'printsToStdio'> {
  onError?(error: TestError): void;
  config: { rootDir: string; configFile?: string };
  suite: Suite;
  _buildResult?: { ok: boolean };
}

export interface RunVerdict {
  /** Why the run has failed. Empty while it is green. */
  reasons(): string[];
  /** Whether an error outside tests no longer holds, as when a rerun has run the tests that were left over. */
  isOutdated(error: TestError): boolean;
}

const title = 'Errors outside tests';

/** Makes those three reports follow the verdict. Returns a function that writes the green ones again. */
export function showVerdictInReports(reporters: object[], verdict: RunVerdict): () => Promise<void> {
  const writers = reporters.filter(({ constructor }) => /^(JUnit|JSON|Html)Reporter$/.test(constructor?.name));
  const rewrites = (writers as Writer[]).map((writer) => follow(writer, verdict));
  return async () => {
    for (const rewrite of rewrites) await rewrite();
  };
}

function follow(writer: Writer, verdict: RunVerdict): () => Promise<unknown> {
  const [onError, onEnd] = [writer.onError?.bind(writer), writer.onEnd.bind(writer)];
  const heard: TestError[] = [];
  let writeAgain: (() => unknown) | undefined;

  writer.onError = (error) => heard.push(error);
  writer.onEnd = async (result) => {
    for (const error of heard.splice(0)) if (!verdict.isOutdated(error)) onError?.(error);
    const reasons = verdict.reasons();
    // JUnit adds to its totals as it writes. And a report on stdout cannot be taken back.
    const before = { ...writer };
    const canRewrite = !reasons.length && !writer.printsToStdio();
    writeAgain = canRewrite ? () => Object.assign(writer, before).onEnd(result) : undefined;

    const tests = writer.suite.allTests();
    const isShownByTests = !reasons.length || tests.some((test) => !test.ok());
    if (!isShownByTests) writer.suite = withFailedTest(writer, reasons, result);
    await onEnd(result);
    // The added test must not open the HTML report, which would hold the terminal after each Ctrl-C or syntax error.
    if (!isShownByTests && writer._buildResult) writer._buildResult.ok = !tests.some((t) => t.outcome() === 'flaky');
  };
  return async () => await writeAgain?.();
}

/** A copy of the root suite with one more project, which has one failed test. The other reporters do not see it. */
function withFailedTest({ suite: root, config }: Writer, reasons: string[], { startTime }: FullResult): Suite {
  const errors = reasons.map((message) => ({ message }));
  const result: TestResult = {
    ...{ status: 'failed', retry: 0, startTime, duration: 0, workerIndex: -1, parallelIndex: -1 },
    ...{ error: errors[0], errors, annotations: [], attachments: [], steps: [], stdout: [], stderr: [] },
  };
  const location = { file: config.configFile ?? config.rootDir, line: 0, column: 0 };
  const project = { name: root.suites[0]?.title ?? '' };
  const test = {
    ...{ type: 'test', id: 'errors-outside-tests', title, location, results: [result], tags: [], annotations: [] },
    ...{ expectedStatus: 'passed', timeout: 0, retries: 0, repeatEachIndex: 0 },
    titlePath: () => ['', project.name, 'playwright-testng', title],
    outcome: () => 'unexpected',
    ok: () => false,
  } as unknown as TestCase;
  const suiteOf = (type: Suite['type'], name: string, entries: (Suite | TestCase)[]): Suite =>
    ({
      ...{ type, title: name, location, project: () => project, entries: () => entries },
      suites: entries.filter((entry) => entry.type !== 'test'),
      tests: entries.filter((entry) => entry.type === 'test'),
      allTests: () => entries.flatMap((entry) => (entry.type === 'test' ? entry : entry.allTests())),
    }) as Suite;
  const added = suiteOf('project', project.name, [suiteOf('file', 'playwright-testng', [test])]);
  return suiteOf('root', root.title, [...root.suites, added]);
}
