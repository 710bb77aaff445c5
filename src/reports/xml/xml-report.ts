import type { RunListener } from '../../listeners/types';
import { fileReport } from '../built-in';
import { xmlFile } from '../report-files';

/**
 * A run listener that writes `testng-results.xml` into `outputDir`, for Jenkins and other importers of TestNG's format.
 *
 * @example
 * export default withTestNG(config, { listeners: [xmlReport()] });
 */
export function xmlReport(...none: []): RunListener {
  return fileReport(xmlFile, none, (suite) => (require('./document') as typeof import('./document')).renderXml(suite));
}
