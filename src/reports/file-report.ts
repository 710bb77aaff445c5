import path from 'node:path';
import { preview } from '../input/rules';
import type { RunListener } from '../listeners/types';
import type { TestSuite } from '../model/result';
import { writeReport } from './write-report';

/** The listener for a report that is one file and has no options. `given` is what its factory was called with. */
export function fileReport(
  name: string,
  fileName: string,
  given: unknown[],
  render: (suite: TestSuite) => string,
): RunListener & { name: string } {
  if (given.length) {
    throw new TypeError(
      `${name} takes no options, but was given ${preview(given[0])}. To move ${fileName}, set outputDir in withTestNG.`,
    );
  }
  return { name, generateReport: (suite, outputDir) => writeReport(path.join(outputDir, fileName), render(suite)) };
}
