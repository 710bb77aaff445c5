import path from 'node:path';
import type { FullConfig } from '@playwright/test';
import type { TestError } from '@playwright/test/reporter';
import { allReporters } from '../../playwright/reporter-slot';

type Stream = 'stdout' | 'stderr';

/** Prints for listeners, and for ourselves, without disturbing Playwright's own reporters. */
export class Terminal {
  private state: 'direct' | 'throughReporters' | 'held' = 'direct';
  private stdoutIsData = false;
  private reportersPrint = false;
  private printsDots = false;
  private isAfterDot = false;
  private held: [Stream, string][] = [];

  configure({ reporter }: FullConfig): void {
    this.stdoutIsData = reporter.some(([name, options]) => writesDataToStdout(name, options as object | undefined));
  }

  /** For a merge, whose config does not show the reporters of its command line. */
  join(reporters: object[]): void {
    this.reportersPrint = reporters.some(({ constructor }) => /^(List|Line|Dot)Reporter$/.test(constructor?.name));
  }

  /** From now on a terminal reporter may be redrawing the screen. */
  beginTests({ reporter, quiet }: FullConfig): void {
    const names = reporter.map(([name]) => name).filter((name) => !/playwright-testng|allure-playwright/.test(name));
    // Playwright adds `line` or `dot` when no reporter prints, which we can tell only of its own.
    const getsDefault = !this.stdoutIsData && !names.some((name) => path.isAbsolute(name) && name !== __filename);
    const hasTerminalReporter = getsDefault || names.some((name) => ['list', 'line', 'dot'].includes(name));
    this.reportersPrint = hasTerminalReporter && allReporters() !== undefined;
    if (this.reportersPrint && !quiet) this.state = 'throughReporters';
    const defaultsToDot = getsDefault && !!process.env.CI && !names.some((name) => ['list', 'line'].includes(name));
    this.printsDots = defaultsToDot || names.includes('dot');
  }

  /** The `dot` reporter now prints a character, and leaves its line open. */
  attemptEnded(): void {
    this.isAfterDot = this.printsDots;
  }

  /** Keeps what follows until `flush`, so that it comes after Playwright's own summary. */
  hold(): void {
    this.state = 'held';
  }

  /** Runs `action`, and returns a function that takes back what it has printed, as long as that is held. */
  async withdrawable(action: () => Promise<void>): Promise<() => void> {
    const start = this.held.length;
    await action();
    const printed = new Set(this.held.slice(start).filter(([stream]) => stream === 'stdout'));
    return () => (this.held = this.held.filter((entry) => !printed.has(entry)));
  }

  flush(): void {
    this.state = 'direct';
    for (const [stream, text] of this.held.splice(0)) this.write(stream, text);
  }

  write(stream: Stream, text: string): void {
    if (this.state === 'held') this.held.push([stream, text]);
    else if (this.state === 'direct') process[this.stdoutIsData ? 'stderr' : stream].write(`${text}\n`);
    else this.writeThroughReporters(stream, text);
  }

  /** Reports an error outside any test to the other reporters too, so that theirs are not green and a blob has it. */
  error(error: TestError & { message: string }): void {
    allReporters()?.onError(error);
    if (!this.reportersPrint) this.write('stderr', error.message);
  }

  private writeThroughReporters(stream: Stream, text: string): void {
    if (this.isAfterDot) allReporters()?.onStdOut('\n');
    this.isAfterDot = false;
    allReporters()?.[stream === 'stdout' ? 'onStdOut' : 'onStdErr'](`${text}\n`);
  }
}

function writesDataToStdout(name: string, options: { outputFile?: string } = {}): boolean {
  if (name !== 'json' && name !== 'junit') return false;
  const variable = (suffix: string): string | undefined =>
    process.env[`PLAYWRIGHT_${name.toUpperCase()}_OUTPUT_${suffix}`];
  return !options.outputFile && !variable('FILE') && !variable('NAME');
}
