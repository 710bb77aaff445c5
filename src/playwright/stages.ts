// A worker runs every hook, every fixture's set-up and teardown, and the body through testInfo._runWithTimeout.
// Wrapping that method lets us run code between these stages, where no fixture can: for example after a timeout but
// before afterEach. No timeout is running between two stages, so our code cannot make a test time out.
import type { Location, TestInfo } from '@playwright/test';
import type { HookType } from '../model/result';
import { unsupported } from './unsupported';

export type Stage =
  | { kind: 'body' }
  | { kind: 'hook'; type: HookType; location: Location }
  | {
      kind: 'setup' | 'teardown';
      /** The fixture is for a hook or modifier of the suite, not for the test. */
      forSuite: boolean;
      /** True of every worker fixture, and of a test fixture with a timeout of its own. */
      mayOutliveTest: boolean;
    }
  | { kind: 'modifier' | 'internal' };

export type Code = () => unknown;

export interface StageInterceptor {
  /** Whether a fixture's teardown can run without `around`. Every test has about 30, so they must be cheap. */
  letsTeardownPass(): boolean;
  /** `run` executes the given code as this stage, and rejects if it fails, skips or times out. */
  around(stage: Stage, code: Code, run: (code: Code) => Promise<void>): Promise<void>;
}

interface Runnable {
  type: string;
  location?: Location;
  slot?: object;
  fixture?: { phase: 'setup' | 'teardown'; slot?: object };
}

interface Clock {
  runnable: Runnable;
  start: number;
  timer?: NodeJS.Timeout;
}

interface Internals {
  _runWithTimeout(runnable: Runnable, code: Code): Promise<void>;
  _timeoutManager: {
    isTimeExhaustedFor(runnable: Runnable): boolean;
    _running?: Clock;
    _updateTimeout?(clock: Clock): void;
  };
}

/** The value of `auto` that also sets a test fixture up around each beforeAll and afterAll hook. */
export const autoForAllHooks = 'all-hooks-included' as unknown as true;

function internalsOf(testInfo: TestInfo): Internals {
  const internals = testInfo as Partial<Internals>;
  if (!internals._runWithTimeout || !internals._timeoutManager?.isTimeExhaustedFor) {
    throw unsupported("a test's stages cannot be followed");
  }
  return internals as Internals;
}

/** A modifier whose callback needs only worker fixtures runs as a beforeAll hook does: once, on a clock of its own. */
function isForSuite({ type, location, slot }: Runnable): boolean {
  return !!location && !!slot && type !== 'afterEach';
}

function stageOf(runnable: Runnable): Stage {
  const { type, location, slot, fixture } = runnable;
  if (fixture) return { kind: fixture.phase, forSuite: isForSuite(runnable), mayOutliveTest: !!fixture.slot };
  if (!location) return { kind: type === 'test' && !slot ? 'body' : 'internal' };
  return /^(before|after)/.test(type) ? { kind: 'hook', type: type as HookType, location } : { kind: 'modifier' };
}

/** Applies to the stages after the current one. Returns a function that tells which of them began last. */
export function interceptStages(testInfo: TestInfo, interceptor: StageInterceptor): () => Stage | undefined {
  const internals = internalsOf(testInfo);
  const original = internals._runWithTimeout.bind(internals);
  let latest: Runnable | undefined;
  internals._runWithTimeout = (runnable, code) => {
    latest = runnable;
    // A teardown only resumes its fixture's function, so our frames are not in its stack even without `offTheStack`.
    if (runnable.fixture?.phase === 'teardown' && interceptor.letsTeardownPass()) return original(runnable, code);
    return interceptor.around(stageOf(runnable), code, (run) => offTheStack(original.bind(undefined, runnable, run)));
  };
  return () => latest && stageOf(latest);
}

const nextTick = Promise.resolve();

/**
 * Keeps the caller out of the work's stack traces, where Playwright would show its frames and take them for the
 * location of steps. A new tick drops the synchronous frames, and V8 follows no promise that has two handlers.
 */
export function offTheStack<T>(work: () => T | Promise<T>): Promise<T> {
  const done = nextTick.then(work);
  done.catch(() => {});
  return done;
}

/** Pauses the running stage's timeout during `work`, which must end by itself. Calls must not overlap. */
export async function offTheClock(testInfo: TestInfo, work: () => Promise<unknown>): Promise<void> {
  const manager = internalsOf(testInfo)._timeoutManager;
  const clock = manager._updateTimeout && manager._running;
  const stoppedAt = performance.now();
  clearTimeout(clock?.timer);
  try {
    await work();
  } finally {
    if (clock && clock === manager._running) {
      clock.start += performance.now() - stoppedAt;
      manager._updateTimeout?.(clock);
    }
  }
}

/** Whether the fixture that is being set up or torn down is for a hook or modifier of the suite, not for the test. */
export function isInSuiteHook(testInfo: TestInfo): boolean {
  const runnable = internalsOf(testInfo)._timeoutManager._running?.runnable;
  if (!runnable) throw unsupported("a test's stages cannot be followed");
  return isForSuite(runnable);
}

/** Playwright runs afterEach hooks, with their fixtures, even for a skipped test, unless their time is used up. */
export function skipAfterEachHooks(testInfo: TestInfo): void {
  const manager = internalsOf(testInfo)._timeoutManager;
  const original = manager.isTimeExhaustedFor.bind(manager);
  manager.isTimeExhaustedFor = (runnable) => runnable.type === 'afterEach' || original(runnable);
}
