import { createHash } from 'node:crypto';
import fs from 'node:fs/promises';
import path from 'node:path';
import type { Withdraw } from '../built-in';
import { htmlFile } from '../report-files';
import type { ShownSuite } from '../shown/types';
import { runLabel, withVerdict } from '../shown/verdicts';
import { writeNewReport, writeReport } from '../write-report';
import { capsNotice, Embedder } from './embedder';
import { findings } from './findings';
import { localization } from './localization';
import { markup, Markup } from './markup';
import type { HtmlReportOptions } from './options';
import { heading, summary } from './summary';
import { testTable } from './table';

export async function writePage(
  suite: ShownSuite,
  outputDir: string,
  options: HtmlReportOptions,
): Promise<Withdraw | void> {
  const page = renderPage(
    suite,
    options,
    new Embedder(outputDir),
    await readAsset('script.js'),
    await readAsset('style.css'),
  );
  if (!options.timestamped) return writeReport(path.join(outputDir, htmlFile.file), page);
  // Windows allows no colon in a file name.
  const stamp = suite.startTime.toISOString().slice(0, 19).replaceAll(':', '-');
  const file = await writeNewReport(path.join(outputDir, `report-${stamp}Z.html`), page);
  return () => fs.rm(file, { force: true });
}

/** The build puts these beside the bundle, so that workers never parse them. */
async function readAsset(name: string): Promise<Markup> {
  return new Markup(await fs.readFile(path.join(__dirname, 'html-report', name), 'utf8'));
}

function renderPage(
  suite: ShownSuite,
  options: HtmlReportOptions,
  embedder: Embedder,
  script: Markup,
  style: Markup,
): string {
  const { theme = 'system' } = options;
  const title = options.title === undefined ? suite.name : suite.show(options.title);
  for (const result of withVerdict(suite, 'failed')) embedder.reservePicture(result);
  return markup`
    <!doctype html>
    <html lang="en" data-theme="${theme}">
      <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta http-equiv="Content-Security-Policy" content="${securityPolicy(script)}">
        <title>${runLabel(suite)}: ${title}</title>
        <link rel="icon" href="data:,">
        <style>${style}</style>
        <script>${script}</script>
      </head>
      <body>
        ${heading(suite, title)}
        <main>${summary(suite, options)}${findings(suite)}${localization(suite, embedder)}${testTable(suite, embedder)}</main>
        <footer>${capsNotice}</footer>
      </body>
    </html>`.source;
}

/** The browser itself sees to it that the page requests nothing and runs no script but ours. */
function securityPolicy(script: Markup): string {
  const hash = createHash('sha256').update(script.source).digest('base64');
  return `default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'sha256-${hash}'`;
}
