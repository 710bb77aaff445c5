// Our place among the reporters. `--reporter` replaces the configured ones, but not the one that PW_TEST_REPORTER
// names, which comes last. All reporters of a run or a merge are in the `_reporters` of one object. With that we can
// put ours first, have the last word too, and print and report errors through the others.
import type { Reporter, TestError } from '@playwright/test/reporter';
import { processWide } from '../model/process-wide';
import { unsupported } from './unsupported';

export interface Reporters {
  onStdOut(chunk: string): void;
  onStdErr(chunk: string): void;
  onError(error: TestError): void;
}

/** Playwright's own reporters stand in the list as they are, and each of the others in a wrapper. */
type List = { _reporter?: object }[];

interface Slot {
  ours?: object;
  /** Gets the other reporters, and returns what is to be called after all of them. */
  join?: (others: object[]) => Reporter;
  all?: Reporters;
}

const slot = processWide<Slot>('reporter', () => ({}));
const privateKey = '@playwright/test';

export function keepReporterLoaded(file: string): void {
  process.env.PW_TEST_REPORTER ||= file;
}

export function isKeptLoaded(file: string): boolean {
  return process.env.PW_TEST_REPORTER === file;
}

/** What the run is for and where its config is, from the options that Playwright passes to a reporter. */
export function reporterSetting(options: object): { mode: 'list' | 'test' | 'merge'; configDir: string } {
  const { _mode = 'test', configDir = process.cwd() } = options as { _mode?: 'test'; configDir?: string };
  return { mode: _mode, configDir };
}

/** The reporter is named both in the config and in the environment. The first instance serves, and the other idles. */
export function takeSlot(reporter: object, join: Slot['join']): boolean {
  if (slot.ours) return false;
  Object.assign(slot, { ours: reporter, join });
  return true;
}

export function leaveSlot(reporter: object): void {
  if (slot.ours === reporter) slot.ours = slot.join = slot.all = undefined;
}

/** Undefined in UI mode, which sets the plugins up apart from its runs. */
export function allReporters(): Reporters | undefined {
  return slot.all;
}

/** The config entry for a plugin, which is handed all reporters before a run, as `webServer` is. */
export function pluginConfig(config: object): object {
  const existing = (config as Record<string, { plugins?: unknown[] } | undefined>)[privateKey];
  const setup = (_config: unknown, _dir: string, all: Reporters & { _reporter?: { _reporters?: List } }): void => {
    if (slot.ours && !goFirst(all, all._reporter?._reporters)) throw unsupported(cannotGoFirst);
  };
  return {
    [privateKey]: { ...existing, plugins: [{ name: 'playwright-testng', setup }, ...(existing?.plugins ?? [])] },
  };
}

/**
 * A merge has no plugins, and hands the list to nobody. But it assigns the list to a new object as soon as the
 * reporters are made, and an inherited setter sees that. Returns a function to call when the merge begins.
 */
export function findReportersOfMerge(): () => void {
  const stop = (): boolean => Reflect.deleteProperty(Object.prototype, '_reporters');
  Object.defineProperty(Object.prototype, '_reporters', {
    configurable: true,
    set(this: Reporters, value: List) {
      Object.defineProperty(this, '_reporters', { value, configurable: true, enumerable: true, writable: true });
      if (Array.isArray(value) && goFirst(this, value)) stop();
    },
  });
  return () => {
    stop();
    if (!slot.all) throw unsupported(cannotGoFirst);
  };
}

const cannotGoFirst = 'its reporter cannot go before the others';

/** The others then see our decisions: `line` prints a vetoed failure, and `blob` stores reasons, errors and the verdict. */
function goFirst(all: Reporters, list: List = []): boolean {
  const index = list.findIndex((each) => each?._reporter === slot.ours);
  if (index === -1) return false;
  list.unshift(...list.splice(index, 1));
  list.push({ ...slot.join?.(list.slice(1)), printsToStdio: () => false } as object);
  slot.all = all;
  return true;
}
