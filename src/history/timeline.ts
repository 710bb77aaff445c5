// A test's runs as one string, newest first. Half a million runs as objects would take a second and 100 MB to load,
// so a timeline is decoded only when somebody asks for it. docs/history.md gives the format.
import type { PastRun } from '../model/result';

export type Timeline = string;

export interface StoredRun extends PastRun {
  /** Tells apart runs of one test that start in the same millisecond. */
  repetition: number;
  /** What runs are sorted by: the start time, unless a wrong clock would put the run before one that it followed. */
  order: number;
  /** The milliseconds that the attempts before the last one took. */
  timeLost: number;
  /** The known issue that a failed run ended on. */
  knownIssue?: string;
}

export type NewRun = Omit<StoredRun, 'order'>;
type RunId = Pick<StoredRun, 'startTime' | 'repetition'>;

const run = String.raw`[\da-z]{1,10}(?:#\d+)?(?:@[\da-z]{1,10})?(?::(?:passed|flaky|failed):\d+:\d+:[\w,]*(?::[\w-]+)?)?`;
const timeline = new RegExp(`^${run}(?: ${run})*$`);

export function isTimeline(value: unknown): value is Timeline {
  return typeof value === 'string' && timeline.test(value);
}

/** Equal for one run of a test, whether a shard recorded it or the merge. */
export function idOf({ startTime, repetition }: RunId): string {
  return Math.max(0, startTime.getTime()).toString(36) + (repetition ? `#${repetition}` : '');
}

function encodeRun(id: string, run: NewRun, order: number): string {
  const { startTime, outcome, attempts, timeLost, causes, knownIssue } = run;
  const head = id + (order === startTime.getTime() ? '' : `@${order.toString(36)}`);
  if (outcome === 'passed' && attempts === 1) return head;
  const issue = knownIssue ? [Buffer.from(knownIssue).toString('base64url')] : [];
  return [head, outcome, attempts, timeLost, causes.join(), ...issue].join(':');
}

function decodeRun(text: string): StoredRun {
  const [head = '', outcome = 'passed', attempts = 1, timeLost = 0, causes, issue] = text.split(':');
  return {
    // parseInt stops at the mark that follows a number.
    startTime: new Date(parseInt(head, 36)),
    repetition: head.includes('#') ? parseInt(head.slice(head.indexOf('#') + 1)) : 0,
    order: orderOf(head),
    outcome: outcome as PastRun['outcome'],
    attempts: Number(attempts),
    timeLost: Number(timeLost),
    causes: causes ? causes.split(',') : [],
    ...(issue && { knownIssue: Buffer.from(issue, 'base64url').toString() }),
  };
}

function orderOf(run: string): number {
  return parseInt(run.slice(run.indexOf('@') + 1), 36);
}

export function decode(timeline: Timeline, limit?: number): StoredRun[] {
  return timeline ? timeline.split(' ', limit).map(decodeRun) : [];
}

/** The `order` of the newest run. */
export function newestOf(timeline: Timeline): number {
  return timeline ? orderOf(newest(timeline, 1)) : 0;
}

/** The runs of both, each once. */
export function union(newer: Timeline, older: Timeline): Timeline {
  // As a rule one continues the other, which has only the oldest runs to add.
  const overlap = ` ${newer} `.indexOf(` ${older.split(' ', 1)[0]} `);
  if (overlap !== -1 && `${older} `.startsWith(`${newer.slice(overlap)} `)) return newer.slice(0, overlap) + older;

  const runs = new Map(`${older} ${newer}`.split(' ').map((run) => [run.split(/[@:]/, 1)[0], run]));
  return [...runs.values()].sort((a, b) => orderOf(b) - orderOf(a)).join(' ');
}

/**
 * Adds a test's runs from one run of the suite, after all that is there, and keeps the newest `limit`. Only in a merge
 * can they be there already.
 */
export function extend(timeline: Timeline, runs: NewRun[], limit: number, isMerge: boolean): Timeline {
  let extended = timeline;
  if (isMerge && runs.some((run) => timeline.includes(idOf(run)))) {
    const ids = runs.map(idOf);
    const known = decode(timeline);
    const others = known.filter((run) => !ids.includes(idOf(run)));
    // A merge has nothing to add to what its shards have recorded, and later runs may have followed since.
    if (known.length - others.length === runs.length) return timeline;
    extended = others.map((run) => encodeRun(idOf(run), run, run.order)).join(' ');
  }
  let order = newestOf(extended);
  for (const run of runs.length > 1 ? runs.toSorted((a, b) => +a.startTime - +b.startTime) : runs) {
    const time = run.startTime.getTime();
    let id = idOf(run);
    // A clock that stands still, as in a worker that has mocked Date, gives every run the same start.
    if (time <= order) {
      const taken = new Set(idsIn(extended));
      for (let { repetition } = run; taken.has(id);) id = idOf({ ...run, repetition: ++repetition });
    }
    order = Math.max(order + 1, time);
    extended = encodeRun(id, run, order) + (extended && limit > 1 ? ` ${newest(extended, limit - 1)}` : '');
  }
  return extended;
}

function idsIn(timeline: Timeline): string[] {
  return timeline.replace(/[@:]\S*/g, '').split(' ');
}

function newest(timeline: Timeline, count: number): Timeline {
  let end = 0;
  while (count-- && end !== -1) end = timeline.indexOf(' ', end + 1);
  return end === -1 ? timeline : timeline.slice(0, end);
}

/** The ids of all causes in the timeline. */
export function causesIn(timeline: Timeline): string[] {
  const details = timeline.includes(':') ? timeline.match(/:\S+/g)! : [];
  return details.flatMap((each) => each.split(':')[4]!.split(','));
}
