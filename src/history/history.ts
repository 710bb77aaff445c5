import type { TestCase } from '@playwright/test/reporter';
import { obtain } from '../model/collections';
import { fromThrown } from '../model/error';
import type { PastRun, TestMethod, TestResult, TestSuite } from '../model/result';
import { finalsOf } from '../model/status';
import { shortHeadline } from '../retry/cause';
import { digestOf, isStale, keyOf, type TestRecord } from './file';
import { type Contents, readFolder, writeFolder } from './folder';
import { type HistoryOptions, resolveHistory } from './options';
import { runOf, verdictsOf } from './this-run';
import { decode, extend, idOf } from './timeline';

/** A test that has missed so many full runs is taken for deleted or renamed. No clock is trusted with that. */
const forgottenAfter = 100;

/** The earlier runs, as they were when this one began. It warns where it could fail. */
export class History {
  readonly options: Required<HistoryOptions>;
  private readonly contents: Contents;
  /** For each test, the ids of its runs that are being merged. */
  private readonly merging = new Map<string, Set<string>>();

  constructor(
    option: true | HistoryOptions,
    configDir: string,
    private readonly warn: (message: string) => void,
  ) {
    this.options = resolveHistory(option, configDir);
    this.contents = readFolder(this.options.dir, warn);
  }

  /** For a merge, whose shards may have recorded these tests' results already. */
  leaveOut(tests: readonly TestCase[]): void {
    for (const test of tests) {
      const [, project = '', ...titlePath] = test.titlePath();
      const ids = obtain(this.merging, keyOf(project, titlePath), () => new Set());
      for (const { startTime } of test.results) ids.add(idOf({ startTime, repetition: test.repeatEachIndex }));
    }
  }

  /** Newest first. They are decoded on each call, so that those of a large suite are never all in memory. */
  pastRunsOf({ context, titlePath }: Pick<TestMethod, 'context' | 'titlePath'>): PastRun[] {
    const key = keyOf(context.name, titlePath);
    const runs = decode(this.find(key)?.runs ?? '');
    const merging = this.merging.get(key);
    const start = merging ? runs.findLastIndex((run) => merging.has(idOf(run))) + 1 : 0;
    return runs
      .slice(start, start + this.options.runs)
      .map(({ startTime, outcome, attempts, causes }) => ({ startTime, outcome, attempts, causes }));
  }

  /** Adds the finished run to the folder, unless `record` is false. `pastRunsOf` stays as it is. */
  record(suite: TestSuite): void {
    if (!this.options.record) return;
    const mask = (text: string): string => suite.mask(text);
    try {
      const failures = new Map<string, TestResult>();
      const repetitions = new Map<string, TestResult[]>();
      for (const result of finalsOf(suite)) {
        const attempts = verdictsOf(result);
        if (!attempts.length) continue;
        const key = keyOf(result.context.name, result.titlePath);
        const earlier = repetitions.get(key);
        if (earlier) earlier.push(result);
        else repetitions.set(key, [result]);
        for (const attempt of attempts) if (attempt.cause) failures.set(attempt.cause, attempt);
      }
      const causes = new Map(this.contents.causes);
      for (const [id, failure] of failures) {
        causes.set(id, { failureKind: failure.failureKind ?? 'unknown', headline: shortHeadline(failure, mask) });
      }
      if (repetitions.size)
        writeFolder(this.options.dir, this.extendedBy(repetitions, mask), causes, this.contents.files);
    } catch (error) {
      this.warn(
        `This run is not recorded in ${this.options.dir}: ${fromThrown(error).message}. ` +
          'Make the folder writable, or set history.record to false.',
      );
    }
  }

  private find(key: string): TestRecord | undefined {
    const { tests } = this.contents;
    return tests.get(key) ?? tests.get(digestOf(key));
  }

  /** One test at a time, so that a second copy of the history is never in memory. */
  private *extendedBy(repetitions: Map<string, TestResult[]>, mask: TestSuite['mask']): Generator<TestRecord> {
    const absent = new Set(this.contents.tests.values());
    const share = Math.min(1, repetitions.size / [...absent].filter((test) => !isStale(test)).length);
    for (const [key, results] of repetitions) {
      const known = this.find(key);
      if (known) absent.delete(known);
      const added = results.map(runOf);
      for (const run of added) run.knownIssue &&= mask(run.knownIssue);
      const runs = extend(known?.runs ?? '', added, this.options.runs, this.merging.has(key));
      // A data row can put a secret into a title, and a later run may not know it for one.
      const test = mask(known?.test ?? key);
      yield test === key ? { test, runs } : { test, id: digestOf(key), runs };
    }
    for (const record of absent) {
      const missed = Number(((record.missed ?? 0) + share).toFixed(5));
      if (missed <= Math.max(forgottenAfter, this.options.runs)) yield { ...record, missed };
    }
  }
}
