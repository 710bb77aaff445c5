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

  const runs = new Map<string, string>();
  for (const run of `${older} ${newer}`.split(' ')) runs.set(idIn(run), moreComplete(run, runs.get(idIn(run))));
  return [...runs.values()].sort((a, b) => orderOf(b) - orderOf(a)).join(' ');
}

/** Of two accounts of one run, the one that knows of its rerun or of its other repetitions. */
function moreComplete(run: string, other = run): string {
  const completeness = (text: string): number => 2 * decodeRun(text).attempts + Number(text.includes(':flaky:'));
  return other !== run && completeness(other) > completeness(run) ? other : run;
}

/** `own`, and after it those of `inherited` that it does not have. */
export function followedBy(own: Timeline, inherited: Timeline): Timeline {
  if (!own || !inherited) return own || inherited;
  const ids = new Set(idsIn(own));
  return [own, ...inherited.split(' ').filter((run) => !ids.has(idIn(run)))].join(' ');
}

/**
 * Puts `run` in the place that it already has, since later runs may have followed. Undefined if it has none. The runs
 * with the `absorbed` ids are parts of it.
 */
export function amend(timeline: Timeline, run: NewRun, absorbed: string[] = []): Timeline | undefined {
  const id = idOf(run);
  const runs = timeline.includes(id) ? timeline.split(' ') : [];
  const index = runs.findIndex((each) => idIn(each) === id);
  if (index === -1) return undefined;
  runs[index] = moreComplete(encodeRun(id, run, orderOf(runs[index]!)), runs[index]);
  return runs.filter((each, at) => at === index || !absorbed.includes(idIn(each))).join(' ');
}

/** Adds a run after all that are there, and keeps the newest `limit`. */
export function extend(timeline: Timeline, run: NewRun, limit: number): Timeline {
  const time = run.startTime.getTime();
  const last = newestOf(timeline);
  let id = idOf(run);
  // A clock that stands still, as in a worker that has mocked Date, gives every run the same start.
  if (time <= last) {
    const taken = new Set(idsIn(timeline));
    for (let { repetition } = run; taken.has(id);) id = idOf({ ...run, repetition: ++repetition });
  }
  return (
    encodeRun(id, run, Math.max(last + 1, time)) + (timeline && limit > 1 ? ` ${newest(timeline, limit - 1)}` : '')
  );
}

function idIn(run: string): string {
  return run.split(/[@:]/, 1)[0]!;
}

function idsIn(timeline: Timeline): string[] {
  return timeline.replace(/[@:]\S*/g, '').split(' ');
}

export function newest(timeline: Timeline, count: number): Timeline {
  let end = 0;
  while (count-- > 0 && end !== -1) end = timeline.indexOf(' ', end + 1);
  return end === -1 ? timeline : timeline.slice(0, end);
}

/** The ids of all causes in the timeline. */
export function causesIn(timeline: Timeline): string[] {
  const details = timeline.includes(':') ? timeline.match(/:\S+/g)! : [];
  return details.flatMap((each) => each.split(':')[4]!.split(','));
}
