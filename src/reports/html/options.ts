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
