import type { TestCase } from '@playwright/test/reporter';
import { obtain } from '../model/collections';
import { fromThrown } from '../model/error';
import type { PastRun, TestMethod, TestResult, TestSuite } from '../model/result';
import { finalsOf } from '../model/status';
import { headlineOf } from '../failures/cause-groups';
import { renamedCauses } from '../failures/cause-v1';
import { digestOf, type Environment, keyOf, type Section, shared, storedName, type TestRecord } from './file';
import { type Contents, readFolder, writeFolder } from './folder';
import { type HistoryOptions, resolveHistory } from './options';
import { continues, type Origin } from './origin';
import { aged, latestEnvironments } from './retention';
import { amongRepetitions, attemptsByRun, joined, runOf, countedAttemptsOf } from './this-run';
import { amend, decode, extend, followedBy, idOf, newest } from './timeline';

/** A test, or one attempt at it. */
type Asking = Pick<TestMethod, 'context' | 'titlePath'> & Partial<TestResult>;

/** For each test's key, the results of its repetitions. */
type Ran = Map<string, TestResult[]>;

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
    private readonly originOf: (test: Partial<TestResult>) => Origin = () => ({ isRerun: false }),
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
  pastRunsOf(test: Asking): PastRun[] {
    const { context, titlePath, previousAttempts = [] } = test;
    const key = keyOf(context.name, titlePath);
    const own = this.find(context.environment ?? '', key);
    const runs = decode(followedBy(own?.runs ?? '', this.find(shared, key)?.runs ?? ''));
    const merging = this.merging.get(key);
    const merged = merging ? runs.findLastIndex((run) => merging.has(idOf(run))) + 1 : 0;
    const start = merged || Number(this.continuesRunOf(own, previousAttempts[0] ?? test));
    const rename = renamedCauses([...previousAttempts, test], context.suite?.rootDir);
    return runs.slice(start, start + this.options.runs).map(({ startTime, outcome, attempts, causes }) => ({
      startTime,
      outcome,
      attempts,
      causes: causes.map(rename),
    }));
  }

  /** Gives the test its `history`, which is read on demand. */
  lendTo<Test extends TestMethod>(test: Test): Test {
    return Object.defineProperty(test, 'history', { enumerable: true, get: () => this.pastRunsOf(test) });
  }

  /** Adds the finished run to the folder, unless `record` is false. `pastRunsOf` stays as it is. */
  record(suite: TestSuite): void {
    if (!this.options.record) return;
    try {
      const failures = new Map<string, TestResult>();
      const ran = new Map<string, Ran>();
      for (const result of finalsOf(suite)) {
        const attempts = countedAttemptsOf(result);
        if (!attempts.length) continue;
        const tests = obtain(ran, result.context.environment ?? '', (): Ran => new Map());
        obtain(tests, keyOf(result.context.name, result.titlePath), () => []).push(result);
        for (const attempt of attempts) if (attempt.cause) failures.set(attempt.cause, attempt);
      }
      if (!ran.size) return;
      const causes = new Map(this.contents.causes);
      for (const [id, failure] of failures) {
        causes.set(id, { failureKind: failure.failureKind ?? 'unknown', headline: headlineOf([failure], suite) });
      }
      writeFolder(this.options.dir, { environments: this.sectionsAfter(ran, suite.mask), causes }, this.contents.files);
    } catch (error) {
      this.warn(
        `This run is not recorded in ${this.options.dir}: ${fromThrown(error).message}. ` +
          'Make the folder writable, or set history.record to false.',
      );
    }
  }

  private find(environment: Section['name'], key: string): TestRecord | undefined {
    const tests = this.contents.environments.get(environment)?.tests;
    return tests?.get(key) ?? tests?.get(digestOf(key));
  }

  /** Whether the attempt is from a rerun of the record's newest run. */
  private continuesRunOf(record: TestRecord | undefined, attempt: Partial<TestResult>): boolean {
    if (!record || !continues(this.originOf(attempt), record.commit)) return false;
    return decode(record.runs, 1)[0]!.outcome === 'failed';
  }

  private sectionsAfter(ran: Map<string, Ran>, mask: TestSuite['mask']): Section[] {
    const { environments } = this.contents;
    const kept = this.options.runs;
    const inherited = environments.get(shared);
    // What is left of each inherited test that has run, since its own runs push the inherited ones out.
    const remains = new Map<TestRecord, TestRecord>();

    const sections = [...ran].map(([name, tests]): Section => {
      const environment: Environment = environments.get(name) ?? { size: 0, tests: new Map() };
      const present = new Set<TestRecord>();
      const records: TestRecord[] = [];
      tests.forEach((results, key) => {
        const known = this.find(name, key);
        const older = inherited && this.find(shared, key);
        const { test, id } = storedName(key, (known ?? older)?.test ?? key, mask);
        const { runs, commit } = this.extended(known, results, this.merging.has(key), mask);
        if (known) present.add(known);
        if (older) {
          const room = kept - runs.split(' ').length;
          remains.set(older, {
            ...storedName(key, older.test, mask),
            runs: newest((remains.get(older) ?? older).runs, room),
          });
        }
        records.push({ test, id, runs, commit });
      });
      const { size, absent } = aged(environment, present, tests.size, kept);
      return { name, size, tests: [...records, ...absent] };
    });

    if (inherited) {
      const count = Math.max(...[...ran.values()].map(({ size }) => size));
      const { size, absent } = aged(inherited, new Set(remains.keys()), count, kept);
      const rest = [...remains.values()].filter(({ runs }) => runs);
      if (rest.length || absent.length) sections.push({ name: shared, size, tests: [...rest, ...absent] });
    }
    return [
      ...sections,
      ...latestEnvironments([...environments].filter(([name]) => name !== shared && !ran.has(name))),
    ];
  }

  /** A test's record with its results of this run. Only in a merge can they be there already. */
  private extended(
    known: TestRecord | undefined,
    results: TestResult[],
    isMerge: boolean,
    mask: TestSuite['mask'],
  ): Pick<TestRecord, 'runs' | 'commit'> {
    // Nearly every test just passes, and a large suite must be recorded quickly.
    const first = results[0]!;
    const isPlain = results.length === 1 && first.status === 'passed' && !first.previousAttempts.length;
    if (isPlain && !isMerge && !this.continuesRunOf(known, first)) {
      return { runs: extend(known?.runs ?? '', runOf(results), this.options.runs) };
    }

    const parts = results.map((result) => attemptsByRun(result, this.originOf));
    const repetitions = parts.map(([attempts]) => runOf(attempts!));
    const added = parts.flatMap((byRun, index) =>
      byRun.map((attempts, part) => ({
        attempts,
        run: part ? runOf(attempts) : amongRepetitions(repetitions[index]!, repetitions),
      })),
    );
    added.sort((a, b) => a.run.startTime.getTime() - b.run.startTime.getTime());

    let { runs = '', commit } = known ?? {};
    for (const [index, { attempts, run }] of added.entries()) {
      run.knownIssue &&= mask(run.knownIssue);
      let amended = isMerge
        ? amend(
            runs,
            run,
            attempts.map((attempt) => idOf(runOf([attempt]))),
          )
        : undefined;
      if (!amended && !index && this.continuesRunOf(known, attempts[0]!))
        amended = amend(runs, joined(decode(runs, 1)[0]!, run));
      runs = amended ?? extend(runs, run, this.options.runs);
      if (!amended) commit = run.outcome === 'failed' ? this.originOf(attempts[0]!).commit : undefined;
    }
    return { runs, commit };
  }
}
