import { type TestError, withCauses } from '../model/error';
import type { FailureKind } from '../model/result';
import { networkFaultOf, withoutCallLog } from './network-fault';

/** What is known about a failed attempt. */
export interface Failure {
  errors: TestError[];
  timedOut: boolean;
  /** The first error came from a hook or a fixture. */
  inSetup: boolean;
  /** Whether a page crashed or a browser went away. Unknown for specs that do not import our `test`. */
  browserCrashed?: boolean;
  /** Messages that are known to come from `expect`, since a custom matcher can word its failure in any way. */
  assertions?: string[];
}

/** The kinds that are the environment's fault, wherever in a test they strike. */
export const environmentKinds: readonly FailureKind[] = ['network', 'browserCrash', 'workerCrash'];

const workerCrash = /^worker process exited unexpectedly/;
const browserCrash =
  /\b(?:Page|Target|tab) crashed|page crashed!|Browser (?:closed\.|has disconnected)|chrome not reachable|session deleted (?:because of page crash|as the browser has closed)|not connected to DevTools/;
/** Also what a test gets for using a page that it closed itself, or that its timeout closed. */
const closedTarget = /Target (?:page, context or browser has been )?closed|Browser has been closed/;

const matcherHint = /^expect(?:\.\w+)?\(.*\)\.(?:\w+\.)*\w+\(/m;
const strictMode = /^(?:[\w.]+: )*strict mode violation/m;
const scriptErrorName =
  /^(?:Type|Reference|Range|Syntax|URI|Eval|NoSuch\w+|StaleElement\w+|Element\w+|Invalid\w+|Javascript)Error$/;
const failedApiCall = /^(?:page|locator|frame|elementHandle|browser\w*|apiRe\w+|keyboard|mouse)\.[\w$]+: /;

/** Most significant first: a dropped connection explains the assertion that follows it, but not the other way round. */
const precedence: FailureKind[] = ['workerCrash', 'browserCrash', 'network', 'timeout', 'setup', 'assertion', 'script'];

export function classifyFailure(failure: Failure): FailureKind {
  const kinds = new Set(withCauses(failure.errors).map((error) => classifyError(error, failure)));
  if (failure.browserCrashed) kinds.add('browserCrash');
  if (failure.timedOut) kinds.add('timeout');
  const kind = precedence.find((candidate) => kinds.has(candidate)) ?? 'unknown';
  return failure.inSetup && ['assertion', 'script', 'unknown'].includes(kind) ? 'setup' : kind;
}

function classifyError(error: TestError, failure: Failure): FailureKind {
  const { name, message } = error;
  if (name === 'ListenerError') return 'setup';
  const text = withoutCallLog(message);
  if (strictMode.test(text)) return 'script';
  // What an assertion expected or received is the page's text, not a report of what went wrong.
  const isAssertion = name === 'AssertionError' || matcherHint.test(text) || failure.assertions?.includes(message);
  if (isAssertion || message.startsWith('AssertionError')) return 'assertion';

  if (workerCrash.test(text)) return 'workerCrash';
  if (browserCrash.test(text)) return 'browserCrash';
  if (networkFaultOf(error)) return 'network';
  if (closedTarget.test(text) && failure.browserCrashed === undefined && !failure.timedOut) return 'browserCrash';
  if (name.endsWith('TimeoutError')) return 'timeout';
  return scriptErrorName.test(name) || failedApiCall.test(text) ? 'script' : 'unknown';
}
