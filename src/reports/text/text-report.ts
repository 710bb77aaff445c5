import type { RunListener } from '../../listeners/types';
import { fileReport } from '../built-in';
import { textFile } from '../report-files';

/**
 * A run listener that writes `results.txt` into `outputDir`: one line for each attempt, in start order.
 *
 * @example
 * export default withTestNG(config, { listeners: [textReport()] });
 */
export function textReport(...none: []): RunListener {
  return fileReport(textFile, none, (suite) => (require('./lines') as typeof import('./lines')).renderText(suite));
}
