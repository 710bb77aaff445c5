import fs from 'node:fs';
import path from 'node:path';
import { commandLine } from '../../config/command-line';
import { rerunListName } from '../../model/rerun-list-name';
import type { TestSuite } from '../../model/result';
import { finalsOf } from '../../model/status';
import { unmatchedLines } from '../../reports/rerun-list';

/** A run that reads failed.txt. In `--test-list`, Playwright passes over a line that names no test. */
export class Rerun {
  private constructor(
    private readonly file: string,
    private readonly content: string,
    private readonly isInverted: boolean,
    /** When the list was written, if it is empty. */
    readonly emptyListTime?: number,
  ) {}

  /** Call it before anything is removed. A list that is missing is left for Playwright to report. */
  static ofThisRun(): Rerun | undefined {
    const { testList, invertedTestList } = commandLine();
    const file = [testList, invertedTestList].find(
      (list) => list && path.basename(list) === rerunListName && fs.existsSync(list),
    );
    if (!file) return undefined;
    const [content, isInverted] = [fs.readFileSync(file, 'utf8'), file !== testList];
    const isEmpty = !isInverted && !content.trim();
    return new Rerun(file, content, isInverted, isEmpty ? fs.statSync(file).mtimeMs : undefined);
  }

  /** Playwright reads the list after the global set-up, by when we, or Playwright itself, may have removed it. */
  restore(): void {
    if (fs.existsSync(this.file)) return;
    fs.mkdirSync(path.dirname(this.file), { recursive: true });
    fs.writeFileSync(this.file, this.content);
  }

  /** Why a pass of this run would not show that the failures are cured. */
  problemWith(suite: TestSuite, isNarrowed: boolean): string | undefined {
    const tests = finalsOf(suite);
    const lost = unmatchedLines(this.content, tests, suite.rootDir);
    if (!lost.length || this.isInverted || suite.shard || (isNarrowed && tests.length)) return undefined;
    const shown = lost
      .slice(0, 10)
      .map((line) => `\n  ${line}`)
      .join('');
    return (
      `${this.file} lists tests that this run does not have:${shown}${lost.length > 10 ? '\n  …' : ''}\n` +
      `They are renamed, deleted or filtered out, or their titles change from run to run. Run all the tests instead.`
    );
  }
}
