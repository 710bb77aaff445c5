import { aBoolean, check, either, oneOf, shape } from '../../input/rules';
import type { RunListener } from '../../listeners/types';
import { builtInReport } from '../built-in';
import { markdownFile } from '../report-files';

export interface MarkdownReportOptions {
  /**
   * Appends the summary to the file in `GITHUB_STEP_SUMMARY`, when that is set. Default: true. A shard leaves this to
   * the merge, unless it is `'always'`.
   */
  stepSummary?: boolean | 'always';
}

const optionsRule = shape<MarkdownReportOptions>({ stepSummary: either(aBoolean, oneOf('always')) });

/**
 * A run listener that writes `summary.md` into `outputDir`: the failures by cause, the flaky tests, the known issues
 * and the command that reruns the failures. On GitHub Actions it also becomes the job's summary.
 *
 * @example
 * export default withTestNG(config, { listeners: [markdownReport()] });
 */
export function markdownReport(options: MarkdownReportOptions = {}): RunListener {
  check(options, optionsRule, 'markdownReport: options');
  return builtInReport(markdownFile.listener, (suite, { outputDir }) =>
    (require('./write') as typeof import('./write')).writeSummary(suite, outputDir, options.stepSummary ?? true),
  );
}
