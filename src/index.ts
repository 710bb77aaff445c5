// A spec changes its import and nothing else. The names below win over Playwright's.
export * from '@playwright/test';

export {
  formatMessage,
  type FormatMessageOptions,
  type I18nextOptions,
  loadMessages,
  type LoadMessagesOptions,
  type MessageArgs,
  type MessageFormatter,
  type MessageKey,
  type MessageKeys,
  type MessageReader,
  type Messages,
  type MessageSource,
  type MessageSyntax,
  type ParsedArgs,
} from './messages';
export type {
  BeLocalizedOptions,
  HaveMessageOptions,
  ListedMessage,
  MessageOptions,
  ThrowMessageOptions,
} from './worker/matchers';

export { runTests, type RunTestsOptions, type RunTestsResult } from './run-tests/run-tests';
export { withTestNG } from './config/with-testng';
export { failuresFirst } from './history/failures-first';
export type { HistoryOptions } from './history/options';
export type { RunListener, TestListener, WorkerListener } from './listeners/types';
export type { RetryAnalyzer, RetryAnalyzerSource, RetryDecision, RetryLimits } from './model/analyzer';
export type { Attributes } from './model/attributes';
export type {
  Action,
  Attachment,
  FailureCause,
  FailureKind,
  Hook,
  HookType,
  Invocation,
  KnownIssueInfo,
  LocalizationFinding,
  LogDetail,
  PastRun,
  SeenMessages,
  Standing,
  TestClass,
  TestContext,
  TestMethod,
  TestParameters,
  TestResult,
  TestStatus,
  TestSuite,
} from './model/result';
export type { TestError } from './model/error';
export type { KnownIssue, KnownIssueEntry } from './plan/known-issue';
export type { ExpectedError, TestOptions } from './plan/options';
export type { TransformedTest, Transformer } from './plan/transform';
export type { AllureOptions } from './reports/allure/types';
export { consoleLog, type ConsoleLogOptions } from './reports/console-log';
export { htmlReport, type HtmlReportOptions } from './reports/html/html-report';
export { markdownReport, type MarkdownReportOptions } from './reports/markdown/markdown-report';
export { textReport } from './reports/text/text-report';
export { xmlReport } from './reports/xml/xml-report';
export type { ErrorPattern } from './failures/error-pattern';
export { retryOn, type RetryOnOptions } from './retry/retry-on';
export type { SmartRetryOptions } from './retry/smart-policy';
export { smartRetry } from './retry/smart-retry';
export type { EvidenceOptions, RetryOptions, TestNGOptions } from './config/options';
export { currentDriver, currentResult } from './worker/current';
export {
  type DriverFixture,
  driverFixture,
  type DriverOptions,
  type WorkerDriverFixture,
  type WorkerDriverOptions,
} from './worker/drivers/driver-fixture';
export { log, type LogOptions } from './worker/log';
export type { TestNGFixtures } from './worker/fixtures';
export { switchLanguage } from './worker/switch-language';
export { test as default, expect, mergeTests, test } from './worker/test';
export type { TestNGType } from './worker/types';
