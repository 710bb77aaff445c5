import { aBoolean, aName, aNumber, anObject, aString, check, either, oneOf, type Rule, shape } from '../../input/rules';
import type { RunListener } from '../../listeners/types';

export interface HtmlReportOptions {
  /** The page's heading. Default: the config's `name`. */
  title?: string;
  /** Default: `'system'`, which follows the reader's setting. */
  theme?: 'system' | 'light' | 'dark';
  /** Your own details, shown with the system's. One that is `undefined` is left out. */
  systemInfo?: Record<string, string | number | boolean | undefined>;
  /** Puts the run's start into the file name, and never overwrites an earlier report. Default: false. */
  timestamped?: boolean;
}

const systemInfoRule: Rule = {
  expected: 'an object of names and values',
  accepts: (value) => anObject.accepts(value) && Object.prototype.toString.call(value) === '[object Object]',
  descend(details, path) {
    for (const [name, value] of Object.entries(details as object)) {
      if (value !== undefined) check(value, either(aString, aNumber(), aBoolean), `${path}.${name}`);
    }
  },
};

const optionsRule = shape<HtmlReportOptions>({
  title: aName,
  theme: oneOf('system', 'light', 'dark'),
  systemInfo: systemInfoRule,
  timestamped: aBoolean,
});

/**
 * A run listener that writes `report.html` into `outputDir`: one file that makes no requests, to mail or to keep as a
 * CI artifact.
 *
 * @example
 * export default withTestNG(config, {
 *   listeners: [htmlReport({ title: 'Nightly', systemInfo: { Build: process.env.BUILD_NUMBER } })],
 * });
 */
export function htmlReport(options: HtmlReportOptions = {}): RunListener {
  check(options, optionsRule, 'htmlReport: options');
  const listener: RunListener & { name: string } = {
    name: 'htmlReport',
    generateReport: (suite, outputDir) =>
      (require('./page') as typeof import('./page')).writePage(suite, outputDir, options),
  };
  return listener;
}
