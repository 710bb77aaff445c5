import path from 'node:path';
import { preview } from '../input/rules';
import type { RunListener } from '../listeners/types';
import type { TestSuite } from '../model/result';
import type { ReportFile } from './report-files';
import type { ShownSuite } from './shown/types';
import { writeReport } from './write-report';

/** Takes back what a report has added to a place where writing it again would not replace it. */
export type Withdraw = () => Promise<void>;

type Generate = (
  suite: ShownSuite,
  target: { outputDir: string; print: TestSuite['print'] },
) => void | Promise<Withdraw | void>;

/** The listener of a built-in report. `generate` gets a masked and capped copy of the suite, and never the suite. */
export function builtInReport(name: string, generate: Generate): RunListener & { name: string } {
  // A run that fails after its reports has them written again, and the green ones must not stay.
  const written = new WeakMap<TestSuite, Withdraw | void>();
  return {
    name,
    async generateReport(suite, outputDir) {
      const { shownSuite } = require('./shown/suite') as typeof import('./shown/suite');
      await written.get(suite)?.();
      written.set(suite, await generate(shownSuite(suite), { outputDir, print: (text) => suite.print(text) }));
    },
  };
}

/** A report that is one file and has no options. `given` is what its factory was called with. */
export function fileReport(
  { listener, file }: ReportFile,
  given: unknown[],
  render: (suite: ShownSuite) => string,
): RunListener {
  if (given.length) {
    throw new TypeError(
      `${listener} takes no options, but was given ${preview(given[0])}. To move ${file}, set outputDir in withTestNG.`,
    );
  }
  return builtInReport(listener, (suite, { outputDir }) => writeReport(path.join(outputDir, file), render(suite)));
}
