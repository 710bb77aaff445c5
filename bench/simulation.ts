// Runs of made-up tests through the real analyzer, causes, standings and history folder, with no Playwright process.
import { History } from '../src/history/history';
import { emptyTally } from '../src/model/status';
import { causeOf } from '../src/failures/cause';
import { RetryPolicy } from '../src/retry/policy';
import { Standings } from '../src/retry/standing';

export { smartRetry } from '../src/retry/smart-retry';

/** Mulberry32. */
export function dice(seed) {
  return () => {
    seed = (seed + 0x6d2b79f5) | 0;
    let bits = Math.imul(seed ^ (seed >>> 15), seed | 1);
    bits ^= bits + Math.imul(bits ^ (bits >>> 7), bits | 61);
    return ((bits ^ (bits >>> 14)) >>> 0) / 2 ** 32;
  };
}

const causes = new Map();

/** Failures with one message have one cause, as if they arose in one page object. */
function failure(message, failureKind, statement = message) {
  const errors = [{ name: 'Error', message }];
  const key = `${failureKind} ${statement} ${message}`;
  if (!causes.has(key)) causes.set(key, causeOf({ errors, failureKind, file: statement, line: 1 }, '.'));
  return { status: 'failed', errors, error: errors[0], failureKind, cause: causes.get(key), file: statement, line: 1 };
}

function refuse(message) {
  throw new Error(message);
}

/**
 * One run, which returns its suite. A test is `{ name, fail(retry) }`, and `fail` gives the message of that attempt's
 * error, or nothing if it passes. A test can also have a `kind` of failure, a `statement` at which all its failures
 * arise, and any field of a result. `history` is the option, and `retries` is Playwright's.
 */
export function simulateRun({ tests, time, history: option, analyzer, retries, environment, origin, warn = refuse }) {
  const history = option && new History(option, '.', warn, origin && (() => origin));
  const suite = { ...emptyTally(), historyRuns: history?.options.runs, rootDir: '.', mask: (text) => text };
  const context = { name: 'chromium', environment, suite };
  const policy = new RetryPolicy(Infinity, refuse);
  const standings = new Standings();

  for (const { name, fail, kind = 'assertion', statement, titlePath = ['a.spec.ts', name], fields } of tests) {
    for (let previousAttempts = []; ;) {
      const retry = previousAttempts.length;
      const startTime = new Date(time++);
      const result = {
        id: name,
        titlePath,
        context,
        status: 'passed',
        retry,
        previousAttempts,
        startTime,
        duration: 1000,
      };
      Object.assign(result, fields);
      const message = fail?.(retry);
      if (!message) {
        suite.passed.push(result);
        break;
      }
      Object.assign(result, failure(message, kind, statement));
      result.history = history?.pastRunsOf(result);
      result.standing = standings.of(result);
      const decision = policy.decide({ result, analyzer, limit: retries });
      result.retryReason = decision.reason;
      if (!decision.retry) {
        standings.ended(result);
        suite.failed.push(result);
        break;
      }
      previousAttempts = [...previousAttempts, result];
    }
  }
  history?.record(suite);
  return suite;
}
