import type { TestError as PlaywrightError } from '@playwright/test/reporter';
import { fromPlaywrightError, type TestError } from '../model/error';
import type { TestSuite } from '../model/result';
import type { Terminal } from './announce/terminal';

const prefix = 'playwright-testng: error: ';

/** A blob report keeps every field of an error, so a merge knows which check it is from. This is a stored format. */
type Reported = PlaywrightError & { testngCheck?: string };

/** Keeps `suite.errors`, the errors outside tests, in step with what Playwright's reporters hear. */
export class RunErrors {
  private readonly reported = new Map<TestError, Reported>();
  private readonly outdated = new Set<Reported>();
  private readonly own = new Set<Reported>();

  constructor(
    private readonly suite: TestSuite,
    private readonly terminal: Terminal,
  ) {}

  /** Adds an error of ours, once however often it comes up. */
  add(message: string, check?: string): void {
    if (this.suite.errors.some((error) => error.message === message)) return;
    this.suite.errors.push({ name: 'Error', message });
    const error = { message: prefix + message, ...(check && { testngCheck: check }) };
    this.own.add(error);
    this.terminal.error(error);
  }

  /** For a reason that is no error outside tests, since a rerun can cure it. */
  print(message: string): void {
    this.terminal.write('stderr', prefix + this.suite.mask(message));
  }

  /** Takes an error from Playwright. Those of `add` come back this way, at once and again in a merge. */
  heard(reported: Reported): void {
    if (this.own.has(reported)) return;
    const error = fromPlaywrightError(reported);
    error.message = error.message.replace(prefix, '');
    this.suite.errors.push(error);
    this.reported.set(error, reported);
  }

  /** For a merge, which knows more than the run that had the error. */
  removeOutdated(isOutdated: (error: TestError, check?: string) => boolean): void {
    for (const [error, reported] of this.reported) {
      if (!isOutdated(error, reported.testngCheck ?? checkOfVersion020(error))) continue;
      this.suite.errors.splice(this.suite.errors.indexOf(error), 1);
      this.reported.delete(error);
      this.outdated.add(reported);
    }
  }

  isOutdated(reported: PlaywrightError): boolean {
    return this.outdated.has(reported);
  }
}

/** The blob reports of 0.2.0 have only the wording of the audit's errors. */
function checkOfVersion020({ message }: TestError): string | undefined {
  return /^(\(.*\) )?The localization audit (found |read no page)/.test(message) ? 'findings' : undefined;
}
