export interface ReportFile {
  /** The name of the listener that writes it. */
  listener: string;
  /** Its name in `outputDir`. */
  file: string;
  /** Tells it from a user's file of that name, by its first 300 bytes. */
  start: RegExp;
}

export const htmlFile: ReportFile = {
  listener: 'htmlReport',
  file: 'report.html',
  start: /^<!doctype html><html lang="en" data-theme="\w+"><head>.*content="default-src /,
};

export const xmlFile: ReportFile = {
  listener: 'xmlReport',
  file: 'testng-results.xml',
  start: /^<\?xml [^>]*>\n<testng-results retried="\d+" ignored="0"/,
};

export const textFile: ReportFile = {
  listener: 'textReport',
  file: 'results.txt',
  start: /^\d{4}-\d\d-\d\dT[\d:.]{12}Z (PASSED|FAILED|SKIPPED|RETRIED|TOLERATED|KNOWN|ERROR) /,
};

export const markdownFile: ReportFile = {
  listener: 'markdownReport',
  file: 'summary.md',
  start: /^<!-- playwright-testng -->/,
};

/** The files that hold a run's verdict, which must not outlive the start of the next run. */
export const reportFiles = [htmlFile, xmlFile, textFile, markdownFile];
