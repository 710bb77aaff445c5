// `list`, `line` and `dot` redraw the terminal, and erase lines that they did not print. A plugin, as `webServer` is
// one, is handed the reporters and can print through them.
import { processWide } from '../model/process-wide';

export interface ReporterChannel {
  onStdOut(chunk: string): void;
  onStdErr(chunk: string): void;
}

const slot = processWide<{ channel?: ReporterChannel }>('reporter-channel', () => ({}));
const privateKey = '@playwright/test';

/** The config entry that opens the channel, added to whatever the config already has there. */
export function channelConfig(config: object): object {
  const existing = (config as Record<string, { plugins?: unknown[] } | undefined>)[privateKey];
  const plugin = {
    name: 'playwright-testng',
    setup(_config: unknown, _configDir: string, reporter?: Partial<ReporterChannel>): void {
      if (reporter?.onStdOut && reporter.onStdErr) slot.channel = reporter as ReporterChannel;
    },
  };
  return { [privateKey]: { ...existing, plugins: [plugin, ...(existing?.plugins ?? [])] } };
}

export function reporterChannel(): ReporterChannel | undefined {
  return slot.channel;
}

/** UI mode sets plugins up once, with other reporters than those of its runs. */
export function forgetReporterChannel(): void {
  delete slot.channel;
}
