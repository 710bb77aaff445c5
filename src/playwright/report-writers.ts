// Playwright's JUnit, JSON and HTML reporters take a run's verdict from its tests alone, and JUnit has no place for an
// error outside tests. Each keeps the root suite in `suite`. They and the blob reporter write all their file in `onEnd`.
import fs from 'node:fs';
import path from 'node:path';
import type { FullResult, Reporter, Suite, TestCase, TestError, TestResult } from '@playwright/test/reporter';

interface Writer extends Pick<Required<Reporter>, 'onEnd' | 'printsToStdio'> {
  onError?(error: TestError): void;
  config: { rootDir: string; configFile?: string };
  suite: Suite;
  /** Of the JUnit, the JSON, the HTML and the blob reporter. */
  resolvedOutputFile?: string;
  _resolvedOutputFile?: string;
  _outputFolder?: string;
  _prepareOutputFile?: () => Promise<string>;
  _buildResult?: { ok: boolean };
}

export interface RunStatus {
  /** Why the run has failed. Empty while it is green. */
  reasons(): string[];
  /** Whether an error outside tests no longer holds, as when a rerun has run the tests that were left over. */
  isOutdated(error: TestError): boolean;
}

/** One of Playwright's reports that CI services and merges read. */
export interface PlaywrightReport {
  /** Writes it again if the run has failed, or has got another error, since it was written. */
  update(): Promise<void>;
  /** For a process that ends now with a failure. The file may also be that of an earlier run. */
  removeUnlessRed(): void;
}

const title = 'Errors outside tests';

/** Makes the reports of these reporters follow the run's verdict. */
export function followVerdict(reporters: object[], run: RunStatus): PlaywrightReport[] {
  const named = (name: RegExp): Writer[] => reporters.filter((each) => name.test(each.constructor?.name)) as Writer[];
  const forReaders = named(/^(JUnit|JSON|Html)Reporter$/);
  for (const writer of forReaders) showReasons(writer, run);
  return [...forReaders, ...named(/^BlobReporter$/)].map((writer) => rewritable(writer, run));
}

function showReasons(writer: Writer, run: RunStatus): void {
  const [onError, onEnd] = [writer.onError?.bind(writer), writer.onEnd.bind(writer)];
  const heard: TestError[] = [];
  writer.onError = (error) => heard.push(error);
  writer.onEnd = async (result) => {
    for (const error of heard.splice(0)) if (!run.isOutdated(error)) onError?.(error);
    const reasons = run.reasons();
    const tests = writer.suite.allTests();
    const isShownByTests = !reasons.length || tests.some((test) => !test.ok());
    if (!isShownByTests) writer.suite = withFailedTest(writer, reasons, result);
    await onEnd(result);
    // The added test must not open the HTML report, which would hold the terminal after each Ctrl-C or syntax error.
    if (!isShownByTests && writer._buildResult) writer._buildResult.ok = !tests.some((t) => t.outcome() === 'flaky');
  };
}

function rewritable(writer: Writer, run: RunStatus): PlaywrightReport {
  const [onEnd, prepareBlob] = [writer.onEnd.bind(writer), writer._prepareOutputFile?.bind(writer)];
  let blobFile: string | undefined;
  let written: { reasons: string; again: () => unknown } | undefined;
  if (prepareBlob) writer._prepareOutputFile = async () => (blobFile = await prepareBlob());
  writer.onEnd = async (result) => {
    // JUnit adds to its totals as it writes, so a second time must start from the same state.
    const [before, reasons] = [{ ...writer }, run.reasons().join()];
    await onEnd(result);
    written = { reasons, again: () => Object.assign(writer, before).onEnd(result) };
  };
  return {
    async update() {
      // A report on stdout cannot be taken back.
      if (written && written.reasons !== run.reasons().join() && !writer.printsToStdio()) await written.again();
    },
    removeUnlessRed() {
      const page = writer._outputFolder && path.join(writer._outputFolder, 'index.html');
      const file = writer.resolvedOutputFile ?? writer._resolvedOutputFile ?? page ?? blobFile;
      if (file && !written?.reasons) fs.rmSync(file, { force: true });
    },
  };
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
