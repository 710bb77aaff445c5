// The one reader of an error. Kinds, causes, known issues and reports work from its record, not from the message.
import type { ErrorData, FailedItem, TestError } from '../model/error';
import { processWide } from '../model/process-wide';
import type { FailureKind } from '../model/result';
import { type AssertionLayout, customLayoutOf, hasCallLog, layoutOf, summaryIn } from '../playwright/assertion-text';
import { type CallLog, phrases, readCallLog, withoutCallLog } from '../playwright/error-text';
import { type NetworkFault, networkFaultOf } from './network-fault';
import { type ErrorParts, partsOf } from './parts';
import { type Place, placeOf } from './place';
import { type Unexpected, unexpectedIn } from './unexpected';
import { nodeAssertLayout } from './unexpected/node-assert';
import { webDriverKindOf, withoutElementIds } from './webdriver';

export interface ErrorRecord {
  name: string;
  /** The message without its call log. */
  words: string;
  log: CallLog;
  /** The line of the user's code. */
  place?: Place;
  /** As far as the error alone shows it. */
  kind: FailureKind;
  /** A page or browser was closed: by a crash, but perhaps by the test or its timeout. */
  isTargetClosed: boolean;
  networkFault?: NetworkFault;
  /** What a matcher of ours has handed over. */
  items: FailedItem[];
  /** The page was read after the failure, and showed something else in place of what was looked for. */
  hasPageHint: boolean;
  /** The matcher's line, if that sums up what failed. */
  summary?: string;
  /** What was asked and what was answered. `statement` is the code that failed. */
  parts(statement?: string): ErrorParts;
  /** Each thing that was received and not expected. */
  unexpected(): Unexpected;
}

/** What the attempt shows about an error. */
export interface ErrorContext {
  data: ErrorData[];
  /** The title of the `expect` step that the error came from. A custom matcher can word its failure in any way. */
  assertion?: string;
}

const contexts = processWide('errorContexts', () => new WeakMap<TestError, ErrorContext>());

/** Listeners get the errors, so their context is kept beside them. */
export function setContext(error: TestError, context: ErrorContext): void {
  contexts.set(error, context);
}

export function readError(error: TestError): ErrorRecord {
  const { name } = error;
  const { data = [], assertion } = contexts.get(error) ?? {};
  const isOfAssert = name === 'AssertionError' || error.message.startsWith('AssertionError');
  const isAssertion =
    isOfAssert || assertion !== undefined || phrases.failedMatcher.test(withoutCallLog(error.message));
  const message = isAssertion ? error.message : withoutElementIds(error.message);
  const [words, log, place] = [withoutCallLog(message), readCallLog(message), placeOf(error)];
  const networkFault = networkFaultOf({ ...error, message: words }, log, place);

  const layout = (): AssertionLayout | undefined =>
    layoutOf(message) ??
    (isOfAssert ? nodeAssertLayout(message) : undefined) ??
    // `toPass` fails with the error of a call inside it.
    (assertion === undefined || hasCallLog(message) ? undefined : customLayoutOf(message, assertion));
  const kind = kindOf({ name, words, networkFault }, isAssertion);
  return {
    name,
    words,
    log,
    place,
    kind,
    isTargetClosed: !isAssertion && !networkFault && phrases.closedTarget.test(words),
    networkFault,
    items: data.flatMap(({ items = [] }) => items),
    hasPageHint: data.some(({ isPageHint }) => isPageHint),
    summary: summaryIn(words),
    parts: (statement = '') => partsOf(message, log, statement),
    unexpected: () => unexpectedIn(error.message, layout(), data),
  };
}

const scriptErrorName = /^(?:Type|Reference|Range|Syntax|URI|Eval|NoSuch\w+|Element\w+|Invalid\w+)Error$/;

function kindOf(
  { name, words, networkFault }: Pick<ErrorRecord, 'name' | 'words' | 'networkFault'>,
  isAssertion: boolean,
): FailureKind {
  if (name === 'ListenerError') return 'setup';
  if (phrases.strictMode.test(words)) return 'script';
  // What an assertion expected or received is the page's text, not a report of what went wrong.
  if (isAssertion) return 'assertion';
  const driverKind = webDriverKindOf({ name, message: words });
  if (driverKind) return driverKind;

  if (phrases.workerCrash.test(words)) return 'workerCrash';
  if (phrases.browserCrash.test(words)) return 'browserCrash';
  if (networkFault) return 'network';
  if (name.endsWith('TimeoutError')) return 'timeout';
  return scriptErrorName.test(name) || phrases.failedCall.test(words) ? 'script' : 'unknown';
}
