import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { markdownReport } from '../../../src/reports/markdown/markdown-report';
import { home } from '../../support/install-build';

/** What each built-in report makes of a suite. They come from the build, which has the HTML page's script. */
export async function allReports(suite, dir) {
  const ng = createRequire(path.join(home, 'index.js'))('playwright-testng');
  const printed = [];
  suite.print = (text) => printed.push(stripVTControlCharacters(text));
  const log = ng.consoleLog();
  for (const result of [...suite.retried, ...suite.failed, ...suite.skipped]) log.onTestFailure(result);
  const listeners = [log, ng.htmlReport(), ng.xmlReport(), ng.textReport(), markdownReport({ stepSummary: false })];
  for (const listener of listeners) await listener.generateReport(suite, dir);
  const read = (name) => fs.readFileSync(path.join(dir, name), 'utf8');
  return {
    console: printed.join('\n'),
    html: read('report.html'),
    xml: read('testng-results.xml'),
    text: read('results.txt'),
    markdown: read('summary.md'),
  };
}
