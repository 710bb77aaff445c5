// Our place among the reporters. `--reporter` replaces the configured ones, but not the one that PW_TEST_REPORTER
// names, which comes last. A plugin, as `webServer` is one, is handed all reporters before the run: it can put ours
// first, and print and report errors through them.
import type { TestError } from '@playwright/test/reporter';
import { processWide } from '../model/process-wide';
import { unsupported } from './unsupported';

export interface Reporters {
  onStdOut(chunk: string): void;
  onStdErr(chunk: string): void;
  onError(error: TestError): void;
  _reporter?: { _reporters?: { _reporter?: object }[] };
}

const slot = processWide<{ ours?: object; all?: Reporters }>('reporter', () => ({}));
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
export function takeSlot(reporter: object): boolean {
  return (slot.ours ??= reporter) === reporter;
}

export function leaveSlot(reporter: object): void {
  if (slot.ours === reporter) slot.ours = slot.all = undefined;
}

/** Undefined in a merge, which has no plugins, and in UI mode, which sets them up apart from its runs. */
export function allReporters(): Reporters | undefined {
  return slot.all;
}

/** The config entry for the plugin, added to whatever the config already has there. */
export function pluginConfig(config: object): object {
  const existing = (config as Record<string, { plugins?: unknown[] } | undefined>)[privateKey];
  const plugin = { name: 'playwright-testng', setup: (_config: unknown, _dir: string, all: Reporters) => goFirst(all) };
  return { [privateKey]: { ...existing, plugins: [plugin, ...(existing?.plugins ?? [])] } };
}

/** The others then see our decisions: `line` prints a vetoed failure, and `blob` stores reasons, errors and the verdict. */
function goFirst(all: Reporters): void {
  if (!slot.ours) return;
  const list = all._reporter?._reporters ?? [];
  const index = list.findIndex(({ _reporter }) => _reporter === slot.ours);
  if (index === -1) throw unsupported('its reporter cannot go before the others');
  list.unshift(...list.splice(index, 1));
  slot.all = all;
}
