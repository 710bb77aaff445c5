import { aBoolean, aName, aNumber, anObject, aString, check, either, oneOf, type Rule, shape } from '../../input/rules';
import type { RunListener } from '../../listeners/types';
import { builtInReport } from '../built-in';
import { htmlFile } from '../report-files';
import type { HtmlReportOptions } from './options';

export type { HtmlReportOptions };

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
  return builtInReport(htmlFile.listener, (suite, { outputDir }) =>
    (require('./page') as typeof import('./page')).writePage(suite, outputDir, options),
  );
}
