import type { HistoryOptions } from '../history/options';
import type { RunListener, WorkerListener } from '../listeners/types';
import type { AuditOptions, IgnoredText } from '../localization/options';
import type { RedactOption } from '../masking/mask';
import type { MessageSource } from '../messages';
import type { RetryAnalyzerSource } from '../model/analyzer';
import type { KnownIssueEntry } from '../plan/known-issue';
import type { Transformer } from '../plan/transform';
import type { AllureOptions } from '../reports/allure/types';
import type { RetryBudget } from '../retry/budget';

/** What to keep of a failed attempt. Everything is on by default. */
export interface EvidenceOptions {
  screenshot?: boolean;
  pageSource?: boolean;
  /** Console messages and uncaught page errors. */
  console?: boolean;
  /** Requests that failed or got a 4xx or 5xx status. */
  network?: boolean;
  /** Further texts and patterns to mask, or `false` to mask nothing, not even credentials and passwords. */
  redact?: RedactOption;
}

export interface RetryOptions {
  /** The analyzer for tests that have no `retryAnalyzer` of their own. */
  analyzer?: RetryAnalyzerSource;
  /** The most retries in one run, or in one shard. */
  budget?: RetryBudget;
}

export type { IgnoredText };

export interface LocalizationOptions extends AuditOptions {
  /**
   * The language of the texts that the suite's locators and assertions name. In a test of another language, they
   * accept the translations. It needs the `messages` option.
   * @example writtenIn: 'en'
   */
  writtenIn?: string;
}

/** The options of `withTestNG`. Relative paths start at the config's folder. */
export interface TestNGOptions {
  /** Listeners in the runner. */
  listeners?: readonly RunListener[];
  /** Listeners in the workers, for every test. */
  workerListeners?: readonly WorkerListener[];
  /** Rewrite each test's options as it is declared, in order. */
  transformers?: readonly Transformer[];
  retry?: RetryOptions;
  /** Remembers earlier runs, for `smartRetry()` and the reports: `true`, or where and how many. */
  history?: boolean | HistoryOptions;
  /** Tracked failures, which do not fail the run until their day. */
  knownIssues?: readonly KnownIssueEntry[];
  evidence?: boolean | EvidenceOptions;
  /** Where the message bundles are. Default: `{ dir: 'locales' }`. */
  messages?: MessageSource | readonly MessageSource[];
  /** How the language of pages is checked. */
  localization?: LocalizationOptions;
  /** Writes Allure results with allure-playwright: `true`, or its options. */
  allure?: boolean | AllureOptions;
  /** Where reports go. Default: `test-output`. */
  outputDir?: string;
  /** Whether a listener that throws or hangs fails the run. Default: `'fail'`. */
  onListenerError?: 'fail' | 'warn';
  /** Milliseconds that one call of a listener may take; 0 for no limit. Default: 30,000. */
  listenerTimeout?: number;
}
