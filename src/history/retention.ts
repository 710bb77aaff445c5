// What the history forgets. It counts runs, since no clock is trusted with that.
import { type Environment, isStale, type Section, type TestRecord } from './file';
import { newestOf } from './timeline';

/** A test that has missed so many full runs is taken for deleted or renamed. */
const forgottenAfter = 100;
/** A `tag` that holds a build number makes a new environment in every run. */
const mostIdleEnvironments = 100;

/** The tests that a run of `count` tests did not have and that are still kept, and the size of a full run from now on. */
export function aged(
  { size: before, tests }: Environment,
  present: Set<TestRecord>,
  count: number,
  keptRuns: number,
): { size: number; absent: TestRecord[] } {
  const others = [...tests.values()].filter((record) => !present.has(record));
  // The size is remembered, or a smoke job would be the whole suite once the other tests are stale.
  const size = Math.max(before, present.size + others.filter((record) => !isStale(record)).length);
  const share = Math.min(1, count / size);
  const absent = others
    .map((record) => ({ ...record, missed: Number(((record.missed ?? 0) + share).toFixed(5)) }))
    .filter(({ missed }) => missed <= Math.max(forgottenAfter, keptRuns));
  return { size: Math.min(Math.max(size, count), count + absent.length), absent };
}

/** Of the environments that took no part in a run, those that ran last. */
export function latestEnvironments(idle: [Section['name'], Environment][]): Section[] {
  const lastRun = ({ tests }: Environment): number =>
    [...tests.values()].reduce((last, { runs }) => Math.max(last, newestOf(runs)), 0);
  const kept =
    idle.length > mostIdleEnvironments
      ? idle
          .map((entry) => ({ entry, time: lastRun(entry[1]) }))
          .sort((a, b) => b.time - a.time)
          .slice(0, mostIdleEnvironments)
          .map(({ entry }) => entry)
      : idle;
  return kept.map(([name, { size, tests }]) => ({ name, size, tests: tests.values() }));
}
